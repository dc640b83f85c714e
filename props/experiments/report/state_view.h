// The two states of a run in lock step, as rows for a person.
#pragma once

#include <functional>

#include "props/target.h"

namespace epl::experiments {

struct StateRow {
  std::string name;
  std::string value;
};
using StateView = std::vector<StateRow>;

/// The live variables, oldest first, then the heap cells that they lead to.
StateView view_of(const semantics::State& state);

/// Gives the machine's state after so many instructions. The number must not fall from call to call.
using MachineViews = std::function<StateView(std::uint64_t steps)>;

/// It runs a second machine, so looking changes nothing in the one that is being checked. The arguments must outlive
/// it.
MachineViews machine_views(const ast::Program& program, const std::string& listing, const props::Setting& setting,
                           const props::Input& input);

}  // namespace epl::experiments
