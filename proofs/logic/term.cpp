// The store of terms, and the rewriting of truth values.
#include "proofs/logic/term.h"

#include <fmt/core.h>

namespace epl::symbolic {

std::string to_text(Wide number) { return fmt::format("{}", number); }

std::size_t Terms::Hash::operator()(const Node* node) const {
  std::size_t hash =
      static_cast<std::size_t>(node->op) + (node->name.empty() ? 0 : std::hash<std::string>{}(node->name));
  const auto mix = [&](std::size_t part) { hash = (hash ^ part) * 0x100000001b3U + (hash >> 29U); };
  mix(static_cast<std::size_t>(node->constant));
  for (const Term operand : node->operands) mix(operand->id);
  for (const Wide factor : node->factors) mix(static_cast<std::size_t>(factor));
  return hash;
}

bool Terms::Same::operator()(const Node* left, const Node* right) const {
  return left->op == right->op && left->constant == right->constant && left->operands == right->operands &&
         left->factors == right->factors && left->name == right->name;
}

Terms::Terms() : false_(make({Operator::truth, 0})), true_(make({Operator::truth, 1})) {}

Term Terms::make(Node node) {
  ++requests_;
  if (const auto known = index_.find(&node); known != index_.end()) return Term(*known);
  node.id = static_cast<std::uint32_t>(nodes_.size());
  node.owner = this;
  return Term(*index_.insert(&nodes_.emplace_back(std::move(node))).first);
}

Term Terms::unknown(std::string name, std::vector<Term> arguments) {
  return make({Operator::unknown, 0, std::move(arguments), {}, std::move(name)});
}

Term Terms::flag(std::string name, std::vector<Term> arguments) {
  return make({Operator::flag, 0, std::move(arguments), {}, std::move(name)});
}

std::vector<Term> parts_of(Term term) {
  std::vector<Term> parts{term};
  // Operands are older than what they are in.
  std::vector<bool> seen(term->id);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Term operand : parts[i]->operands) {
      if (seen[operand->id]) continue;
      seen[operand->id] = true;
      parts.push_back(operand);
    }
  }
  return parts;
}

std::vector<Term> conjuncts_of(Term formula) {
  std::vector<Term> found;
  std::unordered_set<std::uint32_t> seen;
  for (std::vector<Term> open{formula}; !open.empty();) {
    const Term next = open.back();
    open.pop_back();
    if (next.is(true) || !seen.insert(next->id).second) continue;
    if (next->op == Operator::conjunction) {
      open.insert(open.end(), next->operands.rbegin(), next->operands.rend());
    } else {
      found.push_back(next);
    }
  }
  return found;
}

Term operator!(Term formula) {
  if (formula->op == Operator::truth) return formula.terms().truth(formula.is(false));
  if (formula->op == Operator::negation) return formula->operands[0];
  Terms& terms = formula.terms();
  return terms.recall(Terms::Operation::negate, formula, formula, [&] {
    return terms.make({Operator::negation, 0, {formula}});
  });
}

Term operator&&(Term left, Term right) {
  const auto negates = [](Term one, Term other) { return one->op == Operator::negation && one->operands[0] == other; };
  if (left.is(false) || right.is(true) || left == right) return left;
  if (right.is(false) || left.is(true)) return right;
  if (negates(left, right) || negates(right, left)) return left.terms().truth(false);
  Terms& terms = left.terms();
  return terms.recall(Terms::Operation::conjoin, left, right, [&] {
    return terms.make({Operator::conjunction, 0, {left, right}});
  });
}

Term choose(Term condition, Term if_true, Term if_false) {
  if (condition.is(true) || if_true == if_false) return if_true;
  if (condition.is(false)) return if_false;
  if (if_true->is_truth_value()) return (condition && if_true) || (!condition && if_false);
  if (condition->op == Operator::negation) return choose(!condition, if_false, if_true);
  return condition.terms().make({Operator::choice, 0, {condition, if_true, if_false}});
}

}  // namespace epl::symbolic
