#include "semantics/operators.h"

#include <cmath>
#include <stdexcept>

#include "support/match.h"

namespace epl::semantics {
namespace {

using ast::BinaryOp;

// Wide enough for every result on two ints, so that each operator is computed exactly and then tested.
__extension__ using Exact = __int128;

Result<Value> integer(Exact exact, IntRange ints) {
  if (exact < ints.min || exact > ints.max) return ErrorKind::overflow;
  return static_cast<std::int64_t>(exact);
}

Result<Value> real(double rounded) {
  if (!std::isfinite(rounded)) return ErrorKind::overflow;
  return rounded;
}

double widened(const Value& number) {
  return is<double>(number) ? std::get<double>(number) : static_cast<double>(std::get<std::int64_t>(number));
}

template <class Number>
Result<Value> compare(BinaryOp op, Number left, Number right) {
  switch (op) {
    case BinaryOp::less: return Value{left < right};
    case BinaryOp::less_equal: return Value{left <= right};
    case BinaryOp::greater: return Value{left > right};
    case BinaryOp::greater_equal: return Value{left >= right};
    case BinaryOp::equal: return Value{left == right};
    case BinaryOp::not_equal: return Value{left != right};
    default: throw std::logic_error("an operator met numbers that it does not take");
  }
}

Result<Value> on_ints(BinaryOp op, Exact left, Exact right, IntRange ints) {
  switch (op) {
    case BinaryOp::add: return integer(left + right, ints);
    case BinaryOp::subtract: return integer(left - right, ints);
    case BinaryOp::multiply: return integer(left * right, ints);
    // `/` rounds toward zero, and `mod` is what it leaves.
    case BinaryOp::divide: return right == 0 ? ErrorKind::division : integer(left / right, ints);
    case BinaryOp::modulo: return right == 0 ? ErrorKind::division : integer(left - left / right * right, ints);
    default: return compare(op, left, right);
  }
}

Result<Value> on_reals(BinaryOp op, double left, double right) {
  switch (op) {
    case BinaryOp::add: return real(left + right);
    case BinaryOp::subtract: return real(left - right);
    case BinaryOp::multiply: return real(left * right);
    case BinaryOp::divide: return right == 0 ? ErrorKind::division : real(left / right);
    default: return compare(op, left, right);
  }
}

}  // namespace

Result<Value> apply(ast::UnaryOp op, const Value& operand, IntRange ints) {
  if (op == ast::UnaryOp::logical_not) return Value{!std::get<bool>(operand)};
  if (const auto* whole = std::get_if<std::int64_t>(&operand)) {
    return integer(op == ast::UnaryOp::negate ? -Exact{*whole} : Exact{*whole}, ints);
  }
  const double number = std::get<double>(operand);
  if (op == ast::UnaryOp::negate) return -number;
  constexpr double beyond_every_int = 1e30;
  return std::abs(number) > beyond_every_int ? ErrorKind::overflow : integer(static_cast<Exact>(number), ints);
}

Result<Value> apply(BinaryOp op, const Value& left, const Value& right, IntRange ints) {
  if (is<std::int64_t>(left) && is<std::int64_t>(right)) {
    return on_ints(op, std::get<std::int64_t>(left), std::get<std::int64_t>(right), ints);
  }
  if (is<double>(left) || is<double>(right)) return on_reals(op, widened(left), widened(right));
  if (op == BinaryOp::logical_and) return Value{std::get<bool>(left) && std::get<bool>(right)};
  if (op == BinaryOp::logical_or) return Value{std::get<bool>(left) || std::get<bool>(right)};
  return Value{(left == right) == (op == BinaryOp::equal)};  // two bools or two pointers
}

}  // namespace epl::semantics
