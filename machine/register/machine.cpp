#include "machine/register/machine.h"

#include "support/match.h"

namespace epl::reg {

bool Machine::run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints) {
  for (; !state_.ending(); --steps) {
    if (!in_code()) state_.stop(Normal{});
    if (!in_code() || steps == 0) break;
    last_pc_ = pc_++;
    const Instruction& instruction = code_[static_cast<std::size_t>(last_pc_ - 1)];
    ++steps_;
    executed_.set(static_cast<std::size_t>(instruction.op));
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
    default: {
      const Int left = fetch(first);
      const Int result = state_.apply(is_branch(op) ? comparison_of(op) : op, left, fetch(second));
      return is_branch(op) ? branch_if(result != 0) : put(first, result);
    }
  }
}

}  // namespace epl::reg
