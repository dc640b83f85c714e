#include "proofs/inference/am_scanner.h"

#include <algorithm>

namespace epl::symbolic {

// A routine's signature shows on a way through it that passes only calls whose signatures are known.
AmScanner::AmScanner(const am::Code& code, std::optional<CodePosition> main_call, Terms& terms)
    : code_(code), main_call_(main_call), terms_(terms) {
  for (const am::Instruction& each : code.instructions) {
    if (each.op == am::Op::call) signatures_[each.operands[0]];
  }
  constexpr int most_rounds = 12;
  bool has_changed = true;
  for (int round = 0; round < most_rounds && std::exchange(has_changed, false); ++round) {
    for (auto& [entry, signature] : signatures_) {
      if (signature.results) continue;
      StackScan stack(terms_);
      const Signature found = scan(entry, stack);
      has_changed = std::exchange(signature, found) != found || has_changed;
    }
  }
  follows_all_calls_ = true;
}

Scanner::Start AmScanner::main() const {
  return main_call_ ? Start{code_.at(*main_call_).operands[0], code_.at(*main_call_).operands[2]} : Start{1, 0};
}

Wide AmScanner::reserved_statics() const {
  const auto found = std::ranges::find(code_.instructions, am::Op::statics, &am::Instruction::op);
  return found != code_.instructions.end() ? found->operands[0] : 0;
}

Scanner::Reading AmScanner::read(const syntax::RoutineInfo& /*routine*/, Start start) const {
  StackScan stack(terms_);
  scan(start.entry, stack);
  return {stack.rows(), start.cells};
}

std::optional<Home> AmScanner::home(const CodeAddress& address, const syntax::VariableInfo& variable,
                                    const syntax::RoutineInfo& user) const {
  const bool is_of_main = variable.owner != nullptr && variable.owner->depth == 0;
  if (!address.frame) return is_of_main ? std::optional(Home{Home::Area::statics, address.constant}) : std::nullopt;
  const std::size_t distance =
      variable.owner != nullptr ? user.depth - variable.owner->depth : user.depth + (main_call_ ? 1 : 0);
  if (*address.frame != static_cast<std::int64_t>(distance) || (is_of_main && !main_call_)) return std::nullopt;
  return Home{Home::Area::frame, address.constant - 1};
}

AmScanner::Signature AmScanner::scan(CodePosition entry, StackScan& stack) const {
  Signature own;
  stack.go_to(entry);
  while (const std::optional<CodePosition> pc = stack.next()) {
    if (!code_.holds(*pc)) continue;
    const am::Instruction& instruction = code_.at(*pc);
    const std::int64_t target = instruction.operands[0];
    bool goes_on = instruction.op != am::Op::jmp && instruction.op != am::Op::ret && instruction.op != am::Op::noresult;
    if (instruction.op == am::Op::jfalse) stack.pop(), stack.add(Token::Kind::branch);
    if (instruction.op == am::Op::jfalse || instruction.op == am::Op::jmp) stack.go_to(target);
    if (instruction.op == am::Op::ret) own.results = stack.height() + stack.borrowed();
    if (instruction.op == am::Op::call) {
      const Signature& callee = signatures_.at(target);
      goes_on = callee.results || follows_all_calls_;
      std::vector<StackScan::Operand> arguments;
      for (std::int64_t i = 0; goes_on && i < callee.arguments; ++i) arguments.push_back(stack.pop());
      std::for_each(arguments.rbegin(), arguments.rend(), [&](const auto& argument) { stack.pass(argument); });
      CodeToken& token = stack.add(Token::Kind::call);
      token.callee = target;
      token.cells = instruction.operands[2];
      if (callee.results > 0) stack.push_unknown();
    }
    scan_data(instruction, stack);
    own.arguments = std::max(own.arguments, stack.borrowed());
    if (goes_on) stack.go_to(*pc + 1);
  }
  return own;
}

void AmScanner::scan_data(const am::Instruction& instruction, StackScan& stack) {
  using am::Op;
  using Kind = Token::Kind;
  const auto [a, b, c] = instruction.operands;
  switch (instruction.op) {
    case Op::lit:
      return am::is_int(instruction.literal) ? stack.push_literal(am::int_of(instruction.literal))
                                             : stack.push_unknown();
    case Op::add: return stack.operate(ast::BinaryOp::add);
    case Op::sub: return stack.operate(ast::BinaryOp::subtract);
    case Op::mult: return stack.operate(ast::BinaryOp::multiply);
    case Op::div: return stack.operate(ast::BinaryOp::divide);
    case Op::mod: return stack.operate(ast::BinaryOp::modulo);
    case Op::lt:
    case Op::le:
    case Op::gt:
    case Op::ge:
    case Op::eq:
    case Op::ne: return stack.operate(ast::BinaryOp::less);
    case Op::logical_and:
    case Op::logical_or: return stack.operate(ast::BinaryOp::logical_and);
    case Op::cad: stack.pop(); [[fallthrough]];
    case Op::cab:
    case Op::neg:
    case Op::widen:
    case Op::trunc:
    case Op::logical_not: return stack.pop(), stack.push_unknown();
    case Op::addr: return stack.push_address(a, b);
    case Op::load_local: stack.push_address(a, b); [[fallthrough]];
    case Op::load: return stack.load(stack.pop());
    case Op::store_local: {
      const StackScan::Operand value = stack.pop();
      stack.push_address(a, b);
      return stack.store(stack.pop(), value);
    }
    case Op::store: {
      const StackScan::Operand value = stack.pop();
      return stack.store(stack.pop(), value);
    }
    case Op::settag: return stack.pop(), void(stack.access(Kind::tag, stack.pop()).cells = a);
    case Op::clear: return void(stack.access(Kind::clear, stack.pop()).cells = a);
    case Op::dup: {
      const StackScan::Operand top = stack.pop();
      return stack.push(top), stack.push(top);
    }
    case Op::pop:
      // An argument that is never read may have no cell.
      if (stack.is_empty()) stack.add(Kind::store);
      return void(stack.pop());
    case Op::free: return void(stack.pop());
    case Op::allocate: {
      const StackScan::Operand size = stack.pop();
      stack.forget(size);
      stack.add(Kind::allocate).cells = size.term.number().value_or(0);
      return stack.push_unknown();
    }
    case Op::puti:
    case Op::putb:
    case Op::putr: stack.pop(); [[fallthrough]];
    case Op::puts: return void(stack.add(Kind::effect));
    case Op::get: return stack.add(Kind::effect), stack.push_unknown();
    default: return;
  }
}

}  // namespace epl::symbolic
