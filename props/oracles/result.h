// The oracle of a tester who has no retrieve relation: run both paths to their ends, and compare what can be seen.
#pragma once

#include "props/counterexample.h"

namespace epl::props {

/// A program without a header gets commands at its end that put its variables. So they are read through the
/// translator's own addresses, and a layout is not held against it unless it changes a value.
ast::Program showing_its_result(ast::Program program, IntRange ints);

/// Compares how the runs end, their output and the `in/out` values. It repeats the same tight runs as `check`.
Checked compare_results(const ast::Program& program, const Setting& setting, std::span<const Input> inputs);

/// The same fault as the lock step names it. That is what a replay shows.
Failure in_lock_step(const ast::Program& program, const Setting& setting, const Input& input);

/// As `make_counterexample`, but each smaller program must differ in its result too.
Counterexample shrink_by_result(const ast::Program& program, const Failure& failure, const Setting& setting,
                                const Language& language, const std::string& origin, const ShrinkBudget& budget);

}  // namespace epl::props
