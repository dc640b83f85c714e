// Rewrites a program so that its input and its observable result pass through `get` and `put`.
#pragma once

#include "syntax/analysis.h"

namespace epl::syntax {

/// A program without a header that first gets the `in/out` values, then does what this one does, and at a normal end
/// puts each scalar of the observable result on a line: a bool or a pointer as 0 or 1. If the program has a `put` of
/// its own, a line break comes first. The program must meet the context conditions.
ast::Program self_reporting(const ast::Program& program, IntRange ints);

/// The variables that the block itself declares, in order.
std::vector<const VariableInfo*> variables_of(const ast::Block& block, const Analysis& analysis);

bool uses_put(const ast::Program& program);

}  // namespace epl::syntax
