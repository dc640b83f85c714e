#include "proofs/machines/am.h"

#include <algorithm>

#include "machine/am/state.h"
#include "proofs/logic/real.h"
#include "proofs/machines/am_arithmetic.h"

namespace epl::symbolic {
namespace {

/// One instruction. The equations stand in machine/am/, at the functions of the same names.
class AmStep {
 public:
  AmStep(MachineState& state, std::span<const std::string> texts)
      : state_(state), texts_(texts), terms_(state.terms()) {}

  Event execute(const AmInstruction& instruction) {
    using am::Op;
    const auto [a, b, c] = instruction.operands;
    switch (instruction.op) {
      case Op::lit: return push(instruction.literal);
      case Op::dup: return push(top());
      case Op::pop: pop(); return Continues{};
      case Op::add:
      case Op::sub:
      case Op::mult:
      case Op::div:
      case Op::mod: return binary(am_arithmetic, instruction.op);
      case Op::neg:
      case Op::widen:
      case Op::trunc: return push(am_conversion(state_, instruction.op, pop()));
      case Op::lt:
      case Op::le:
      case Op::gt:
      case Op::ge:
      case Op::eq:
      case Op::ne: return binary(am_comparison, instruction.op);
      case Op::logical_not: return push(bit(!pop_truth()));
      case Op::logical_and:
      case Op::logical_or: {
        const Term right = pop_truth();
        const Term left = pop_truth();
        return push(bit(instruction.op == Op::logical_and ? left && right : left || right));
      }
      case Op::jmp: state_.pc = fixed(a); return Continues{};
      case Op::jfalse: return Branches{!pop_truth(), fixed(a)};
      case Op::call: return call(fixed(a), fixed(b), c);
      case Op::ret: return ret();
      case Op::load_local: return push(state_.memory.read(frame_cell(fixed(a), b)));
      case Op::store_local: return write(frame_cell(fixed(a), b), pop());
      case Op::addr: return push(frame_cell(fixed(a), b));
      case Op::load: return push(state_.memory.read(address(pop())));
      case Op::store: return store();
      case Op::clear: return clear({address(pop(), a), a});
      case Op::cab: return check_bounds(a, b);
      case Op::cad: return check_bounds(terms_.number(0), int_in(pop(), "a bound must be an int"));
      case Op::cnil: return fail_if(equal(choose(top().is_real, top().key, top().whole), 0), ErrorKind::nil);
      case Op::ctag: return fail_if(!holds(address(top(), a + 1) + a, b), ErrorKind::variant);
      case Op::settag: return set_tag(a);
      case Op::noresult: return fail_if(terms_.truth(true), ErrorKind::no_result);
      case Op::statics:
        stuck_if(!equal(state_.registers[AmMachine::heap_begun], 0), "STATIC must come before the first NEW");
        return set(AmMachine::statics, a);
      case Op::setep: return set(AmMachine::ep, sp() - a);
      case Op::allocate: return allocate();
      case Op::free: return put(Effect::Kind::free, int_in(pop(), "FREE takes an address"));
      case Op::puti: return put(Effect::Kind::put_int, int_in(pop(), "PUTI takes an int"));
      case Op::putb: return put(Effect::Kind::put_bool, bit(pop_truth()));
      case Op::putr: return put(Effect::Kind::put_real, pop().as_real());
      case Op::puts: state_.put(texts_[static_cast<std::size_t>(fixed(a))]); return Continues{};
      case Op::get: return push(state_.get());
    }
    stuck_if(terms_.truth(true), "there is no such instruction");
    return Continues{};
  }

 private:
  static std::int64_t fixed(Term operand) { return static_cast<std::int64_t>(operand.number().value()); }
  Cell whole(Wide number) { return Cell::of_int(terms_.number(number)); }
  Term sp() { return state_.registers[AmMachine::sp]; }
  Term size() { return state_.registers[AmMachine::memory_size]; }
  void stuck_if(Term condition, std::string_view why) { state_.stop_if(condition, Astray{why}); }

