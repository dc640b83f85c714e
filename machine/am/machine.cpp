#include "machine/am/machine.h"

#include "support/match.h"

namespace epl::am {

Machine::Machine(const Code& code, const Setup& setup, const Runtime& runtime)
    : code_(code),
      state_(setup.memory),
      heap_(runtime.heap()),
      collector_(setup.heap == HeapMode::gc ? runtime.collector() : nullptr),
      collect_at_(setup.memory / 2),
      unread_(setup.standard_input) {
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
    executed |= std::uint64_t{1} << static_cast<unsigned>(instruction.op);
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

bool Machine::execute(const Instruction& instruction, CodeAddress& pc) {
  const auto& [a, b, c] = instruction.operands;
  switch (instruction.op) {
    case Op::lit: return push(instruction.literal);
    case Op::dup: return has_operands(1) && push(Cell{top()});
    case Op::pop: return has_operands(1) && pop();
    case Op::add: return arithmetic(Op::add);
    case Op::sub: return arithmetic(Op::sub);
    case Op::mult: return arithmetic(Op::mult);
    case Op::div: return arithmetic(Op::div);
    case Op::mod: return arithmetic(Op::mod);
    case Op::neg:
    case Op::widen:
    case Op::trunc: return convert(instruction.op);
    case Op::lt: return compare(Op::lt);
    case Op::le: return compare(Op::le);
    case Op::gt: return compare(Op::gt);
    case Op::ge: return compare(Op::ge);
    case Op::eq: return compare(Op::eq);
    case Op::ne: return compare(Op::ne);
    case Op::logical_not:
    case Op::logical_and:
    case Op::logical_or: return logic(instruction.op);
    // ⟦JMP(ca)⟧(pc, d, p) = (ca, d, p)
    case Op::jmp: pc = a; return true;
    // ⟦JFALSE(ca)⟧(pc, d : b, p) = (ca, d, p) if b = 0, and (pc + 1, d, p) if b = 1
    case Op::jfalse:
      if (!has_truth_values(1)) return false;
      if (int_of(top()) == 0) pc = a;
      return pop();
    case Op::call: return call(a, b, c, pc);
    case Op::ret: return ret(pc);
    case Op::load_local: return access_frame(Op::load_local, a, b);
    case Op::store_local: return access_frame(Op::store_local, a, b);
    case Op::addr: return access_frame(Op::addr, a, b);
    case Op::load: return load();
    case Op::store: return store();
    case Op::clear: return clear_cells(a);
    case Op::cab: return has_operands(1) && check_bounds(a, b);
    case Op::cad: return check_descriptor();
    case Op::cnil: return check_nil();
    case Op::ctag: return check_tag(a, b);
    case Op::settag: return set_tag(a);
    case Op::noresult: return stop(ErrorKind::no_result);
    case Op::statics: return reserve_statics(a);
    case Op::setep: return set_extreme_pointer(a);
    case Op::allocate: return allocate();
    case Op::free: return release();
    case Op::puti:
    case Op::putb:
    case Op::putr:
    case Op::puts: return put(instruction);
    case Op::get: return get();
  }
  return stuck("there is no such instruction");
}

bool Machine::stop(Ending ending) {
  ending_ = std::move(ending);
  return false;
}

bool Machine::stuck(std::string_view reason) { return stop(Ending{Stuck{std::string(reason)}}); }

bool Machine::push(const Cell& cell) {
  if (state_.ds.size() == state_.ds.capacity() && !deepen()) return false;
  copy(cell, state_.ds.emplace_back());
  return true;
}

// The data stack is apart from the memory, and has a limit of its own.
bool Machine::deepen() {
  constexpr std::size_t shallowest = 32;
  constexpr std::size_t deepest = std::size_t{1} << 22U;
  if (state_.ds.size() >= deepest) return stop(Limit::depth);
  state_.ds.reserve(std::max(shallowest, 2 * state_.ds.size()));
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
