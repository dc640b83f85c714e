// Makes an endless loop cheap. A machine is deterministic, so once it is in a state that it was in before, it will go
// round the same way for ever. Such rounds are counted and not run. The result is exactly that of running them: the
// same ending, steps, output and final state.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ranges>

#include "machine/sweep.h"

namespace epl {

/// Whether two stores are equal. It gives up, with false, once it has looked at as many cells as `effort` allows.
template <std::ranges::random_access_range Store>
bool same_cells(const Store& first, const Store& second, SweepBudget& effort) {
  if (first.size() != second.size() || effort.left() == 0) return false;
  const auto difference = std::ranges::mismatch(first, second).in1;
  if (!effort.spend(difference - first.begin())) effort = SweepBudget(0);
  return difference == first.end();
}

/// It needs four functions of the machine, and is its friend:
///   run_each(steps)               runs them one by one
///   has_ended()
///   is_as(earlier, effort)        whether all that decides the next steps is as in that copy of the machine
///   repeat_since(earlier, most)   counts at most so many more rounds like the one since then
struct Repetition {
  /// A shorter run is not worth a copy of the machine.
  static constexpr std::uint64_t long_run = std::uint64_t{1} << 17U;

  /// Runs at most `steps` instructions. Each time that the run has doubled in length, it watches for a while whether
  /// the present state comes back. That takes a small share of the time, and finds a round of any length in the end.
  template <class Machine>
  static void run(Machine& machine, std::uint64_t steps) {
    constexpr std::uint64_t watched_share = 32;
    const std::uint64_t start = machine.steps();
    const auto done = [&] { return machine.steps() - start; };
    for (;;) {
      machine.run_each(std::min(steps - done(), std::max(done(), long_run)));
      if (machine.has_ended() || done() == steps) return;
      const Machine earlier = machine;
      if (comes_back(machine, earlier, std::min(steps - done(), done() / watched_share))) {
        machine.repeat_since(earlier, (steps - done()) / (machine.steps() - earlier.steps()));
      }
    }
  }

 private:
  template <class Machine>
  static bool comes_back(Machine& machine, const Machine& earlier, std::uint64_t steps) {
    // Stores that differ only at their far ends must not make each round as slow as the store is large.
    constexpr std::uint64_t cells_per_step = 16;
    SweepBudget effort(cells_per_step * steps);
    for (; steps > 0; --steps) {
      machine.run_each(1);
      if (machine.has_ended()) return false;
      if (machine.pc() == earlier.pc() && machine.is_as(earlier, effort)) return true;
    }
    return false;
  }
};

}  // namespace epl
