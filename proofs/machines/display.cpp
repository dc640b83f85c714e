#include "proofs/machines/display.h"

namespace epl::symbolic {
namespace {

/// One instruction, after machine/display/machine.cpp. Code that writes to the image or runs outside it is astray, and
/// so is code that takes operands from it. The image can therefore be read as it was loaded.
class DisplayStep {
 public:
  DisplayStep(MachineState& state, const display::Image& image)
      : state_(state), image_(image), terms_(state.terms()), base_(std::ssize(image.words)) {}

  Event execute() {
    using display::Op;
    if (state_.pc == image_.bounds_handler) state_.registers[DisplayMachine::in_handler] = terms_.number(1);
    const Wide opcode = fetch();
    switch (opcode >= 0 && opcode < static_cast<Wide>(display::op_count) ? static_cast<Op>(opcode) : Op::tron) {
      case Op::halt: return Halts{};
      case Op::addr: return address();
      case Op::load: return load();
      case Op::store: return store();
      case Op::push: return push(terms_.number(fetch()));
      case Op::pushmt: return push(msp());
      case Op::setd: return set_display();
      case Op::pop: pop(); return Continues{};
      case Op::popn: {
        const Term count = pop();
        astray_if(count < 0, "POPN's count is negative");
        return lower_stack(count);
      }
      case Op::dup: {
        const Term top = pop();
        push(top);
        return push(top);
      }
      case Op::dupn: return duplicate_n();
      case Op::br: {
        const Term target = pop();
        if (!target.number()) return Leaps{target};
        state_.pc = static_cast<CodePosition>(*target.number());
        return Continues{};
      }
      case Op::bf: {
        const std::optional<Wide> target = pop().number();
        astray_if(terms_.truth(!target), "a branch to a computed address is not followed");
        return Branches{equal(pop(), 0), static_cast<CodePosition>(target.value_or(0))};
      }
      case Op::neg: return push_int(-pop());
      case Op::readi: {
        astray_if(in_handler(), "input in the bounds handler is not followed");
        return push(state_.get());
      }
      case Op::printc: return print_character();
      case Op::printi: state_.put(Effect::Kind::put_int, pop()); return Continues{};
      case Op::readc:
      case Op::tron:
      case Op::troff:
      case Op::ilimit: astray_if(terms_.truth(true), "no template has such an instruction"); return Continues{};
      default: return binary(static_cast<Op>(opcode));
    }
  }

 private:
  Term& msp() { return state_.registers[DisplayMachine::msp]; }
  Term in_handler() { return !equal(state_.registers[DisplayMachine::in_handler], 0); }
  void astray_if(Term condition, std::string_view why) { state_.stop_if(condition, Astray{why}); }

  // The machine has no bounds error of its own: the handler provokes some other one.
  void fail_if(Term condition, decltype(Stop::cause) cause) {
    state_.stop_if(condition && in_handler(), ErrorKind::bounds);
    state_.stop_if(condition && !in_handler(), cause);
  }

  Wide fetch() {
    const bool is_inside = state_.pc >= 0 && state_.pc < base_;
    astray_if(terms_.truth(!is_inside), "the counter is outside the code");
    return is_inside ? image_.words[static_cast<std::size_t>(state_.pc++)] : 0;
  }

  Event lower_stack(Term count) {
    msp() = msp() - count;
    astray_if(msp() < base_, "the stack underflows");
    return Continues{};
  }
  Term pop() {
    lower_stack(terms_.number(1));
    return state_.memory.read(msp()).whole;
  }

  // Whether the stack overflows depends on the calls in progress, and is a limit. But this much can never fit.
  void raise_stack(Term count) {
    msp() = msp() + count;
    astray_if(terms_.truth((display::stack_limit <= msp()).is(true)), "the stack cannot fit the memory");
  }
  Event push(Term value) {
    state_.memory.write(msp(), Cell::of_int(value));
    raise_stack(terms_.number(1));
    return Continues{};
  }
  Event push_int(Term exact) {
    fail_if(!within(exact, -display::largest_int, display::largest_int), ErrorKind::overflow);
    return push(exact);
  }

  Term& display_register() {
    const Wide level = fetch();
    const bool exists = level >= 0 && level < static_cast<Wide>(display::display_size);
    astray_if(terms_.truth(!exists), "there is no such display register");
    return state_.registers[DisplayMachine::first_display + (exists ? static_cast<std::size_t>(level) : 0)];
  }

  Event address() {
    const Term frame = display_register();
    const Term sum = frame + fetch();
    astray_if(!within(sum, display::undefined, display::largest_int), "ADDR wraps around");
    return push(sum);
  }

  Event load() {
    const Term from = pop();
    fail_if(!within(from, 0, display::memory_size - 1), Astray{"LOAD's address is outside the memory"});
    const Wide fixed = from.number().value_or(-1);
    const Term word = fixed >= 0 && fixed < base_ ? terms_.number(image_.words[static_cast<std::size_t>(fixed)])
                                                  : state_.memory.read(from).whole;
    fail_if(equal(word, display::undefined), Astray{"LOAD finds an undefined word"});
    return push(word);
  }

  Event store() {
    const Term value = pop();
    const Term to = pop();
    astray_if(equal(to, base_ - 1), "STORE changes the code");
    fail_if(!within(to, base_, display::memory_size - 1), Astray{"STORE's address is outside the writable memory"});
    state_.memory.write(to, Cell::of_int(value));
    return Continues{true};
  }

  Event set_display() {
    Term& frame = display_register();
    frame = pop();
    fail_if(!equal(frame, DisplayMachine::unset) && !within(frame, base_, display::stack_limit),
            Astray{"SETD's address is outside the stack"});
    return Continues{};
  }

  Event duplicate_n() {
    const Term count = pop();
    const Term value = pop();
    astray_if(count < 0, "DUPN's count is negative");
    state_.memory.fill({msp(), count}, Cell::of_int(value));
    raise_stack(count);
    return Continues{};
  }

  Event print_character() {
    const std::optional<Wide> character = pop().number();
    astray_if(terms_.truth(!character), "a computed character is not followed");
    state_.put(std::string(1, static_cast<char>(character.value_or(0) & 0x7F)));
    return Continues{};
  }

  Event binary(display::Op op) {
    using display::Op;
    const Term y = pop();
    const Term x = pop();
    switch (op) {
      case Op::add: return push_int(x + y);
      case Op::sub: return push_int(x - y);
      case Op::mul: return push_int(x * y);
      case Op::div: fail_if(equal(y, 0), ErrorKind::division); return push_int(quotient(x, y));
      case Op::eq: return push(bit(equal(x, y)));
      case Op::lt: return push(bit(x < y));
      case Op::logical_or:
        fail_if(!within(x, 0, 1) || !within(y, 0, 1), Astray{"OR takes 0 and 1"});
        return push(bit(!equal(x, 0) || !equal(y, 0)));
      default:  // SWAP
        push(y);
        return push(x);
    }
  }

  MachineState& state_;
  const display::Image& image_;
  Terms& terms_;
  Wide base_;
};

}  // namespace

Event DisplayMachine::step(MachineState& state) const { return DisplayStep(state, image_).execute(); }

bool DisplayMachine::is_at(CodePosition pc, display::Op op) const {
  return pc >= 0 && pc < base() && image_.words[static_cast<std::size_t>(pc)] == static_cast<display::Word>(op);
}

}  // namespace epl::symbolic
