#pragma once

#include <algorithm>

#include "machine/sweep.h"
#include "props/targets/target.h"

namespace epl::props {

/// A hundred cells for each step of fuel. Fuel that the user gives can only raise it.
inline SweepBudget sweep_budget(const Options& options) {
  constexpr std::uint64_t cells_per_step = 100;
  constexpr std::uint64_t most_fuel = std::uint64_t{1} << 56U;
  if (!options.fuel) return SweepBudget();
  const std::uint64_t cells = cells_per_step * std::min(*options.fuel, most_fuel);
  return SweepBudget(options.fuel_is_a_default ? cells : std::max(cells, SweepBudget::usual));
}

}  // namespace epl::props
