// The mistakes of a translator or an optimiser, made on purpose. Some of them turn out to be harmless.
#pragma once

#include <string>

#include "support/random.h"
#include "syntax/ast.h"

namespace epl::props {

/// Drops, repeats, swaps, merges or weakens commands, or changes an expression, often only for one value of the
/// variable `k`. The result may break a context condition.
ast::Program with_damage(ast::Program program, Random& random);

/// Drops or widens one check of an index, a tag or a pointer. Where there is none, it changes a number by 1.
std::string with_weaker_check(const std::string& listing, Random& random);

/// Changes one number by 1.
std::string with_other_number(const std::string& listing, Random& random);

}  // namespace epl::props
