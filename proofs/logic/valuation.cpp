#include "proofs/logic/valuation.h"

#include <algorithm>

#include "proofs/logic/real.h"

namespace epl::symbolic {

// total + left × right
Wide Valuation::wrapping_sum(Wide total, Wide left, Wide right) {
  Wide product = 0;
  if (__builtin_mul_overflow(left, right, &product)) is_exact_ = false;
  if (__builtin_add_overflow(total, product, &total)) is_exact_ = false;
  return total;
}

Wide Valuation::operator()(Term term) {
  if (term->operands.empty() && !term->is_unknown()) return term->constant;
  if (const auto found = known_.find(term->id); found != known_.end()) return found->second;
  const Wide value = compute(term);
  known_.emplace(term->id, value);
  return value;
}

Wide Valuation::compute(Term term) {
  const auto operand = [&](std::size_t i) { return i < term->operands.size() ? (*this)(term->operands[i]) : Wide{0}; };
  switch (term->op) {
    case Operator::truth: return term->constant;
    case Operator::flag:
    case Operator::unknown: return unknowns_(term->name, operand(0));
    case Operator::natural: return std::max(Wide{0}, unknowns_(term->name, 0));
    case Operator::negation: return operand(0) == 0 ? 1 : 0;
    case Operator::conjunction: return operand(0) != 0 && operand(1) != 0 ? 1 : 0;
    case Operator::at_most: return operand(0) <= term->constant ? 1 : 0;
    case Operator::equals: return operand(0) == term->constant ? 1 : 0;
    case Operator::sum: {
      Wide total = term->constant;
      for (std::size_t i = 0; i < term->factors.size(); ++i) total = wrapping_sum(total, term->factors[i], operand(i));
      return total;
    }
    case Operator::group: return operand(0);
    case Operator::choice: return operand(operand(0) != 0 ? 1 : 2);
    case Operator::product: return wrapping_sum(0, operand(0), operand(1));
    case Operator::quotient:
      return operand(1) == 0 ? 0 : operand(1) == -1 ? wrapping_sum(0, -1, operand(0)) : operand(0) / operand(1);
    case Operator::remainder: return operand(1) == 0 || operand(1) == -1 ? 0 : operand(0) % operand(1);
    default: return compute_real(term->op, operand(0), operand(1));
  }
}

}  // namespace epl::symbolic
