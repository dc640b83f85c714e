#include "proofs/logic/decider.h"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "proofs/logic/substitution.h"
#include "proofs/logic/witnesses.h"
#include "proofs/solver/solver.h"
#include "support/match.h"

namespace epl::symbolic {

using proofs::Formula;

namespace {

/// Rewriting takes the 2 out of x × 2 y, but not out of x × (y + z). Where z turns out to be y, these say that both
/// agree.
std::vector<Term> doublings(std::vector<Term> products) {
  constexpr std::size_t most = 8;
  std::erase_if(products, [](Term part) { return part->op != Operator::product; });
  std::vector<Term> facts;
  for (std::size_t i = 0; i < 2 * products.size() && products.size() <= most; ++i) {
    const Term whole = products[i / 2];
    const Term sum = whole->operands[i % 2];
    if (sum->op != Operator::sum || sum->operands.size() < 2) continue;
    for (std::size_t k = 0; k < 2 * products.size(); ++k) {
      const Term half = products[k / 2];
      const Term is_twice =
          equal(sum, half->operands[k % 2] * 2) && equal(whole->operands[1 - i % 2], half->operands[1 - k % 2]);
      facts.push_back(implies(is_twice, equal(whole, half * 2)));
    }
  }
  return facts;
}

Term with_known_operands(Term formula) {
  std::vector<Term> functions = parts_of(formula);
  std::erase_if(functions, [](Term part) { return part->op < Operator::product; });
  if (functions.empty()) return formula;
  Substitution known = numbers_fixed_by(formula);
  Term all = formula;
  for (const Term each : functions) all = all && equal(each, *known(each));
  return all;
}

}  // namespace

class Decider::Session {
 public:
  Session(unsigned linear_limit, unsigned exact_limit, Engine engine)
      : solver(linear_limit), context_(solver.context()), limits_{linear_limit, exact_limit} {
    if (engine == Engine::older) solver.use_older_arithmetic();
  }

  proofs::Answer refute(Term formula, Arithmetic arithmetic) {
    if (std::exchange(limited_for_, arithmetic) != arithmetic)
      solver.set_limit(limits_.at(static_cast<std::size_t>(arithmetic)));
    return solver.prove(question(formula, arithmetic), context_.bool_val(false));
  }

  /// The formula, with what is known of the unknown functions in it.
  Formula question(Term asked, Arithmetic arithmetic) {
    const Term formula = uses_known_operands ? with_known_operands(asked) : asked;
    z3::expr_vector parts(context_);
    // Operands are older than what they are in, so in this order no translation goes deep.
    std::vector<Term> terms = parts_of(formula);
    std::ranges::sort(terms, {}, [](Term term) { return term->id; });
    for (const Term term : terms) {
      translated(term);
      if (const std::optional<Formula> fact = lemma(term, arithmetic)) parts.push_back(*fact);
    }
    for (const Term fact : doublings(terms)) parts.push_back(translated(fact));
    parts.push_back(translated(formula));
    return parts.size() == 1 ? parts[0] : z3::mk_and(parts);
  }

  Formula translated(Term term) {
    if (const auto found = translations_.find(term->id); found != translations_.end()) return found->second;
    z3::expr_vector operands(context_);
    for (const Term operand : term->operands) operands.push_back(translated(operand));
    return translations_.emplace(term->id, translation(term, operands)).first->second;
  }

  proofs::Solver solver;
  Witnesses witnesses;
  std::optional<z3::model> model;
  std::map<std::pair<std::uint32_t, Arithmetic>, Satisfiable> answers;
  std::uint64_t calls = 0;
  bool uses_known_operands = false;
  std::map<Arithmetic, std::uint64_t> undecided;

 private:
  Formula numeral(Wide value) { return context_.int_val(to_text(value).c_str()); }

  Formula applied(const std::string& name, const z3::expr_vector& arguments, const z3::sort& result) {
    z3::sort_vector domain(context_);
    for (unsigned i = 0; i < arguments.size(); ++i) domain.push_back(context_.int_sort());
    return context_.function(name.c_str(), domain, result)(arguments);
  }

  // SMT-LIB's division is Euclidean, which is rounding toward zero if the dividend is not negative.
  static Formula exactly(Operator op, const Formula& left, const Formula& right) {
    if (op == Operator::product) return left * right;
    if (op == Operator::quotient) return z3::ite(left >= 0, left / right, -(-left / right));
    return z3::ite(left >= 0, z3::mod(left, right), -z3::mod(-left, right));
  }

  static bool divides_by_number(Term term) {
    const bool divides = term->op == Operator::quotient || term->op == Operator::remainder;
    return divides && term->operands[1].number().value_or(0) != 0;
  }

  Formula translation(Term term, const z3::expr_vector& operands) {
    constexpr std::array function_names{"times",      "quotient",      "remainder", "real_sum",
                                        "real_times", "real_quotient", "widened",   "truncated"};
    switch (term->op) {
      case Operator::truth: return context_.bool_val(term.is(true));
      case Operator::flag: return applied(term->name, operands, context_.bool_sort());
      case Operator::negation: return !operands[0];
      case Operator::conjunction: return operands[0] && operands[1];
      case Operator::at_most: return operands[0] <= numeral(term->constant);
      case Operator::equals: return operands[0] == numeral(term->constant);
      case Operator::sum: return sum(term, operands);
      case Operator::group: return operands[0];
      case Operator::unknown:
      case Operator::natural: return applied(term->name, operands, context_.int_sort());
      case Operator::choice: return z3::ite(operands[0], operands[1], operands[2]);
      default:
        if (divides_by_number(term)) return exactly(term->op, operands[0], operands[1]);
        return applied(
            function_names.at(static_cast<std::size_t>(term->op) - static_cast<std::size_t>(Operator::product)),
            operands, context_.int_sort());
    }
  }