  Event fail_if(Term condition, ErrorKind kind) {
    state_.stop_if(condition, kind);
    return Continues{};
  }
  Event set(AmMachine::Register which, Term value) {
    state_.registers[which] = value;
    return Continues{};
  }
  Event put(Effect::Kind kind, Term value) {
    state_.put(kind, value);
    return Continues{};
  }

  Event push(const Cell& cell) {
    state_.operands.push_back(cell);
    return Continues{};
  }
  Event push(Term number) { return push(Cell::of_int(number)); }

  Cell top() {
    stuck_if(terms_.truth(state_.operands.empty()), "the data stack has too few operands");
    return state_.operands.empty() ? whole(0) : state_.operands.back();
  }
  Cell pop() {
    const Cell cell = top();
    if (!state_.operands.empty()) state_.operands.pop_back();
    return cell;
  }
  Term int_in(const Cell& cell, std::string_view otherwise) {
    stuck_if(cell.is_real, otherwise);
    return cell.whole;
  }
  Term pop_truth() {
    const Cell cell = pop();
    stuck_if(cell.is_real || !within(cell.whole, 0, 1), "a truth value must be 0 or 1");
    return !equal(cell.whole, 0);
  }

  Event binary(Cell (*operation)(Path&, am::Op, const Cell&, const Cell&), am::Op op) {
    const Cell right = pop();
    const Cell left = pop();
    return push(operation(state_, op, left, right));
  }

  Term base(std::int64_t dif) {
    constexpr std::int64_t most_links = 10'000;
    Term frame = sp();
    for (std::int64_t links = 0; links < dif && !state_.guard.is(false); ++links) {
      const Cell link = state_.memory.read(frame);
      stuck_if(link.is_real || link.whole < 0 || size() <= frame + link.whole || terms_.truth(links == most_links),
               "a static link leads out of the procedure stack");
      if (link.whole.number() == 0) break;
      frame = frame + link.whole;
    }
    return frame;
  }

  Term frame_cell(std::int64_t dif, Term off) {
    const Term cell = base(dif) + (off + 2);
    stuck_if(off < -2 || size() <= cell, "the offset leads out of the procedure stack");
    return cell;
  }

  // To the concrete machine an address beyond the memory is a limit, but no memory would make it a variable's.
  Term address(const Cell& cell, Term cells) {
    stuck_if(cell.is_real || cell.whole < 0 || size() < cell.whole + cells, "an address is outside the memory");
    return cell.whole;
  }

  Term address(const Cell& cell) { return address(cell, terms_.number(1)); }

  Term holds(Term address, Term number) {
    const Cell cell = state_.memory.read(address);
    return !cell.is_real && equal(cell.whole, number);
  }

  Event write(Term address, const Cell& cell) {
    state_.memory.write(address, cell);
    return Continues{true};
  }
  Event store() {
    const Cell value = pop();
    return write(address(pop()), value);
  }
  Event clear(Span span) {
    state_.memory.fill(span, whole(0));
    return Continues{true};
  }

  Event call(am::CodeAddress target, std::int64_t dif, Term loc) {
    const Term surrounding = base(dif);
    stuck_if(loc < 0, "a frame cannot have a negative size");
    const Term frame = sp() - (loc + am::frame_links);
    clear({frame + am::frame_links, loc});
    write(frame, Cell::of_int(surrounding - frame));
    write(frame + 1, Cell::of_int(loc + 2));
    write(frame + 2, whole(state_.pc));
    state_.pc = target;
    return set(AmMachine::sp, frame);
  }

