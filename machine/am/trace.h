// A run of the AM, state by state, as in the table of Example 16.13.
#pragma once

#include <string>
#include <vector>

#include "machine/am/machine.h"

namespace epl::am {

/// The most cells, over all its states, that a trace holds.
inline constexpr std::size_t trace_limit = 2'000'000;

struct Snapshot {
  CodeAddress pc;
  std::vector<Cell> ds;
  std::vector<Cell> ps;
  std::vector<Cell> ms;
};

struct Trace {
  std::vector<Snapshot> states;
  bool cut_short = false;  ///< the run went on beyond the limit
};

/// Runs to the end, or until `fuel` instructions have run. Returns how the run ended.
Ending run_to_end(Machine& machine, std::uint64_t fuel, Trace* trace = nullptr);

Snapshot snapshot(const Machine& machine);

/// The columns PC, DS and PS; MS if it is used; and the instruction that comes next.
std::string print(const Trace& trace, const Code& code, const Ending& ending);

/// As in `4 : 3 : 2`, or `ε`.
std::string print(std::span<const Cell> cells);

}  // namespace epl::am
