#pragma once

#include "syntax/language.h"

namespace epl::props {

/// Gives some blocks of a generated program many more variables, each with a value of its own, and now and then a
/// large array. A frame or an offset that goes wrong only from some size on then shows.
void add_padding(ast::Program& program, const Language& language, std::uint64_t seed);

}  // namespace epl::props
