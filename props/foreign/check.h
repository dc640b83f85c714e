// Does foreign code give the observable result of the reference?
#pragma once

#include "props/commutation.h"
#include "props/foreign/caller.h"

namespace epl::props {

/// Foreign code diverges if it still runs after this many instructions for each step of the reference, or more for a
/// program with very long commands, and at least after `least_patience`.
inline constexpr std::uint64_t patience_per_step = 1000;
inline constexpr std::uint64_t least_patience = 1'000'000;

/// One translation is run on all inputs, and a runner is called once for each.
Checked check_foreign(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
                      Caller& caller);

/// Asks again about a failure. If the answer is another, the failure becomes `flaky`.
void confirm(Failure& failure, const ast::Program& program, const Setting& setting, Caller& caller);

/// Checks, and confirms a failure.
Checked check_foreign(const ast::Program& program, const Setting& setting, std::span<const Input> inputs);

}  // namespace epl::props
