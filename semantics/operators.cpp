#include "semantics/operators.h"

#include <cmath>
#include <stdexcept>

#include "support/match.h"

namespace epl::semantics {
namespace {

using ast::BinaryOp;

// Wide enough for every result on two ints, so that each operator is computed exactly and then tested.
__extension__ using Exact = __int128;

Operand integer(Exact exact, IntRange ints) {
  if (exact < ints.min || exact > ints.max) stop(ErrorKind::overflow);
  return static_cast<std::int64_t>(exact);
}

Operand real(double rounded) {
  if (!std::isfinite(rounded)) stop(ErrorKind::overflow);
  return rounded;
}

double widened(Operand number) {
  return number.is<double>() ? number.as<double>() : static_cast<double>(number.as<std::int64_t>());
}

template <class Number>
Number quotient(Number left, Number right) {
  if (right == 0) stop(ErrorKind::division);
  return left / right;
}

template <class Number>
Operand compare(BinaryOp op, Number left, Number right) {
  switch (op) {
    case BinaryOp::less: return left < right;
    case BinaryOp::less_equal: return left <= right;
    case BinaryOp::greater: return left > right;
    case BinaryOp::greater_equal: return left >= right;
    case BinaryOp::equal: return left == right;
    case BinaryOp::not_equal: return left != right;
    default: throw std::logic_error("an operator met numbers that it does not take");
  }
}

Exact rounded_quotient(Exact left, Exact right, Rounding rounding) {
  const Exact toward_zero = quotient(left, right);
  const bool is_too_large = rounding == Rounding::down && (left < 0) != (right < 0) && toward_zero * right != left;
  return is_too_large ? toward_zero - 1 : toward_zero;
}

Operand on_ints(BinaryOp op, Exact left, Exact right, IntRange ints, Division division) {
  switch (op) {
    case BinaryOp::add: return integer(left + right, ints);
    case BinaryOp::subtract: return integer(left - right, ints);
    case BinaryOp::multiply: return integer(left * right, ints);
    // `/` rounds as the language says, and `mod` is what a division leaves.
    case BinaryOp::divide: return integer(rounded_quotient(left, right, division.quotient), ints);
    case BinaryOp::modulo: return integer(left - rounded_quotient(left, right, division.remainder) * right, ints);
    default: return compare(op, left, right);
  }
}

Operand on_reals(BinaryOp op, double left, double right) {
  switch (op) {
    case BinaryOp::add: return real(left + right);
    case BinaryOp::subtract: return real(left - right);
    case BinaryOp::multiply: return real(left * right);
    case BinaryOp::divide: return real(quotient(left, right));
    default: return compare(op, left, right);
  }
}

template <class Work>
Result<Value> caught(Work work) {
  try {
    return work().value();
  } catch (const Stop& why) {
    return why;
  }
}

}  // namespace

Operand operate(ast::UnaryOp op, Operand operand, IntRange ints) {
  if (op == ast::UnaryOp::logical_not) return !operand.as<bool>();
  if (operand.is<std::int64_t>()) {
    const Exact whole = operand.as<std::int64_t>();
    return integer(op == ast::UnaryOp::negate ? -whole : whole, ints);
  }
  const double number = operand.as<double>();
  if (op == ast::UnaryOp::negate) return -number;
  constexpr double beyond_every_int = 1e30;
  if (std::abs(number) > beyond_every_int) stop(ErrorKind::overflow);
  return integer(static_cast<Exact>(number), ints);
}

Operand operate(BinaryOp op, Operand left, Operand right, IntRange ints, Division division) {
  if (left.is<std::int64_t>() && right.is<std::int64_t>()) {
    return on_ints(op, left.as<std::int64_t>(), right.as<std::int64_t>(), ints, division);
  }
  if (left.is<double>() || right.is<double>()) return on_reals(op, widened(left), widened(right));
  if (op == BinaryOp::logical_and) return left.as<bool>() && right.as<bool>();
  if (op == BinaryOp::logical_or) return left.as<bool>() || right.as<bool>();
  return left.is_same_as(right) == (op == BinaryOp::equal);  // two bools or two pointers
}

Result<Value> apply(ast::UnaryOp op, const Value& operand, IntRange ints) {
  return caught([&] { return operate(op, Operand::of(operand), ints); });
}

Result<Value> apply(BinaryOp op, const Value& left, const Value& right, IntRange ints, Division division) {
  return caught([&] { return operate(op, Operand::of(left), Operand::of(right), ints, division); });
}

}  // namespace epl::semantics
