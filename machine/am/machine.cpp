#include "machine/am/machine.h"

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
// The rules are inlined here, each with its instruction as a constant, and the counter stays in a register.
[[gnu::flatten]] Pause Machine::run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  if (ending_) return Pause::ended;
  const std::span<const Instruction> code = code_.instructions;
  const std::uint64_t collections = usage_.collections;
  CodeAddress pc = state_.pc;
  CodeAddress last = last_pc_;
  std::uint64_t left = steps;
  std::uint64_t executed = 0;
  const auto pause = [&](Pause why) {
    usage_.steps += steps - left;
    usage_.executed |= executed;
    state_.pc = pc;
    last_pc_ = last;
    return why;
  };
  while (static_cast<std::size_t>(pc - 1) < code.size()) {
    if (left == 0) return pause(Pause::out_of_steps);
    last = pc++;
    const Instruction& instruction = code[static_cast<std::size_t>(last - 1)];
    executed |= bit_of(instruction.op);
    if (!execute(instruction, pc)) [[unlikely]] {
      // A runtime error is a step that sets the counter to 0, as CAB does in Lecture 17.
      const bool is_error = is<ErrorKind>(*ending_);
      pc = is_error ? 0 : last;
      left -= is_error ? 1 : 0;
      return pause(usage_.collections != collections ? Pause::collected : Pause::ended);
    }
    --left;
    if (instruction.op >= Op::setep && usage_.collections != collections) return pause(Pause::collected);
    if (static_cast<std::size_t>(pc) < breakpoints.size() && breakpoints[static_cast<std::size_t>(pc)] != 0)
      return pause(Pause::breakpoint);
  }
  ending_ = Normal{};
  return pause(Pause::ended);
}

// rule<op> for the instruction's own op. The compiler makes one switch of it.
bool Machine::execute(const Instruction& instruction, CodeAddress& pc) {
  bool goes_on = false;
  [&]<std::size_t... number>(std::index_sequence<number...>) {
    (void)((instruction.op == Op{number} && (goes_on = rule<Op{number}>(instruction, pc), true)) || ...);
  }
  (std::make_index_sequence<op_count>{});
  return goes_on;
}

bool Machine::stop(Ending ending) {
  ending_ = std::move(ending);
  return false;
}

bool Machine::stuck(std::string_view reason) { return stop(Ending{Stuck{std::string(reason)}}); }

bool Machine::push(const Cell& cell) {
  const auto* plain = std::get_if<std::int64_t>(&cell);
  if (plain == nullptr || state_.ds.size() == state_.ds.capacity()) [[unlikely]]
    return push_any(cell);
  state_.ds.emplace_back(*plain);
  return true;
}

// The data stack is apart from the memory, and has a limit of its own.
bool Machine::push_any(Cell cell) {
  constexpr std::size_t shallowest = 32;
  constexpr std::size_t deepest = std::size_t{1} << 22U;
  if (state_.ds.size() >= deepest) return stop(Limit::depth);
  if (state_.ds.size() == state_.ds.capacity()) state_.ds.reserve(std::max(shallowest, 2 * state_.ds.size()));
  state_.ds.push_back(cell);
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
