// The state of the reference, as rows for a person.
#pragma once

#include "props/targets/target.h"

namespace epl::experiments {

using props::StateRow;
using props::StateView;

/// The live variables, oldest first, then the heap cells that they lead to.
StateView view_of(const semantics::State& state);

}  // namespace epl::experiments
