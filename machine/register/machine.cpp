#include "machine/register/machine.h"

#include "support/match.h"

namespace epl::reg {

bool Machine::run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  if (!breakpoints.empty() || state_.keeps_log()) return run_each(steps, breakpoints);
  Repetition::run(*this, steps);
  return false;
}

void Machine::repeat_since(const Machine& earlier, std::uint64_t rounds) {
  steps_ += rounds * (steps_ - earlier.steps_);
  state_.count_spills(rounds * (state_.spills() - earlier.state_.spills()));
}

[[gnu::flatten, gnu::noinline]] bool Machine::run_each(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  for (; !state_.ending(); --steps) {
    if (!in_code()) state_.stop(Normal{});
    if (!in_code() || steps == 0) break;
    last_pc_ = pc_++;
    const Instruction& instruction = code_[static_cast<std::size_t>(last_pc_ - 1)];
    ++steps_;
    executed_[static_cast<std::size_t>(instruction.op)] = true;
    execute(instruction);
    if (state_.ending()) pc_ = last_pc_;
    const auto next = static_cast<std::size_t>(pc_);
    if (!state_.ending() && next < breakpoints.size() && breakpoints[next] != 0) return true;
  }
  return false;
}

Int Machine::fetch(const Operand& operand, Width width) {
  return match(
      operand, [](std::monostate) { return Int{0}; }, [&](Regno number) { return state_[number]; },
      [](Int value) { return value; }, [&](const StoreRef& ref) { return state_.read(state_.sr(ref), width); });
}

void Machine::put(const Operand& operand, Int value, Width width) {
  if (const auto* ref = std::get_if<StoreRef>(&operand)) return state_.write(state_.sr(*ref), width, value);
  if (!state_.ending()) state_[std::get<Regno>(operand)] = value;
}

void Machine::execute(const Instruction& instruction) {
  const auto& [op, first, second, target] = instruction;
  const auto branch_if = [&](bool holds) { pc_ = holds ? instruction.target : pc_; };
  const auto compute = [&](Op operation) {
    const Int left = fetch(instruction.first);
    return state_.apply(operation, left, fetch(instruction.second));
  };
  switch (op) {
    // MC[mk-RS(LOAD, r, sref)] = REGS := REGS + [r ↦ contents(sr(sref, REGS))]
    case Op::load:
    case Op::move: return put(first, fetch(second));
    case Op::loadb:
    case Op::moveb: return put(first, fetch(second, Width::boolean), Width::boolean);
    // MC[mk-RS(STORE, r, sref)] = STR := STR + [sr(sref, REGS) ↦ REGS(r)]
    case Op::store: return put(second, fetch(first));
    case Op::storeb: return put(second, fetch(first), Width::boolean);
    case Op::getptr: return put(first, state_.ptr());
    case Op::setptr: return state_.set_ptr(fetch(first));
    // r bytes are taken at PTR, and r gets their address
    case Op::reserve: {
      const Int start = state_.ptr();
      state_.set_ptr(Address{start} + fetch(first));
      return put(first, start);
    }
    case Op::jump: return branch_if(true);
    case Op::bfalse: return branch_if(fetch(first) == 0);
    case Op::btrue: return branch_if(fetch(first) != 0);
    // MC[mk-RR(op, r1, r2)] = REGS := REGS + [r1 ↦ M[op](REGS(r1), REGS(r2))], and so for the other formats
    case Op::add:
    case Op::sub:
    case Op::mul:
    case Op::div:
    case Op::mod:
    case Op::lt:
    case Op::le:
    case Op::gt:
    case Op::ge:
    case Op::eq:
    case Op::ne:
    case Op::logical_and:
    case Op::logical_or:
    case Op::neg:
    case Op::logical_not:
    case Op::span:
    case Op::scale:
    case Op::align: return put(first, compute(op));
    case Op::blt:
    case Op::ble:
    case Op::bgt:
    case Op::bge:
    case Op::beq:
    case Op::bne: return branch_if(compute(comparison_of(op)) != 0);
  }
}

}  // namespace epl::reg
