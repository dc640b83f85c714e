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
Pause Machine::run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  const std::uint64_t collections = usage_.collections;
  for (; !ending_; --steps) {
    if (!code_.holds(state_.pc)) {
      ending_ = Normal{};
      break;
    }
    if (steps == 0) return Pause::out_of_steps;
    last_pc_ = state_.pc++;
    const Instruction& instruction = code_.at(last_pc_);
    usage_.executed[static_cast<std::size_t>(instruction.op)] = true;
    const bool goes_on = execute(instruction);
    if (goes_on || is<ErrorKind>(*ending_)) ++usage_.steps;
    if (usage_.collections != collections) return Pause::collected;
    const auto pc = static_cast<std::size_t>(state_.pc);
    if (goes_on && pc < breakpoints.size() && breakpoints[pc] != 0) return Pause::breakpoint;
  }
  return Pause::ended;
}

bool Machine::execute(const Instruction& instruction) {
  const auto [a, b, c] = instruction.operands;
  switch (instruction.op) {
    case Op::lit: return push(instruction.literal);
    case Op::dup: return has_operands(1) && push(Cell{top()});
    case Op::pop: return has_operands(1) && pop();
    case Op::add:
    case Op::sub:
    case Op::mult:
    case Op::div:
    case Op::mod: return arithmetic(instruction.op);
    case Op::neg:
    case Op::widen:
    case Op::trunc: return convert(instruction.op);
    case Op::lt:
    case Op::le:
    case Op::gt:
    case Op::ge:
    case Op::eq:
    case Op::ne: return compare(instruction.op);
    case Op::logical_not:
    case Op::logical_and:
    case Op::logical_or: return logic(instruction.op);
    // ⟦JMP(ca)⟧(pc, d, p) = (ca, d, p)
    case Op::jmp: state_.pc = a; return true;
    // ⟦JFALSE(ca)⟧(pc, d : b, p) = (ca, d, p) if b = 0, and (pc + 1, d, p) if b = 1
    case Op::jfalse:
      if (!has_truth_values(1)) return false;
      if (int_of(top()) == 0) state_.pc = a;
      return pop();
    case Op::call: return call(a, b, c);
    case Op::ret: return ret();
    case Op::load_local:
    case Op::store_local:
    case Op::addr: return access_frame(instruction);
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

// A runtime error sets the counter to 0, as CAB does in Lecture 17.
bool Machine::stop(Ending ending) {
  state_.pc = is<ErrorKind>(ending) ? 0 : last_pc_;
  ending_ = std::move(ending);
  return false;
}

bool Machine::stuck(std::string_view reason) { return stop(Stuck{std::string(reason)}); }

bool Machine::push(const Cell& cell) {
  // The data stack is apart from the memory, and has a limit of its own.
  constexpr std::size_t deepest = std::size_t{1} << 22U;
  if (state_.ds.size() == deepest) return stop(Limit::depth);
  state_.ds.push_back(cell);
  return true;
}

bool Machine::pop() {
  state_.ds.pop_back();
  return true;
}

bool Machine::replace_two(const Cell& result) {
  top(1) = result;
  return pop();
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
