// Changes to AM code that keep its meaning, of the kinds in which one translator differs from another.
#pragma once

#include <string>
#include <vector>

#include "machine/am/instruction.h"
#include "support/random.h"

namespace epl::props {

std::vector<std::string> rewriting_names();

/// `all` makes each of the others in turn.
am::Code rewritten(const am::Code& code, const std::string& name, Random& random);

}  // namespace epl::props
