#include "proofs/machines/am_arithmetic.h"

#include <limits>

#include "proofs/logic/real.h"

namespace epl::symbolic {
namespace {

using AmInts = std::numeric_limits<std::int64_t>;

Term overflows(Term exact) { return !within(exact, AmInts::min(), AmInts::max()); }

}  // namespace

Cell am_arithmetic(Path& path, am::Op op, const Cell& left, const Cell& right) {
  using am::Op;
  const Term is_real = left.is_real || right.is_real;
  if (op == Op::mod) path.stop_if(is_real, Astray{"MOD takes ints"});
  Cell result{is_real, path.terms().number(0), path.terms().number(0)};
  if (!is_real.is(true)) {
    const Term x = left.whole;
    const Term y = right.whole;
    if (op == Op::div || op == Op::mod) path.stop_if(!is_real && equal(y, 0), ErrorKind::division);
    result.whole = op == Op::add    ? x + y
                   : op == Op::sub  ? x - y
                   : op == Op::mult ? x * y
                   : op == Op::div  ? quotient(x, y)
                                    : remainder(x, y);
    if (op == Op::add || op == Op::sub) result.is_marked = !is_real && !equal(left.is_marked, right.is_marked);
    // The machine's ints are in range, even where nothing is known of them.
    const bool may_overflow = op != Op::mod && (op != Op::div || y.number().value_or(-1) == -1);
    if (may_overflow) path.stop_if(!is_real && overflows(result.whole), ErrorKind::overflow);
  }
  if (!is_real.is(false) && op != Op::mod) {
    const Term x = left.as_real();
    const Term y = right.as_real();
    if (op == Op::div) path.stop_if(is_real && equal(y, 0), ErrorKind::division);
    result.key = op == Op::mult  ? real_product(x, y)
                 : op == Op::div ? real_quotient(x, y)
                                 : real_sum(x, op == Op::add ? y : -y);
    path.stop_if(is_real && !is_finite(result.key), ErrorKind::overflow);
  }
  return result;
}

Cell am_conversion(Path& path, am::Op op, const Cell& operand) {
  if (op == am::Op::widen) return Cell::of_real(operand.as_real());
  if (op == am::Op::neg) {
    path.stop_if(!operand.is_real && equal(operand.whole, AmInts::min()), ErrorKind::overflow);
    return {operand.is_real, -operand.whole, -operand.key};
  }
  path.stop_if(operand.is_real && overflows(truncated(operand.key)), ErrorKind::overflow);
  return Cell::of_address(choose(operand.is_real, truncated(operand.key), operand.whole),
                          !operand.is_real && operand.is_marked);
}

Cell am_comparison(Path& /*path*/, am::Op op, const Cell& left, const Cell& right) {
  using am::Op;
  const auto order = [&](Term x, Term y) {
    const Term found = op == Op::lt || op == Op::ge ? x < y : op == Op::gt || op == Op::le ? y < x : equal(x, y);
    return op == Op::ge || op == Op::le || op == Op::ne ? !found : found;
  };
  const Term is_real = left.is_real || right.is_real;
  const Term on_ints = order(left.whole, right.whole);
  return Cell::of_int(
      bit(is_real.is(false) ? on_ints : choose(is_real, order(left.as_real(), right.as_real()), on_ints)));
}

}  // namespace epl::symbolic