  Event ret() {
    const Cell dl = state_.memory.read(sp() + 1);
    const Cell ra = state_.memory.read(sp() + 2);
    stuck_if(size() < sp() + am::frame_links, "there is no frame to return from");
    stuck_if(dl.is_real || dl.whole < 0 || size() < sp() + dl.whole + 2,
             "the dynamic link leads out of the procedure stack");
    stuck_if(ra.is_real || ra.whole < 0, "the return address is no code address");
    set(AmMachine::sp, sp() + dl.whole + 1);
    if (!ra.whole.number()) return Leaps{ra.whole};
    state_.pc = static_cast<CodePosition>(*ra.whole.number());
    return Continues{};
  }

  Event check_bounds(Term lower, Term upper) {
    const Cell index = top();
    return fail_if(index.is_real || index.whole < lower || upper < index.whole, ErrorKind::bounds);
  }

  Event set_tag(Term overlay) {
    const Cell value = pop();
    const Term label = int_in(value, "a tag that is a real is not followed");
    const Term tag = address(pop(), overlay + 1);
    clear({tag + 1, choose(holds(tag, label), terms_.number(0), overlay)});
    return write(tag, Cell::of_address(label, value.is_marked));
  }

  // By the allocator's contract, which holds if the heap lies between the statics and the stack.
  Event allocate() {
    const Cell cells = pop();
    stuck_if(cells.is_real || cells.whole < 1, "NEW takes a size of at least 1");
    stuck_if(sp() < state_.registers[AmMachine::ep], "NEW may take cells of the procedure stack");
    stuck_if(state_.registers[AmMachine::statics] < state_.registers[AmMachine::variables],
             "NEW may take cells of static variables");
    set(AmMachine::heap_begun, terms_.number(1));
    return push(Cell::of_address(state_.allocate(cells.whole), terms_.truth(state_.memory.kinds().marks)));
  }

  MachineState& state_;
  std::span<const std::string> texts_;
  Terms& terms_;
};

}  // namespace

// The ranks are a reverse postorder, so that they do not depend on where the blocks of the code stand.
AmMachine::AmMachine(const am::Code& code) : code_(code), ranks_(code.instructions.size() + 1) {
  auto next_rank = static_cast<std::int64_t>(ranks_.size());
  std::vector<std::pair<CodePosition, bool>> open{{1, false}};
  while (!open.empty()) {
    const auto [pc, is_finished] = open.back();
    open.pop_back();
    if (!code.holds(pc)) continue;
    std::int64_t& rank = ranks_[static_cast<std::size_t>(pc)];
    if (!is_finished && rank != 0) continue;
    rank = is_finished ? --next_rank : -1;
    if (is_finished) continue;
    open.emplace_back(pc, true);
    const am::Op op = code.at(pc).op;
    if (op != am::Op::jmp && op != am::Op::ret) open.emplace_back(pc + 1, false);
    if (op == am::Op::jmp || op == am::Op::jfalse || op == am::Op::call)
      open.emplace_back(code.at(pc).operands[0], false);
  }
}

std::int64_t AmMachine::rank(CodePosition pc) const {
  return code_.holds(pc) ? ranks_[static_cast<std::size_t>(pc)] : std::ssize(ranks_);
}

bool AmMachine::makes_reals() const {
  return std::ranges::any_of(code_.instructions, [](const am::Instruction& each) {
    return each.op == am::Op::widen || (each.op == am::Op::lit && !am::is_int(each.literal));
  });
}

Event AmMachine::step(MachineState& state) const {
  if (!code_.holds(state.pc)) return Halts{};
  Terms& terms = state.terms();
  const auto& [op, operands, literal] = code_.at(state.pc++);
  return AmStep(state, code_.texts)
      .execute({op,
                {terms.number(operands[0]), terms.number(operands[1]), terms.number(operands[2])},
                am::is_int(literal) ? Cell::of_int(terms.number(am::int_of(literal)))
                                    : Cell::of_real(terms.number(key_of(am::real_of(literal))))});
}

Event AmMachine::execute(const AmInstruction& instruction, MachineState& state) {
  return AmStep(state, {}).execute(instruction);
}

}  // namespace epl::symbolic
