#include "proofs/logic/real.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace epl::symbolic {
namespace {

constexpr Wide infinite_key = 0x7FF0'0000'0000'0000;

}  // namespace

Term real_operation(Operator op, std::vector<Term> operands) {
  Terms& terms = operands.front().terms();
  const std::optional<Wide> left = operands.front().number();
  const std::optional<Wide> right = operands.back().number();
  return left && right ? terms.number(compute_real(op, *left, *right)) : terms.make({op, 0, std::move(operands)});
}

Wide key_of(double real) {
  const Wide rank = std::isnan(real) ? infinite_key : std::bit_cast<std::int64_t>(std::abs(real));
  return real < 0 ? -rank : rank;
}

double real_with_key(Wide key) {
  const Wide finite = std::clamp(key, -infinite_key, infinite_key);
  const auto size = std::bit_cast<double>(static_cast<std::int64_t>(finite < 0 ? -finite : finite));
  return key < 0 ? -size : size;
}

Wide compute_real(Operator op, Wide left, Wide right) {
  const double x = real_with_key(left);
  const double y = real_with_key(right);
  constexpr double beyond_every_int = 0x1p100;
  switch (op) {
    case Operator::real_sum: return key_of(x + y);
    case Operator::real_product: return key_of(x * y);
    case Operator::real_quotient: return right == 0 ? infinite_key : key_of(x / y);
    case Operator::widened: return key_of(static_cast<double>(left));
    default: return static_cast<Wide>(std::clamp(x, -beyond_every_int, beyond_every_int));
  }
}

Term is_finite(Term real) { return within(real, 1 - infinite_key, infinite_key - 1); }

Term real_sum(Term left, Term right) {
  return choose(equal(left, 0), right,
                choose(equal(right, 0), left, real_operation(Operator::real_sum, {left, right})));
}

Term real_product(Term left, Term right) {
  if (left.number() == key_of(1.0)) return right;
  if (right.number() == key_of(1.0)) return left;
  return choose(equal(left, 0) || equal(right, 0), left.terms().number(0),
                real_operation(Operator::real_product, {left, right}));
}

Term real_quotient(Term dividend, Term divisor) {
  if (divisor.number() == key_of(1.0)) return dividend;
  return choose(equal(dividend, 0), dividend, real_operation(Operator::real_quotient, {dividend, divisor}));
}

Term widened(Term whole) { return choose(equal(whole, 0), whole, real_operation(Operator::widened, {whole})); }
Term truncated(Term real) { return choose(equal(real, 0), real, real_operation(Operator::truncated, {real})); }

}  // namespace epl::symbolic
