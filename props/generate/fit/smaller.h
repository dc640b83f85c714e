// Ways to shrink a dialect program that EPL's own shrinker has no need of. Each gives the trees that are one edit away
// from one that meets the context conditions. They may be ill-typed or undefined, so defined.h must judge each.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/ast.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {

/// A narrow, wide or unsigned int or a subrange becomes a plain int: all at once, and then one by one.
std::vector<ast::Program> with_plain_ints(const ast::Program& program);

/// A routine becomes the whole main program. A fault that shows while compiling needs no call.
std::vector<ast::Program> with_routines_as_main(const ast::Program& program);

/// A counting loop becomes its body, with the first or the last value in place of the counter.
std::vector<ast::Program> with_loops_as_bodies(const ast::Program& program);

/// An expression that a command repeats, as `abs`, `case` and `+=` do, is simplified in all its places at once.
std::vector<ast::Program> with_repeats_simplified(const ast::Program& program);

/// An array loses its last element, together with the commands that name it, so a whole copy stays whole.
std::vector<ast::Program> with_shorter_arrays(const ast::Program& program);

/// An expression becomes the one value that it has in the run, which frees all that went into computing it.
/// And every `get` becomes an assignment. The program must be defined on this input.
std::vector<ast::Program> with_known_values(const ast::Program& program, std::string_view standard_input,
                                            const forms::Dialect& dialect);

}  // namespace epl::props
