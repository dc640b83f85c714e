#pragma once

#include "props/check/subject.h"

namespace epl::props {

/// An operator is masked if the result would be the same with its value off by one, as in `(a + b) / 9`. This finds
/// such operators by trying, and gives each value a variable of its own that is part of the result.
void unmask_operators(Trial& trial, const Language& language, const semantics::Settings& settings);

}  // namespace epl::props
