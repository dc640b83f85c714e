// The machine's own arithmetic. The reference has a twin of it, on purpose.
#include <cmath>
#include <limits>

#include "machine/am/machine.h"

namespace epl::am {
namespace {

constexpr std::int64_t least_int = std::numeric_limits<std::int64_t>::min();

}  // namespace

// ⟦ADD⟧(pc, d : z1 : z2, p) = (pc + 1, d : z1 + z2, p), and so on
bool Machine::arithmetic(Op op) {
  if (!has_operands(2)) return false;
  if (are_ints(top(1), top())) [[likely]]
    return integer_arithmetic(op);
  return real_arithmetic(op);
}

bool Machine::integer_arithmetic(Op op) {
  const std::int64_t left = int_of(top(1));
  const std::int64_t right = int_of(top());
  std::int64_t result = 0;
  bool overflows = false;
  if (op == Op::add) {
    overflows = __builtin_add_overflow(left, right, &result);
  } else if (op == Op::sub) {
    overflows = __builtin_sub_overflow(left, right, &result);
  } else if (op == Op::mult) {
    overflows = __builtin_mul_overflow(left, right, &result);
  } else if (right == 0) {
    return stop(ErrorKind::division);
  } else if (left == least_int && right == -1) {
    overflows = op == Op::div;
  } else {
    result = op == Op::div ? left / right : left % right;
  }
  if (overflows) return stop(ErrorKind::overflow);
  const bool into_heap = (op == Op::add || op == Op::sub) && is_one_an_address(top(1), top());
  return replace_two({result, into_heap});
}

bool Machine::real_arithmetic(Op op) {
  if (op == Op::mod) return stuck("MOD takes ints");
  const double left = real_of(top(1));
  const double right = real_of(top());
  if (op == Op::div && right == 0) return stop(ErrorKind::division);
  const double result = op == Op::add    ? left + right
                        : op == Op::sub  ? left - right
                        : op == Op::mult ? left * right
                                         : left / right;
  return std::isinf(result) ? stop(ErrorKind::overflow) : replace_two(result);
}

// NEG, FLOAT and TRUNC
bool Machine::convert(Op op) {
  if (!has_operands(1)) return false;
  Cell& operand = top();
  if (op == Op::widen) {
    operand = real_of(operand);
  } else if (op == Op::neg && is_int(operand)) {
    if (int_of(operand) == least_int) return stop(ErrorKind::overflow);
    operand = -int_of(operand);
  } else if (op == Op::neg) {
    operand = -real_of(operand);
  } else if (!is_int(operand)) {
    if (real_of(operand) >= 0x1p63 || real_of(operand) < -0x1p63) return stop(ErrorKind::overflow);
    operand = static_cast<std::int64_t>(real_of(operand));
  }
  return true;
}

// ⟦LT⟧(pc, d : z1 : z2, p) = (pc + 1, d : 1 if z1 < z2 and 0 otherwise, p), and so on
bool Machine::compare(Op op) {
  if (!has_operands(2)) return false;
  const auto holds = [op](auto left, auto right) {
    return op == Op::lt   ? left < right
           : op == Op::le ? left <= right
           : op == Op::gt ? left > right
           : op == Op::ge ? left >= right
           : op == Op::eq ? left == right
                          : left != right;
  };
  const bool truth =
      are_ints(top(1), top()) ? holds(int_of(top(1)), int_of(top())) : holds(real_of(top(1)), real_of(top()));
  return replace_two(truth ? 1 : 0);
}

bool Machine::has_truth_values(std::size_t count) {
  if (!has_operands(count)) return false;
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_int(top(i)) || (int_of(top(i)) != 0 && int_of(top(i)) != 1)) return stuck("a truth value must be 0 or 1");
  }
  return true;
}

// NOT, AND and OR
bool Machine::logic(Op op) {
  if (!has_truth_values(op == Op::logical_not ? 1 : 2)) return false;
  const std::int64_t right = int_of(top());
  if (op == Op::logical_and) return replace_two(std::min(int_of(top(1)), right));
  if (op == Op::logical_or) return replace_two(std::max(int_of(top(1)), right));
  top() = 1 - right;
  return true;
}

}  // namespace epl::am
