// A program for Free Pascal, so that a production compiler can judge the reference. docs/forms.md describes it.
#pragma once

#include <string>

#include "syntax/ast.h"
#include "syntax/dialect.h"

namespace epl::syntax::pascal {

/// One file that a plain `fpc` compiles. With a header, it reads the `in/out` values first and writes them last.
/// Throws InputError, and TooLarge for what Free Pascal has no room for.
std::string print(const ast::Program& program, Booleans booleans, IntRange ints);

}  // namespace epl::syntax::pascal
