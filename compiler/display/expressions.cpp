// Section 4: code that leaves one value, or one address, on the stack.
#include <stdexcept>

#include "compiler/display/translator.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::display {

using namespace ast;

Word Translator::word_of(const Constant& constant) {
  return is<bool>(constant) ? Word{std::get<bool>(constant)} : static_cast<Word>(std::get<std::int64_t>(constant));
}

void Translator::evaluate(const Expr& expr, const Scope& scope) {
  match(
      expr.node,
      // 4.4
      [&](const Literal& literal) { push(word_of(literal.value)); },
      // 4.7
      [&](const Read& read) {
        const Name* name = bare_name(expr);
        if (name != nullptr && is<Word>(scope(*name))) return push(std::get<Word>(scope(*name)));
        address(read.place, scope);
        emit(Op::load);
        site(Site::Role::load, &read.place, here() - 1);
      },
      [&](const Call& called) { call(called, scope); },
      // 4.3
      [&](const Unary& unary) {
        evaluate(*unary.operand, scope);
        switch (unary.op) {
          case UnaryOp::negate: return emit(Op::neg);
          case UnaryOp::logical_not: return emit(Macro::logical_not);
          case UnaryOp::trunc: throw std::logic_error("the display target has no reals");
        }
      },
      [&](const Binary& operation) { binary(operation, scope); },
      // 4.5
      [&](const Conditional& choice) {
        const Label was_false = fresh("wasFalse");
        const Label end = fresh("end");
        evaluate(*choice.condition, scope);
        emit(Macro::bfalse, was_false);
        evaluate(*choice.if_true, scope);
        emit(Macro::jmp, end);
        add(was_false);
        evaluate(*choice.if_false, scope);
        add(end);
      },
      [](const OneOf<Nil, High> auto&) {
        throw std::logic_error("the display target was given an expression that it does not take");
      });
}

void Translator::binary(const Binary& binary, const Scope& scope) {
  if (!is_logical(binary.op)) {
    evaluate(*binary.left, scope);
    evaluate(*binary.right, scope);
    return operation(binary.op);
  }
  if (booleans_ == Booleans::strict) return strict_logic(binary, scope);
  return binary.op == BinaryOp::logical_or ? short_circuit_or(binary, scope) : short_circuit_and(binary, scope);
}

// 4.2.1 to 4.2.3. The machine compares with LT and EQ alone.
void Translator::operation(BinaryOp op) {
  using enum BinaryOp;
  if (is_arithmetic(op))
    return emit(op == add ? Op::add : op == subtract ? Op::sub : op == multiply ? Op::mul : Op::div);
  if (op == greater || op == less_equal) emit(Op::swap);
  emit(op == equal || op == not_equal ? Op::eq : Op::lt);
  if (op == greater_equal || op == less_equal || op == not_equal) emit(Macro::logical_not);
}

// The templates have no strict form. There is no AND, so  a and b = not (not a or not b).
void Translator::strict_logic(const Binary& binary, const Scope& scope) {
  const bool negated = binary.op == BinaryOp::logical_and;
  for (const Expr* operand : {&*binary.left, &*binary.right}) {
    evaluate(*operand, scope);
    if (negated) emit(Macro::logical_not);
  }
  emit(Op::logical_or);
  if (negated) emit(Macro::logical_not);
}

// 4.2.4
void Translator::short_circuit_or(const Binary& binary, const Scope& scope) {
  const Label check_right = fresh("checkRHS");
  const Label end = fresh("end");
  evaluate(*binary.left, scope);
  emit(Op::dup);
  emit(Macro::bfalse, check_right);
  emit(Macro::jmp, end);
  add(check_right);
  emit(Op::pop);
  evaluate(*binary.right, scope);
  add(end);
}

void Translator::short_circuit_and(const Binary& binary, const Scope& scope) {
  const Label end = fresh("end");
  evaluate(*binary.left, scope);
  emit(Op::dup);
  emit(Macro::bfalse, end);
  emit(Op::pop);
  evaluate(*binary.right, scope);
  add(end);
}

// 4.6  PUSH 0; PUSH _return; the arguments; %JMP _target; _return:
void Translator::call(const Call& call, const Scope& scope) {
  const Label back = fresh("return");
  push(0);
  emit(Op::push, back);
  for (const Expr& argument : call.arguments) evaluate(argument, scope);
  emit(Macro::jmp, std::get<RoutineEntry*>(scope(call.routine))->address);
  add(back);
}

// 4.7.1  ADDR LL ON        4.7.2  then for each subscript: its value, the two checks, and its share of the offset
// Returns the variable, and how many subscripts it has been given.
std::pair<const VariableEntry*, std::size_t> Translator::address(const Place& place, const Scope& scope) {
  if (const auto* named = std::get_if<Named>(&place.node)) {
    const auto* variable = std::get<const VariableEntry*>(scope(named->name));
    emit(Op::addr, level_of(*variable), static_cast<Word>(variable->offset));
    site(Site::Role::address, &place, here() - 1);
    return {variable, 0};
  }
  const auto& element = std::get<Element>(place.node);
  const auto [array, subscripts] = address(*element.array, scope);
  const Dimension dimension = array->dimensions[subscripts];
  const LineRange index = value(*element.index, scope);
  check_lower(dimension);
  check_upper(dimension);
  add_subscript(dimension, subscripts + 1 < array->dimensions.size() ? std::optional(stride(*array)) : std::nullopt);
  site(Site::Role::address, &place, index.begin, index);
  return {array, subscripts + 1};
}

void Translator::check_lower(Dimension dimension) {
  const Label passed = fresh("checkUpper");
  emit(Op::dup);
  push(dimension.lower);
  emit(Op::lt);
  emit(Macro::bfalse, passed);
  emit(Macro::jmp, bounds_error());
  add(passed);
}

void Translator::check_upper(Dimension dimension) {
  const Label passed = fresh("subReady");
  emit(Op::dup);
  push(dimension.upper);
  emit(Op::swap);
  emit(Op::lt);
  emit(Macro::bfalse, passed);
  emit(Macro::jmp, bounds_error());
  add(passed);
}

// The lower bound goes first, which keeps every value on the way within the array's size.
void Translator::add_subscript(Dimension dimension, std::optional<Address> stride) {
  push(dimension.lower);
  emit(Op::sub);
  if (stride) {
    push(*stride);
    emit(Op::mul);
  }
  emit(Op::add);
}

}  // namespace epl::display
