#pragma once

#include "syntax/language.h"

namespace epl::props {

/// Makes the state of a generated program observable, within the language. After an assignment, and at the end of a
/// block, values are written with `put` or else added to a checksum that is part of the result.
void add_probes(ast::Program& program, const Language& language, std::uint64_t seed);

}  // namespace epl::props