  Formula sum(Term term, const z3::expr_vector& operands) {
    z3::expr_vector parts(context_);
    for (std::size_t i = 0; i < term->factors.size(); ++i) {
      const Formula operand = operands[static_cast<int>(i)];
      parts.push_back(term->factors[i] == 1 ? operand : Formula(numeral(term->factors[i]) * operand));
    }
    if (term->constant != 0 || parts.empty()) parts.push_back(numeral(term->constant));
    return parts.size() == 1 ? parts[0] : z3::sum(parts);
  }

  std::optional<Formula> lemma(Term term, Arithmetic arithmetic) {
    if (term->op == Operator::natural) return translated(term) >= 0;
    if (term->op < Operator::product || term->operands.size() != 2 || divides_by_number(term)) return std::nullopt;
    const Formula whole = translated(term);
    const Formula left = whole.arg(0);
    const Formula right = whole.arg(1);
    if (arithmetic == Arithmetic::exact && term->op <= Operator::remainder) {
      const Formula definition = whole == exactly(term->op, left, right);
      return term->op == Operator::product ? definition : Formula(right == 0 || definition);
    }
    const bool commutes =
        term->op == Operator::product || term->op == Operator::real_sum || term->op == Operator::real_product;
    return commutes ? std::optional(whole == whole.decl()(right, left)) : std::nullopt;
  }

  z3::context& context_;
  std::array<unsigned, 2> limits_;
  Arithmetic limited_for_ = Arithmetic::linear;
  std::unordered_map<std::uint32_t, Formula> translations_;
};

Decider::Decider(unsigned linear_limit, unsigned exact_limit, Engine engine)
    : session_(std::make_unique<Session>(linear_limit, exact_limit, engine)) {}
Decider::~Decider() = default;

void Decider::use_known_operands() {
  session_->uses_known_operands = true;
  std::erase_if(session_->answers, [](const auto& each) { return each.second == Satisfiable::yes; });
}

Satisfiable Decider::check(Term formula, Arithmetic arithmetic) {
  if (formula->op == Operator::truth) return formula.is(true) ? Satisfiable::yes : Satisfiable::no;
  const auto known = session_->answers.find({formula->id, arithmetic});
  if (known != session_->answers.end()) return known->second;
  return session_->witnesses.satisfy(formula) ? Satisfiable::yes : solve_and_learn(formula, arithmetic);
}

Satisfiable Decider::solve_and_learn(Term formula, Arithmetic arithmetic) {
  const Satisfiable answer = solve(formula, arithmetic);
  if (answer != Satisfiable::yes) return answer;
  Witnesses::Model model;
  for (const Term part : parts_of(formula)) {
    if (part->name.empty()) continue;
    const std::int64_t argument = part->operands.empty() ? 0 : value(part->operands[0]).value_or(0);
    model.try_emplace({part->name, argument}, value(part).value_or(0));
  }
  session_->witnesses.add(std::move(model));
  return answer;
}

Satisfiable Decider::solve(Term formula, Arithmetic arithmetic) {
  if (formula.is(false)) return Satisfiable::no;
  Session& session = *session_;
  ++session.calls;
  const proofs::Answer answer = session.refute(formula, arithmetic);
  if (is<proofs::Refuted>(answer)) session.model = std::get<proofs::Refuted>(answer).model;
  if (is<proofs::Unknown>(answer)) ++session.undecided[arithmetic];
  return session.answers[{formula->id, arithmetic}] = is<proofs::Proved>(answer)    ? Satisfiable::no
                                                      : is<proofs::Refuted>(answer) ? Satisfiable::yes
                                                                                    : Satisfiable::unknown;
}

Satisfiable Decider::solve_unless_refuted(Term formula) {
  const auto known = session_->answers.find({formula->id, Arithmetic::linear});
  return known != session_->answers.end() && known->second == Satisfiable::no ? Satisfiable::no : solve(formula);
}

bool Decider::example_of(Term condition, Term given, Arithmetic arithmetic) {
  if (condition->op == Operator::truth) return condition.is(true);
  if (session_->witnesses.satisfy(given && condition)) return true;
  if (session_->witnesses.satisfy(given && !condition)) return false;
  return solve_and_learn(given, arithmetic) != Satisfiable::yes || value(condition) == 1;
}

std::optional<std::int64_t> Decider::value(Term term) {
  const Formula found = session_->model->eval(session_->translated(term), true);
  if (term->is_truth_value()) return found.is_true() ? 1 : 0;
  std::int64_t number = 0;
  return found.is_numeral_i64(number) ? std::optional(number) : std::nullopt;
}

std::string Decider::smt_lib(Term formula, Arithmetic arithmetic, Satisfiable status) {
  const Formula asked = session_->question(formula, arithmetic);
  const char* answer = status == Satisfiable::yes ? "sat" : status == Satisfiable::no ? "unsat" : "unknown";
  // Division by a number is linear, but the logics that say so leave it out.
  return Z3_benchmark_to_smtlib_string(asked.ctx(), nullptr, "QF_UFNIA", answer, "", 0, nullptr, asked);
}

std::uint64_t Decider::solver_calls() const { return session_->calls; }
std::uint64_t Decider::undecided(Arithmetic arithmetic) const { return session_->undecided[arithmetic]; }

}  // namespace epl::symbolic
