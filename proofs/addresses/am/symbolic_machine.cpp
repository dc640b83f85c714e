#include "proofs/addresses/am/symbolic_machine.h"

#include <algorithm>
#include <limits>

#include "machine/am/state.h"

namespace epl::proofs {
namespace {

constexpr int stuck = -1;

}  // namespace

using am::Op;

Formula term_of(Number constant, Solver& solver) {
  if (constant.which_variable() == 0) return solver.number(constant.value());
  return solver.variable("number" + std::to_string(constant.which_variable()));
}

SymbolicMachine::SymbolicMachine(Solver& solver, std::vector<Formula> stack)
    : solver_(solver),
      memory_(z3::function("memory", solver.context().int_sort(), solver.context().int_sort())),
      sp_(solver.variable("sp")),
      stop_(solver.number(0)),
      stack_(std::move(stack)) {}

bool SymbolicMachine::run(std::span<const Line> code) {
  // After CALL, the next instruction is the callee's.
  return std::ranges::all_of(code, [&](const Line& instruction) { return !new_frame_ && execute(instruction); });
}

Formula SymbolicMachine::contents(const Formula& address) const {
  Formula value = initial(address);
  for (const Write& write : writes_) {
    value = z3::ite(write.address <= address && address < write.address + write.count, write.value, value);
  }
  return value;
}

void SymbolicMachine::stop_if(const Formula& condition, int code) {
  stop_ = z3::ite(runs_on() && condition, solver_.number(code), stop_);
}

Formula SymbolicMachine::pop() {
  if (stack_.empty()) {
    stop_if(solver_.context().bool_val(true), stuck);
    return solver_.number(0);
  }
  Formula top = stack_.back();
  stack_.pop_back();
  return top;
}

Formula SymbolicMachine::pop_address() {
  Formula address = pop();
  stop_if(address < 0, stuck);
  return address;
}

void SymbolicMachine::push_int(const Formula& exact) {
  using Limits = std::numeric_limits<std::int64_t>;
  fail_if(exact < solver_.number(Limits::min()) || exact > solver_.number(Limits::max()), ErrorKind::overflow);
  stack_.push_back(exact);
}

Formula SymbolicMachine::base(std::int64_t dif) const {
  Formula frame = sp_;
  for (; dif > 0; --dif) frame = frame + contents(frame);
  return frame;
}

bool SymbolicMachine::execute(const Line& instruction) {
  const Formula first = term_of(instruction.operands[0], solver_);
  const Formula second = term_of(instruction.operands[1], solver_);
  const Formula one = solver_.number(1);
  const auto frame_cell = [&] { return base(instruction.operands[0].value()) + second + 2; };
  const auto keep = [&](const Formula& value) { return stack_.emplace_back(value); };
  switch (instruction.op) {
    case Op::lit: keep(first); break;
    case Op::add:
    case Op::sub:
    case Op::mult: {
      const Formula right = pop();
      const Formula left = pop();
      push_int(instruction.op == Op::add ? left + right : instruction.op == Op::sub ? left - right : left * right);
      break;
    }
    case Op::addr: keep(frame_cell()); break;
    case Op::load_local: keep(contents(frame_cell())); break;
    case Op::store_local: writes_.push_back({frame_cell(), one, pop()}); break;
    case Op::load: keep(contents(pop_address())); break;
    case Op::store:
    case Op::settag: {
      const Formula value = pop();
      const Formula address = pop_address();
      if (instruction.op == Op::settag) {
        writes_.push_back(
            {address + 1, z3::ite(contents(address) == value, solver_.number(0), first), solver_.number(0)});
      }
      writes_.push_back({address, one, value});
      break;
    }
    case Op::clear: writes_.push_back({pop_address(), first, solver_.number(0)}); break;
    case Op::cab: {
      const Formula index = keep(pop());
      fail_if(index < first || index > second, ErrorKind::bounds);
      break;
    }
    case Op::cad: {
      const Formula high = pop();
      const Formula index = keep(pop());
      fail_if(index < 0 || index > high, ErrorKind::bounds);
      break;
    }
    case Op::cnil: fail_if(keep(pop()) == 0, ErrorKind::nil); break;
    case Op::ctag: fail_if(contents(keep(pop_address()) + first) != second, ErrorKind::variant); break;
    case Op::allocate:
      requested_ = pop();
      keep(new_cell());
      break;
    case Op::call: {
      const Formula start = sp_ - (term_of(instruction.operands[2], solver_) + solver_.number(am::frame_links));
      new_frame_ = {base(instruction.operands[1].value()) - start, start, instruction.operands[2],
                    instruction.operands[0].value()};
      break;
    }
    case Op::statics: statics_ = instruction.operands[0]; break;
    default: return false;
  }
  return true;
}

}  // namespace epl::proofs
