// The generator and the shrinker as RapidCheck sees them.
#pragma once

#include <rapidcheck.h>

#include <iosfwd>

#include "props/generate/programs.h"

namespace epl::props {

/// One generator for whole programs: it seeds a splitmix from RapidCheck's source, and shrinks on the syntax tree.
/// Combinators for each node would be some fifty times slower, and shrink less far. It is safe on several threads.
rc::Gen<ast::Program> programs(const Language& language, const Policy& policy = {});

}  // namespace epl::props

namespace epl::ast {

/// So that a failed property shows its program.
void showValue(const Program& program, std::ostream& stream);  // NOLINT(readability-identifier-naming)

}  // namespace epl::ast
