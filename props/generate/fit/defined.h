// The guard against false alarms. A compiler is judged only on a program that passes both checks, so each shrink
// candidate must. They take any tree, know nothing of how it was made, and say no when in doubt.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "syntax/ast.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {

/// How far a run may go. A small compiler has a small stack, and does not check it.
struct Allowance {
  std::uint64_t steps = 20'000;
  std::size_t calls = 24;  ///< in progress at once
};

/// Whether it meets the context conditions, shows nothing but ints on lines of their own, and has a text in the dialect
/// that is within its capacities.
bool is_expressible(const ast::Program& program, const forms::Dialect& dialect);
/// The cause, or nothing if it is expressible.
std::optional<std::string> why_inexpressible(const ast::Program& program, const forms::Dialect& dialect);

/// Whether each right compiler of the dialect takes the program's constants, and must on this input print what the
/// reference prints and end as it ends.
bool is_defined(const ast::Program& program, std::string_view standard_input, const forms::Dialect& dialect,
                const Allowance& allowance = {});
/// The cause and where it is, or nothing if it is defined.
std::optional<Diagnostic> why_undefined(const ast::Program& program, std::string_view standard_input,
                                        const forms::Dialect& dialect, const Allowance& allowance = {});

}  // namespace epl::props
