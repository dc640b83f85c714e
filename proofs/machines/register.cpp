#include "proofs/machines/register.h"

#include <bitset>
#include <limits>

#include "machine/register/state.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// One instruction, after machine/register/.
class RegisterStep {
 public:
  explicit RegisterStep(MachineState& state) : state_(state), terms_(state.terms()) {}

  Event execute(const reg::Instruction& instruction) {
    using reg::Op;
    const auto& [op, first, second, target] = instruction;
    switch (op) {
      case Op::load:
      case Op::move: return put(first, fetch(second));
      case Op::loadb:
      case Op::moveb: return put(first, fetch(second, reg::Width::boolean), reg::Width::boolean);
      case Op::store: return put(second, fetch(first));
      case Op::storeb: return put(second, fetch(first), reg::Width::boolean);
      case Op::getptr: return put(first, ptr());
      case Op::setptr: ptr() = as_size(fetch(first)); return Continues{};
      case Op::reserve: return put(first, std::exchange(ptr(), as_size(ptr() + fetch(first))));
      case Op::jump: state_.pc = target; return Continues{};
      case Op::bfalse: return Branches{equal(fetch(first), 0), target};
      case Op::btrue: return Branches{!equal(fetch(first), 0), target};
      default: {
        const Term left = fetch(first);
        const Term result = apply(reg::is_branch(op) ? reg::comparison_of(op) : op, left, fetch(second));
        return reg::is_branch(op) ? Branches{!equal(result, 0), instruction.target} : put(first, result);
      }
    }
  }

 private:
  Term& ptr() { return state_.registers.back(); }
  Term& register_of(reg::Regno number) { return state_.registers[static_cast<std::size_t>(number)]; }

  Term address(const reg::StoreRef& ref, reg::Width width) {
    Term sum = terms_.number(ref.displacement);
    for (const std::optional<reg::Regno> part : {ref.base, ref.index}) sum = part ? sum + register_of(*part) : sum;
    state_.stop_if(!within(sum, 0, reg::store_size - 1), Astray{"an address is outside the store"});
    state_.stop_if(!equal(remainder(sum, terms_.number(reg::bytes(width))), 0), Astray{"an int is not aligned"});
    return sum;
  }

  Term fetch(const reg::Operand& operand, reg::Width width = reg::Width::integer) {
    return match(
        operand, [&](std::monostate) { return terms_.number(0); },
        [&](reg::Regno number) { return register_of(number); }, [&](reg::Int value) { return terms_.number(value); },
        [&](const reg::StoreRef& ref) { return state_.memory.read(address(ref, width), reg::bytes(width)).whole; });
  }

  Event put(const reg::Operand& operand, Term value, reg::Width width = reg::Width::integer) {
    const auto* ref = std::get_if<reg::StoreRef>(&operand);
    if (ref == nullptr) {
      register_of(std::get<reg::Regno>(operand)) = value;
      return Continues{};
    }
    if (width == reg::Width::boolean) state_.stop_if(!within(value, 0, 255), Astray{"a value does not fit its byte"});
    state_.memory.write(address(*ref, width), Cell::of_int(value), reg::bytes(width));
    return Continues{ref->displacement < reg::spill_area};
  }

  Term as_int(Term exact) {
    using Limits = std::numeric_limits<reg::Int>;
    state_.stop_if(!within(exact, Limits::min(), Limits::max()), ErrorKind::overflow);
    return exact;
  }
  Term as_size(Term exact) {
    state_.stop_if(!within(exact, 0, reg::spill_area), NoRoom{});
    return exact;
  }

  Term apply(reg::Op op, Term x, Term y) {
    using reg::Op;
    if (op == Op::div || op == Op::mod) state_.stop_if(equal(y, 0), ErrorKind::division);
    if (op == Op::align) state_.stop_if(y < 1, Astray{"ALIGN takes a width above 0"});
    switch (op) {
      case Op::add: return as_int(x + y);
      case Op::sub: return as_int(x - y);
      case Op::mul: return as_int(x * y);
      case Op::div: return as_int(quotient(x, y));
      case Op::mod: return remainder(x, y);
      case Op::neg: return as_int(-x);
      case Op::lt: return bit(x < y);
      case Op::le: return bit(x <= y);
      case Op::gt: return bit(y < x);
      case Op::ge: return bit(y <= x);
      case Op::eq: return bit(equal(x, y));
      case Op::ne: return bit(!equal(x, y));
      case Op::logical_and: return bit(!equal(x, 0) && !equal(y, 0));
      case Op::logical_or: return bit(!equal(x, 0) || !equal(y, 0));
      case Op::logical_not: return bit(equal(x, 0));
      case Op::span: return as_size(x - y + 1);
      case Op::scale: return as_size(x * y);
      default: return as_size(quotient(x + y - 1, y) * y);  // ALIGN
    }
  }

  MachineState& state_;
  Terms& terms_;
};

/// The registers, and then the homes in the spill area.
using Temporaries = std::bitset<2 * reg::most_registers>;

Temporaries named_by(const reg::Operand& operand) {
  Temporaries named;
  if (const auto* number = std::get_if<reg::Regno>(&operand)) named.set(static_cast<std::size_t>(*number));
  const auto* ref = std::get_if<reg::StoreRef>(&operand);
  if (ref != nullptr && ref->displacement >= reg::spill_area && ref->displacement < reg::store_size) {
    named.set(reg::most_registers + static_cast<std::size_t>(ref->displacement - reg::spill_area) / 4);
  }
  return named;
}

Temporaries live_before(const reg::Instruction& instruction, Temporaries live) {
  using reg::Op;
  const bool stores = instruction.op == Op::store || instruction.op == Op::storeb;
  const bool replaces = !instruction.reads_first() || instruction.op == Op::move || instruction.op == Op::moveb;
  if (stores || replaces) live &= ~named_by(stores ? instruction.second : instruction.first);
  if (!replaces) live |= named_by(instruction.first);
  if (!stores) live |= named_by(instruction.second);
  for (const reg::Operand* operand : {&instruction.first, &instruction.second}) {
    const auto* ref = std::get_if<reg::StoreRef>(operand);
    if (ref != nullptr && ref->base) live |= named_by(*ref->base);
    if (ref != nullptr && ref->index) live |= named_by(*ref->index);
  }
  return live;
}

}  // namespace

RegisterMachine::RegisterMachine(const reg::Code& code) : code_(code), registers_(reg::registers_used(code)) {
  std::vector<Temporaries> live(code.size());
  const auto live_at = [&](CodePosition pc) {
    return holds(pc) ? live[static_cast<std::size_t>(pc - 1)] : Temporaries{};
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (CodePosition pc = std::ssize(code); pc >= 1; --pc) {
      Temporaries after = at(pc).op == reg::Op::jump ? Temporaries{} : live_at(pc + 1);
      if (reg::is_branch(at(pc).op)) after |= live_at(at(pc).target);
      const Temporaries before = live_before(at(pc), after);
      changed = std::exchange(live[static_cast<std::size_t>(pc - 1)], before) != before || changed;
    }
  }
  for (const Temporaries& each : live) live_.push_back(each.any());
}

Event RegisterMachine::step(MachineState& state) const {
  if (!holds(state.pc)) return Halts{};
  return execute(at(state.pc++), state);
}

Event RegisterMachine::execute(const reg::Instruction& instruction, MachineState& state) {
  return RegisterStep(state).execute(instruction);
}

}  // namespace epl::symbolic
