// The store of terms, and the rewriting of truth values.
#include "proofs/logic/term.h"

#include <fmt/core.h>

namespace epl::symbolic {

std::string to_text(Wide number) { return fmt::format("{}", number); }

std::size_t Terms::Hash::operator()(const Node* node) const {
  std::size_t hash = static_cast<std::size_t>(node->op) + std::hash<std::string>{}(node->name);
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
  std::unordered_set<std::uint32_t> seen{term->id};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Term operand : parts[i]->operands) {
      if (seen.insert(operand->id).second) parts.push_back(operand);
    }
  }
  return parts;
}

Term operator!(Term formula) {
  if (formula->op == Operator::truth) return formula.terms().truth(formula.is(false));
  return formula->op == Operator::negation ? formula->operands[0]
                                           : formula.terms().make({Operator::negation, 0, {formula}});
}

Term operator&&(Term left, Term right) {
  const auto negates = [](Term one, Term other) { return one->op == Operator::negation && one->operands[0] == other; };
  if (left.is(false) || right.is(true) || left == right) return left;
  if (right.is(false) || left.is(true)) return right;
  if (negates(left, right) || negates(right, left)) return left.terms().truth(false);
  return left.terms().make({Operator::conjunction, 0, {left, right}});
}

Term choose(Term condition, Term if_true, Term if_false) {
  if (condition.is(true) || if_true == if_false) return if_true;
  if (condition.is(false)) return if_false;
  if (if_true->is_truth_value()) return (condition && if_true) || (!condition && if_false);
  if (condition->op == Operator::negation) return choose(!condition, if_false, if_true);
  return condition.terms().make({Operator::choice, 0, {condition, if_true, if_false}});
}

}  // namespace epl::symbolic
