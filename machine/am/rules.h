// The rule of each instruction. It is inline, so that a caller that knows the instruction gets that one case alone.
#pragma once

#include "machine/am/machine.h"

namespace epl::am {

constexpr std::uint64_t bit_of(Op op) { return std::uint64_t{1} << static_cast<unsigned>(op); }

inline Machine::Next Machine::execute(Op op, const Instruction& instruction, CodeAddress& pc) {
  const auto go_on = [](bool runs) { return runs ? Next::in_line : Next::interruption; };
  const auto jump = [](bool runs) { return runs ? Next::jump : Next::interruption; };
  const auto& [a, b, c] = instruction.operands;
  switch (op) {
    case Op::lit: return go_on(push(instruction.literal));
    case Op::dup: return go_on(has_operands(1) && push(top()));
    case Op::pop: return go_on(has_operands(1) && pop());
    case Op::add: return go_on(arithmetic(Op::add));
    case Op::sub: return go_on(arithmetic(Op::sub));
    case Op::mult: return go_on(arithmetic(Op::mult));
    case Op::div: return go_on(arithmetic(Op::div));
    case Op::mod: return go_on(arithmetic(Op::mod));
    case Op::neg: return go_on(convert(Op::neg));
    case Op::widen: return go_on(convert(Op::widen));
    case Op::trunc: return go_on(convert(Op::trunc));
    case Op::lt: return go_on(compare(Op::lt));
    case Op::le: return go_on(compare(Op::le));
    case Op::gt: return go_on(compare(Op::gt));
    case Op::ge: return go_on(compare(Op::ge));
    case Op::eq: return go_on(compare(Op::eq));
    case Op::ne: return go_on(compare(Op::ne));
    case Op::logical_not: return go_on(logic(Op::logical_not));
    case Op::logical_and: return go_on(logic(Op::logical_and));
    case Op::logical_or: return go_on(logic(Op::logical_or));
    // ⟦JMP(ca)⟧(pc, d, p) = (ca, d, p)
    case Op::jmp: pc = a; return Next::jump;
    case Op::jfalse: return jump(jump_if_false(a, pc));
    case Op::call: return jump(call(a, b, c, pc));
    case Op::ret: return jump(ret(pc));
    case Op::load_local: return go_on(access_frame(Op::load_local, a, b));
    case Op::store_local: return go_on(access_frame(Op::store_local, a, b));
    case Op::addr: return go_on(access_frame(Op::addr, a, b));
    case Op::load: return go_on(load());
    case Op::store: return go_on(store());
    case Op::clear: return go_on(clear_cells(a));
    case Op::cab: return go_on(has_operands(1) && check_bounds(a, b));
    case Op::cad: return go_on(check_descriptor());
    case Op::cnil: return go_on(check_nil());
    case Op::ctag: return go_on(check_tag(a, b));
    case Op::settag: return go_on(set_tag(a));
    case Op::noresult: return go_on(stop(ErrorKind::no_result));
    case Op::statics: return go_on(reserve_statics(a));
    case Op::setep: return go_on(set_extreme_pointer(a) && !has_collected_);
    case Op::allocate: return go_on(allocate() && !has_collected_);
    case Op::free: return go_on(release());
    case Op::puti:
    case Op::putb:
    case Op::putr:
    case Op::puts: return go_on(put(instruction));
    case Op::get: return go_on(get());
  }
  return go_on(stuck("there is no such instruction"));
}

}  // namespace epl::am
