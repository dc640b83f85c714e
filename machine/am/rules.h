// The rule of each instruction. The instruction is a template argument, so that a use compiles to its own case alone.
#pragma once

#include "machine/am/machine.h"

namespace epl::am {

constexpr std::uint64_t bit_of(Op op) { return std::uint64_t{1} << static_cast<unsigned>(op); }

template <Op op>
bool Machine::rule(const Instruction& instruction, CodeAddress& pc) {
  const auto& [a, b, c] = instruction.operands;
  switch (op) {
    case Op::lit: return push(instruction.literal);
    case Op::dup: return has_operands(1) && push(Cell{top()});
    case Op::pop: return has_operands(1) && pop();
    case Op::add:
    case Op::sub:
    case Op::mult:
    case Op::div:
    case Op::mod: return arithmetic(op);
    case Op::neg:
    case Op::widen:
    case Op::trunc: return convert(op);
    case Op::lt:
    case Op::le:
    case Op::gt:
    case Op::ge:
    case Op::eq:
    case Op::ne: return compare(op);
    case Op::logical_not:
    case Op::logical_and:
    case Op::logical_or: return logic(op);
    // ⟦JMP(ca)⟧(pc, d, p) = (ca, d, p)
    case Op::jmp: pc = a; return true;
    // ⟦JFALSE(ca)⟧(pc, d : b, p) = (ca, d, p) if b = 0, and (pc + 1, d, p) if b = 1
    case Op::jfalse:
      if (!has_truth_values(1)) return false;
      if (int_of(top()) == 0) pc = a;
      return pop();
    case Op::call: return call(a, b, c, pc);
    case Op::ret: return ret(pc);
    case Op::load_local:
    case Op::store_local:
    case Op::addr: return access_frame(op, a, b);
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

}  // namespace epl::am
