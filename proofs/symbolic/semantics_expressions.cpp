#include "proofs/logic/real.h"
#include "proofs/symbolic/semantics.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

using ast::BinaryOp;

Term real_of(const Value& number) { return number.kind == Value::Kind::real ? number.term : widened(number.term); }

Term comparison(BinaryOp op, Term left, Term right) {
  switch (op) {
    case BinaryOp::less: return left < right;
    case BinaryOp::less_equal: return left <= right;
    case BinaryOp::greater: return right < left;
    case BinaryOp::greater_equal: return right <= left;
    case BinaryOp::equal: return equal(left, right);
    default: return !equal(left, right);
  }
}

}  // namespace

// M : Expr -> STATE -> VALUE
Value Semantics::value(const ast::Expr& expr) {
  if (const auto held = state_.held.values.extract(&expr)) return held.mapped();
  return match(
      expr.node, [&](const ast::Literal& literal) { return constant(literal.value); },
      [&](const ast::Nil&) {
        return Value{Value::Kind::pointer, terms_.number(0)};
      },
      [&](const ast::Read& variable) { return read(variable.place); },
      [](const ast::Call&) -> Value { throw std::logic_error("a call was not made a step of its own"); },
      // M[high(V)] = def l : Mloc[V]; the greatest index of l
      [&](const ast::High& high) {
        return Value{Value::Kind::integer, bounds_of(location(high.array)).upper};
      },
      [&](const ast::Unary& operation) { return unary(operation.op, value(*operation.operand)); },
      [&](const ast::Binary& operation) { return binary(operation); },
      // M[(E ? E1 : E2)] = def b : M[E]; if b then M[E1] else M[E2]
      [&](const ast::Conditional& choice) {
        const Term holds = value(*choice.condition).term;
        const Value if_true = value_if(holds, *choice.if_true);
        return Value{if_true.kind, choose(holds, if_true.term, value_if(!holds, *choice.if_false).term)};
      });
}

// The expression can stop the run only if the condition holds.
Value Semantics::value_if(Term condition, const ast::Expr& expr) {
  const Term outside = state_.guard;
  const Term inside = state_.guard = outside && condition;
  const Value found = value(expr);
  state_.guard = state_.guard == inside ? outside : (outside && !condition) || state_.guard;
  return found;
}

Value Semantics::constant(const ast::Constant& constant) {
  return match(
      constant,
      [&](std::int64_t whole) {
        return Value{Value::Kind::integer, terms_.number(whole)};
      },
      [&](bool truth) {
        return Value{Value::Kind::boolean, terms_.truth(truth)};
      },
      [&](double real) {
        return Value{Value::Kind::real, terms_.number(key_of(real))};
      });
}

Value Semantics::integer(Term exact) {
  state_.stop_if(!within(exact, subject_.ints.min, subject_.ints.max), ErrorKind::overflow);
  return {Value::Kind::integer, exact};
}

Value Semantics::unary(ast::UnaryOp op, const Value& operand) {
  if (op == ast::UnaryOp::logical_not) return {Value::Kind::boolean, !operand.term};
  if (operand.kind == Value::Kind::integer) return op == ast::UnaryOp::negate ? integer(-operand.term) : operand;
  return op == ast::UnaryOp::negate ? Value{Value::Kind::real, -operand.term} : integer(truncated(operand.term));
}

// M[E1 op E2] = def v1 : M[E1]; def v2 : M[E2]; M[op](v1, v2)
// With sequential Booleans:  false and ⊥ = false,  true or ⊥ = true
Value Semantics::binary(const ast::Binary& binary) {
  const Value left = value(*binary.left);
  if (ast::is_logical(binary.op)) {
    const bool is_or = binary.op == BinaryOp::logical_or;
    const Term needed = subject_.booleans == Booleans::strict ? terms_.truth(true) : is_or ? !left.term : left.term;
    const Term right = value_if(needed, *binary.right).term;
    return {Value::Kind::boolean, is_or ? left.term || right : left.term && right};
  }
  const Value right = value(*binary.right);
  if (ast::is_arithmetic(binary.op)) return arithmetic(binary.op, left, right);
  const bool on_reals = left.kind == Value::Kind::real || right.kind == Value::Kind::real;
  return {Value::Kind::boolean, on_reals ? comparison(binary.op, real_of(left), real_of(right))
                                         : comparison(binary.op, left.term, right.term)};
}

Value Semantics::arithmetic(BinaryOp op, const Value& left, const Value& right) {
  const bool on_ints = left.kind == Value::Kind::integer && right.kind == Value::Kind::integer;
  const Term x = on_ints ? left.term : real_of(left);
  const Term y = on_ints ? right.term : real_of(right);
  if (op == BinaryOp::divide || op == BinaryOp::modulo) state_.stop_if(equal(y, 0), ErrorKind::division);
  if (op == BinaryOp::modulo) return {Value::Kind::integer, remainder(x, y)};
  if (on_ints) {
    return integer(op == BinaryOp::add        ? x + y
                   : op == BinaryOp::subtract ? x - y
                   : op == BinaryOp::multiply ? x * y
                                              : quotient(x, y));
  }
  const Term rounded = op == BinaryOp::add        ? real_sum(x, y)
                       : op == BinaryOp::subtract ? real_sum(x, -y)
                       : op == BinaryOp::multiply ? real_product(x, y)
                                                  : real_quotient(x, y);
  state_.stop_if(!is_finite(rounded), ErrorKind::overflow);
  return {Value::Kind::real, rounded};
}

Cell cell_for(const Value& value, const SourceState& state) {
  if (value.kind == Value::Kind::real) return Cell::of_real(value.term);
  if (value.kind == Value::Kind::pointer && state.memory.kinds().marks)
    return Cell::of_address(value.term, !equal(value.term, 0));
  return Cell::of_int(value.kind == Value::Kind::boolean ? bit(value.term) : value.term);
}

// An int is widened for a real.
Cell Semantics::cell_as(const syntax::Type& type, const Value& value) {
  return type.is(ast::BaseType::real) ? Cell::of_real(real_of(value)) : cell_for(value, state_);
}

}  // namespace epl::symbolic
