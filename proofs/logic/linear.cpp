// The rewriting of integers: sums as linear forms, and comparisons of them.
#include <algorithm>
#include <utility>

#include "proofs/logic/term.h"

namespace epl::symbolic {
namespace {

Wide magnitude(Wide number) { return number < 0 ? -number : number; }

/// The term as a sum whose numbers are at most 2^63, so that two of them can be multiplied.
Node as_sum(Term term) {
  const auto is_small = [](Wide number) { return magnitude(number) <= Wide{1} << 63U; };
  if (term->op != Operator::sum) return {Operator::sum, 0, {term}, {1}};
  if (is_small(term->constant) && std::ranges::all_of(term->factors, is_small)) {
    return {Operator::sum, term->constant, term->operands, term->factors};
  }
  return as_sum(term.terms().make({Operator::group, 0, {term}}));
}

Term from_sum(Terms& terms, Node sum) {
  const bool is_bare = sum.constant == 0 && sum.operands.size() == 1 && sum.factors[0] == 1;
  return is_bare ? sum.operands[0] : terms.make(std::move(sum));
}

/// left + factor × right. The operands of a sum are in the order of their ids.
Node combined(const Node& left, Wide factor, const Node& right) {
  Node sum{Operator::sum, left.constant + factor * right.constant};
  for (std::size_t i = 0, k = 0; i < left.operands.size() || k < right.operands.size();) {
    const bool has_both = i < left.operands.size() && k < right.operands.size();
    const bool takes_left = has_both ? left.operands[i]->id <= right.operands[k]->id : i < left.operands.size();
    const bool takes_right = has_both ? right.operands[k]->id <= left.operands[i]->id : !takes_left;
    const Term operand = takes_left ? left.operands[i] : right.operands[k];
    Wide total = takes_left ? left.factors[i++] : 0;
    if (takes_right) total += factor * right.factors[k++];
    if (total == 0) continue;
    sum.operands.push_back(operand);
    sum.factors.push_back(total);
  }
  return sum;
}

Node scaled(const Node& sum, Wide factor) { return combined({Operator::sum}, factor, sum); }

/// The greatest number that divides all of the sum's.
Wide content(const Node& sum) {
  Wide divisor = magnitude(sum.constant);
  for (const Wide factor : sum.factors) {
    for (Wide rest = magnitude(factor); rest != 0;) divisor = std::exchange(rest, divisor % rest);
  }
  return divisor;
}

Term divided(Terms& terms, Node sum, Wide divisor) {
  sum.constant /= divisor;
  for (Wide& factor : sum.factors) factor /= divisor;
  return from_sum(terms, std::move(sum));
}

/// sum ≤ 0, or sum = 0
Term compared(Terms& terms, Operator op, Node sum) {
  const bool is_equation = op == Operator::equals;
  const auto holds_of = [&](Wide value) { return terms.truth(is_equation ? value == 0 : value <= 0); };
  if (sum.operands.empty()) return holds_of(sum.constant);
  if (sum.factors[0] < 0) {
    // s ≤ 0 is not (1 − s ≤ 0)
    Node opposite = scaled(sum, -1);
    if (is_equation) return compared(terms, op, std::move(opposite));
    ++opposite.constant;
    return !compared(terms, op, std::move(opposite));
  }
  const bool only_grows = std::ranges::all_of(sum.factors, [](Wide factor) { return factor > 0; }) &&
                          std::ranges::all_of(sum.operands, [](Term each) { return each->op == Operator::natural; });
  if (only_grows && sum.constant > 0) return terms.truth(false);
  // A truth value that was made into a number, and is now tested again.
  if (const Term first = sum.operands[0]; sum.operands.size() == 1 && sum.factors[0] == 1 &&
                                          first->op == Operator::choice && first->operands[1].number() &&
                                          first->operands[2].number()) {
    return choose(first->operands[0], holds_of(*first->operands[1].number() + sum.constant),
                  holds_of(*first->operands[2].number() + sum.constant));
  }
  const Wide bound = -std::exchange(sum.constant, 0);
  return terms.make({op, bound, {from_sum(terms, std::move(sum))}});
}

// (k·x) × (m·y) = km · (x × y), which keeps it plain that a multiple of a stride is aligned.
Term multiplied(Term left, Term right) {
  Terms& terms = left.terms();
  const Node x = as_sum(left);
  const Node y = as_sum(right);
  if (x.operands.empty()) return from_sum(terms, scaled(y, x.constant));
  if (y.operands.empty()) return from_sum(terms, scaled(x, y.constant));
  const Term bare = terms.make({Operator::product, 0, {divided(terms, x, content(x)), divided(terms, y, content(y))}});
  return from_sum(terms, {Operator::sum, 0, {bare}, {content(x) * content(y)}});
}

}  // namespace

Term operator+(Term left, Term right) {
  return left.terms().recall(Terms::Operation::add, left, right,
                             [&] { return from_sum(left.terms(), combined(as_sum(left), 1, as_sum(right))); });
}

Term operator-(Term left, Term right) {
  return left.terms().recall(Terms::Operation::subtract, left, right,
                             [&] { return from_sum(left.terms(), combined(as_sum(left), -1, as_sum(right))); });
}

Term operator*(Term left, Term right) {
  return left.terms().recall(Terms::Operation::multiply, left, right, [&] { return multiplied(left, right); });
}

Term quotient(Term dividend, Term divisor) {
  Terms& terms = dividend.terms();
  if (const std::optional<Wide> by = divisor.number(); by && *by != 0) {
    if (dividend.number()) return terms.number(*dividend.number() / *by);
    if (content(as_sum(dividend)) % *by == 0) return divided(terms, as_sum(dividend), *by);
  }
  return terms.make({Operator::quotient, 0, {dividend, divisor}});
}

Term remainder(Term dividend, Term divisor) {
  Terms& terms = dividend.terms();
  if (const std::optional<Wide> by = divisor.number(); by && *by != 0) {
    if (dividend.number()) return terms.number(*dividend.number() % *by);
    if (content(as_sum(dividend)) % *by == 0) return terms.number(0);
  }
  return terms.make({Operator::remainder, 0, {dividend, divisor}});
}

std::optional<Term> solved_for(Term unknown, Term sum) {
  const Node form = as_sum(sum);
  const auto found = std::ranges::find(form.operands, unknown);
  if (found == form.operands.end()) return std::nullopt;
  const Wide factor = form.factors[static_cast<std::size_t>(found - form.operands.begin())];
  if (magnitude(factor) != 1) return std::nullopt;
  const Term value = unknown - sum * factor;
  return std::ranges::count(parts_of(value), unknown) == 0 ? std::optional(value) : std::nullopt;
}

Term operator<=(Term left, Term right) {
  if (left.number() && right.number()) return left.terms().truth(*left.number() <= *right.number());
  return left.terms().recall(Terms::Operation::at_most, left, right, [&] {
    return compared(left.terms(), Operator::at_most, combined(as_sum(left), -1, as_sum(right)));
  });
}

Term equal(Term left, Term right) {
  if (left == right) return left.terms().truth(true);
  if (left->is_truth_value()) return choose(left, right, !right);
  if (left.number() && right.number()) return left.terms().truth(false);
  return left.terms().recall(Terms::Operation::equal, left, right, [&] {
    return compared(left.terms(), Operator::equals, combined(as_sum(left), -1, as_sum(right)));
  });
}

}  // namespace epl::symbolic
