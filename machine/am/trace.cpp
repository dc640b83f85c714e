#include "machine/am/trace.h"

#include <algorithm>

#include "machine/am/listing.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::am {

Snapshot snapshot(const Machine& machine) {
  return {machine.state().pc,
          {machine.state().ds.begin(), machine.state().ds.end()},
          machine.procedure_stack(),
          machine.main_storage()};
}

Ending run_to_end(Machine& machine, std::uint64_t fuel, Trace* trace) {
  std::size_t cells = 0;
  for (;;) {
    const std::uint64_t steps = machine.usage().steps;
    const bool tracing = trace != nullptr && cells <= trace_limit;
    if (tracing && trace->states.size() == steps) {
      const Snapshot& added = trace->states.emplace_back(snapshot(machine));
      cells += added.ds.size() + added.ps.size() + added.ms.size();
    }
    if (trace != nullptr) trace->cut_short = trace->states.size() <= steps;
    if (machine.ending()) return *machine.ending();
    // Looking through the code for its phrases pays only once the run is many times as long as the code.
    const std::uint64_t short_run = 50 * machine.code().instructions.size();
    const std::uint64_t left = fuel - steps;
    const Pause pause = tracing             ? machine.run(std::min<std::uint64_t>(1, left))
                        : steps < short_run ? machine.run(std::min(short_run, left))
                                            : machine.run_long(left);
    if (pause == Pause::out_of_steps && left == 0) return Limit::fuel;
  }
}

std::string print(std::span<const Cell> cells) {
  std::vector<std::string> texts;
  texts.reserve(cells.size());
  for (const Cell& cell : cells) texts.push_back(to_text(cell));
  return cells.empty() ? "ε" : join(texts, " : ");
}

std::string print(const Trace& trace, const Code& code, const Ending& ending) {
  const bool uses_storage = !trace.states.back().ms.empty();
  using Row = std::array<std::string, 5>;
  std::vector<Row> rows{{"PC", "DS", "PS", uses_storage ? "MS" : "", "next"}};
  for (const Snapshot& state : trace.states) {
    rows.push_back({std::to_string(state.pc), print(state.ds), print(state.ps), uses_storage ? print(state.ms) : "",
                    code.holds(state.pc) ? print(code.at(state.pc), code) : ""});
  }
  if (is<ErrorKind>(ending) && !trace.cut_short) {
    rows.back()[1] = trace.states.back().ds.empty() ? "RTE" : rows.back()[1] + " : RTE";
  }
  constexpr std::size_t widest = 100;
  std::array<std::size_t, 5> widths{};
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::clamp(count_characters(row[i]), widths[i], widest);
  }
  std::string table;
  for (const Row& row : rows) {
    // The stacks are aligned at their bottoms, so that a cell keeps its column: PC and PS to the right.
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - std::min(widths[i], count_characters(row[i])), ' ');
      if (widths[i] != 0) table += (i == 0 || i == 2 ? padding + row[i] : row[i] + padding) + "  ";
    }
    table.erase(table.find_last_not_of(' ') + 1);
    table += '\n';
  }
  return table;
}

}  // namespace epl::am
