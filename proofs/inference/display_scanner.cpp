#include "proofs/inference/display_scanner.h"

#include <algorithm>

namespace epl::symbolic {

std::int64_t DisplayScanner::word(CodePosition at) const {
  return at >= 0 && at < std::ssize(image_.words) ? image_.words[static_cast<std::size_t>(at)] : 0;
}

bool DisplayScanner::starts_routine(CodePosition at) const {
  return word(at) == static_cast<std::int64_t>(display::Op::pushmt);
}

// The frame is what the first DUPN leaves on the stack or, without one, what lies there between commands.
Scanner::Reading DisplayScanner::read(const syntax::RoutineInfo& routine, Start start) const {
  using display::Op;
  StackScan stack(terms_);
  std::optional<Wide> words;
  bool has_frame = false;
  std::int64_t least_height = std::numeric_limits<std::int64_t>::max();
  stack.go_to(start.entry);
  while (const std::optional<CodePosition> pc = stack.next()) {
    if (word(*pc) <= 0 || word(*pc) >= static_cast<std::int64_t>(display::op_count) || *pc == image_.bounds_handler)
      continue;
    const auto op = static_cast<Op>(word(*pc));
    const CodePosition behind = *pc + 1 + static_cast<CodePosition>(display::operand_count(op));
    if (has_frame && (op == Op::addr || op == Op::printc || op == Op::printi))
      least_height = std::min(least_height, stack.height() - (op == Op::addr ? 0 : 1));
    if (op != Op::br && op != Op::bf) scan_data(op, *pc, stack);
    if (op == Op::dupn && has_frame && !words) words = stack.height();
    has_frame = has_frame || op == Op::setd;
    if ((op != Op::br && op != Op::bf) || scan_jump(op, behind, stack)) stack.go_to(behind);
  }
  const bool is_measured = least_height != std::numeric_limits<std::int64_t>::max();
  const Wide height = words.value_or(is_measured ? least_height : 1);
  return {stack.rows(), std::max<Wide>(height - 1, 0) + std::ssize(routine.parameters)};
}

bool DisplayScanner::scan_jump(display::Op op, CodePosition behind, StackScan& stack) const {
  const StackScan::Operand label = stack.pop();
  stack.forget(label);
  if (op == display::Op::bf) stack.pop(), stack.add(Token::Kind::branch);
  if (!label.term.number()) return false;
  const auto target = static_cast<CodePosition>(*label.term.number());
  if (op == display::Op::bf || !starts_routine(target) || stack.height() <= 1) {
    stack.go_to(target);
    return op == display::Op::bf;
  }
  // The arguments lie on the return address.
  std::size_t most = 0;
  for (const syntax::RoutineInfo& each : subject_.analysis.routines) most = std::max(most, each.parameters.size());
  for (std::size_t i = 0; i <= most && !stack.is_empty(); ++i) {
    const StackScan::Operand top = stack.pop();
    if (top.term.number() == behind) {
      stack.forget(top);
      break;
    }
    stack.add(Token::Kind::argument);
  }
  stack.add(Token::Kind::call).callee = target;
  return true;
}

void DisplayScanner::scan_data(display::Op op, CodePosition at, StackScan& stack) const {
  using display::Op;
  using Kind = Token::Kind;
  const auto count = [&] {
    const StackScan::Operand top = stack.pop();
    stack.forget(top);
    return std::clamp<Wide>(top.term.number().value_or(0), 0, display::memory_size);
  };
  switch (op) {
    case Op::push: return stack.push_literal(word(at + 1));
    case Op::addr: return stack.push_address(word(at + 1), word(at + 2));
    case Op::load: return stack.load(stack.pop());
    case Op::store: {
      const StackScan::Operand value = stack.pop();
      return stack.store(stack.pop(), value);
    }
    case Op::add: return stack.operate(ast::BinaryOp::add);
    case Op::sub: return stack.operate(ast::BinaryOp::subtract);
    case Op::mul: return stack.operate(ast::BinaryOp::multiply);
    case Op::div: return stack.operate(ast::BinaryOp::divide);
    case Op::eq:
    case Op::lt: return stack.operate(ast::BinaryOp::less);
    case Op::logical_or: return stack.operate(ast::BinaryOp::logical_or);
    case Op::neg: return stack.pop(), stack.push_unknown();
    case Op::readi: stack.add(Kind::effect); [[fallthrough]];
    case Op::pushmt: return stack.push_unknown();
    case Op::printi: stack.add(Kind::effect); [[fallthrough]];
    case Op::setd:
    case Op::pop: return void(stack.pop());
    case Op::printc: return stack.forget(stack.pop());
    case Op::popn:
      for (Wide left = count(); left > 0; --left) stack.pop();
      return;
    case Op::dupn: {
      const Wide times = count();
      stack.forget(stack.pop());
      return stack.reserve(static_cast<std::int64_t>(times));
    }
    case Op::dup: {
      // It is an index that is about to be checked, and what it is made of is no part of the address.
      stack.pop();
      const StackScan::Operand index{terms_.fresh()};
      return stack.push(index), stack.push(index);
    }
    case Op::swap: {
      const StackScan::Operand top = stack.pop();
      const StackScan::Operand below = stack.pop();
      return stack.push(top), stack.push(below);
    }
    default: return;
  }
}

std::optional<Home> DisplayScanner::home(const CodeAddress& address, const syntax::VariableInfo& variable,
                                         const syntax::RoutineInfo& /*user*/) const {
  if (address.frame != static_cast<std::int64_t>(variable.owner != nullptr ? variable.owner->depth : 0))
    return std::nullopt;
  if (variable.owner == nullptr) return Home{Home::Area::frame, address.constant + std::ssize(subject_.program.header)};
  // An array's constant may lie below the frame, as its lower bound has been taken off.
  const bool is_argument = address.constant < 0 && variable.type->is_scalar();
  return Home{Home::Area::frame, address.constant + std::ssize(variable.owner->parameters) - (is_argument ? 0 : 1)};
}

}  // namespace epl::symbolic
