#include "proofs/logic/substitution.h"

#include <utility>

#include "proofs/logic/real.h"

namespace epl::symbolic {
namespace {

Term with_operands(Term term, std::vector<Term> parts) {
  switch (term->op) {
    case Operator::negation: return !parts[0];
    case Operator::conjunction: return parts[0] && parts[1];
    case Operator::at_most: return parts[0] <= term->constant;
    case Operator::equals: return equal(parts[0], term->constant);
    case Operator::sum: {
      Term total = term.terms().number(term->constant);
      for (std::size_t i = 0; i < parts.size(); ++i) total = total + parts[i] * term->factors[i];
      return total;
    }
    case Operator::group: return parts[0];
    case Operator::choice: return choose(parts[0], parts[1], parts[2]);
    case Operator::product: return parts[0] * parts[1];
    case Operator::quotient: return quotient(parts[0], parts[1]);
    case Operator::remainder: return remainder(parts[0], parts[1]);
    default: return real_operation(term->op, std::move(parts));
  }
}

}  // namespace

Substitution numbers_fixed_by(Term formula) {
  using Numbers = std::unordered_map<std::uint32_t, Term>;
  const auto putting = [](Numbers numbers) {
    return Substitution([known = std::move(numbers)](Term unknown, Substitution&) {
      const auto found = known.find(unknown->id);
      return found != known.end() ? found->second : unknown;
    });
  };
  std::vector<Term> equations = conjuncts_of(formula);
  Numbers numbers;
  for (const Term each : equations) {
    const Term bare = each->op == Operator::negation ? !each : each;
    if (bare->is_unknown()) numbers.emplace(bare->id, formula.terms().truth(bare == each));
  }
  std::erase_if(equations, [](Term each) { return each->op != Operator::equals; });
  for (std::size_t before = numbers.size() + 1; std::exchange(before, numbers.size()) != numbers.size();) {
    Substitution so_far = putting(numbers);
    for (const Term equation : equations) {
      const Term now = *so_far(equation);
      if (now->op == Operator::equals && now->operands[0]->is_unknown())
        numbers.emplace(now->operands[0]->id, formula.terms().number(now->constant));
    }
  }
  return putting(std::move(numbers));
}

std::optional<Term> Substitution::operator()(Term term) {
  if (const auto found = done_.find(term->id); found != done_.end()) return found->second;
  const std::optional<Term> result = substituted(term);
  done_.emplace(term->id, result);
  return result;
}

std::optional<Term> Substitution::substituted(Term term) {
  if (term->is_unknown()) return meaning_(term, *this);
  std::vector<Term> parts;
  for (const Term operand : term->operands) {
    const std::optional<Term> part = (*this)(operand);
    if (!part) return std::nullopt;
    parts.push_back(*part);
  }
  return parts == term->operands ? term : with_operands(term, std::move(parts));
}

}  // namespace epl::symbolic
