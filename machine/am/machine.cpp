#include "machine/am/machine.h"

#include <utility>

#include "machine/am/rules.h"
#include "support/match.h"

namespace epl::am {

Machine::Machine(const Code& code, const Setup& setup, const Runtime& runtime)
    : code_(code),
      state_(setup.memory),
      heap_(runtime.heap()),
      collector_(setup.heap == HeapMode::gc ? runtime.collector() : nullptr),
      collect_at_(setup.memory / 2),
      unread_(setup.standard_input),
      sweeps_(setup.sweeps) {
  const Address frame = frame_links + std::ssize(setup.inputs);
  if (frame > setup.memory) {
    ending_ = Limit::memory;
    return;
  }
  state_.ep = state_.sp = setup.memory - frame;
  Address cell = state_.sp + frame_links;
  for (const std::int64_t input : setup.inputs) state_.memory.set(cell++, input);
}

// ⟦P⟧(pc, d, p) = ⟦P⟧(⟦O_pc⟧(pc, d, p)) if that is defined, and (pc, d, p) otherwise
[[gnu::flatten]] Pause Machine::run(std::uint64_t steps) {
  if (ending_) return Pause::ended;
  CodeAddress pc = state_.pc;
  Next next = Next::in_line;
  for (; code_.holds(pc) && steps > 0 && next != Next::interruption; --steps) {
    last_pc_ = pc++;
    ++usage_.steps;
    usage_.executed |= bit_of(code_.at(last_pc_).op);
    next = execute(code_.at(last_pc_).op, code_.at(last_pc_), pc);
  }
  state_.pc = pc;
  if (next == Next::interruption) return interruption();
  if (code_.holds(pc)) return Pause::out_of_steps;
  end(Normal{});
  return Pause::ended;
}

// The same, but it counts and checks only where the code jumps.
[[gnu::flatten]] Pause Machine::run_to_breakpoint(const Breakpoints& breakpoints, std::uint64_t last_step) {
  if (ending_) return Pause::ended;
  const std::span<const std::uint8_t> flags = breakpoints.flags();
  CodeAddress pc = state_.pc;
  while (static_cast<std::size_t>(pc - 1) < flags.size() - 2) {
    const CodeAddress first = pc;
    const Instruction* instruction = &code_.at(pc);
    CodeAddress last = 0;
    std::uint64_t executed = 0;
    Next next = Next::in_line;
    do {
      last = pc++;
      executed |= bit_of(instruction->op);
      next = execute(instruction->op, *instruction, pc);
      ++instruction;
    } while (next == Next::in_line && flags[static_cast<std::size_t>(pc)] == 0);
    usage_.steps += static_cast<std::uint64_t>(last - first) + 1;
    usage_.executed |= executed;
    last_pc_ = last;
    state_.pc = pc;
    if (next == Next::interruption) [[unlikely]]
      return interruption();
    if (breakpoints.has(pc)) return Pause::breakpoint;
    if (usage_.steps >= last_step) return Pause::out_of_steps;
  }
  end(Normal{});
  return Pause::ended;
}

// A runtime error is a step that sets the counter to 0, as CAB does in Lecture 17. Any other stop is no step.
Pause Machine::interruption() {
  if (ending_) {
    const bool is_error = is<ErrorKind>(*ending_);
    state_.pc = is_error ? 0 : last_pc_;
    usage_.steps -= is_error ? 0 : 1;
  }
  return std::exchange(has_collected_, false) ? Pause::collected : Pause::ended;
}

// The data stack is apart from the memory, and has a limit of its own.
bool Machine::push(Cell cell) {
  constexpr std::size_t deepest = std::size_t{1} << 22U;
  if (state_.ds.is_full() && state_.ds.size() >= deepest) [[unlikely]]
    return stop(Limit::depth);
  state_.ds.emplace_back() = cell;
  return true;
}

bool Machine::pop() {
  state_.ds.pop_back();
  return true;
}

std::vector<Cell> Machine::procedure_stack() const {
  std::vector<Cell> cells;
  for (Address at = state_.sp; at < state_.memory.size(); ++at) cells.push_back(state_.memory.get(at));
  return cells;
}

std::vector<Cell> Machine::main_storage() const {
  std::vector<Cell> cells;
  for (Address at = 0; at < storage_used_; ++at) cells.push_back(state_.memory.get(at));
  return cells;
}

}  // namespace epl::am
