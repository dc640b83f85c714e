#include "proofs/logic/decider.h"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "proofs/solver/solver.h"
#include "support/match.h"

namespace epl::symbolic {

class Decider::Session {
 public:
  Session(unsigned linear_limit, unsigned exact_limit)
      : solver(linear_limit), context_(solver.context()), limits_{linear_limit, exact_limit} {
    solver.use_older_arithmetic();
  }

  proofs::Answer refute(Term formula, Arithmetic arithmetic) {
    if (std::exchange(limited_for_, arithmetic) != arithmetic)
      solver.set_limit(limits_.at(static_cast<std::size_t>(arithmetic)));
    return solver.prove(question(formula, arithmetic), context_.bool_val(false));
  }

  /// The formula, with what is known of the unknown functions in it.
  z3::expr question(Term formula, Arithmetic arithmetic) {
    z3::expr_vector parts(context_);
    // Operands are older than what they are in, so in this order no translation goes deep.
    std::vector<Term> terms = parts_of(formula);
    std::ranges::sort(terms, {}, [](Term term) { return term->id; });
    for (const Term term : terms) {
      translated(term);
      if (const std::optional<z3::expr> fact = lemma(term, arithmetic)) parts.push_back(*fact);
    }
    parts.push_back(translated(formula));
    return parts.size() == 1 ? parts[0] : z3::mk_and(parts);
  }

  z3::expr translated(Term term) {
    if (const auto found = translations_.find(term->id); found != translations_.end()) return found->second;
    z3::expr_vector operands(context_);
    for (const Term operand : term->operands) operands.push_back(translated(operand));
    return translations_.emplace(term->id, translation(term, operands)).first->second;
  }

  proofs::Solver solver;
  std::optional<z3::model> model;
  std::map<std::pair<std::uint32_t, Arithmetic>, Satisfiable> answers;
  std::uint64_t calls = 0;
  std::map<Arithmetic, std::uint64_t> undecided;

 private:
  z3::expr numeral(Wide value) { return context_.int_val(to_text(value).c_str()); }

  z3::expr applied(const std::string& name, const z3::expr_vector& arguments, const z3::sort& result) {
    z3::sort_vector domain(context_);
    for (unsigned i = 0; i < arguments.size(); ++i) domain.push_back(context_.int_sort());
    return context_.function(name.c_str(), domain, result)(arguments);
  }

  // SMT-LIB's division is Euclidean, which is rounding toward zero if the dividend is not negative.
  static z3::expr exactly(Operator op, const z3::expr& left, const z3::expr& right) {
    if (op == Operator::product) return left * right;
    if (op == Operator::quotient) return z3::ite(left >= 0, left / right, -(-left / right));
    return z3::ite(left >= 0, z3::mod(left, right), -z3::mod(-left, right));
  }

  static bool divides_by_number(Term term) {
    const bool divides = term->op == Operator::quotient || term->op == Operator::remainder;
    return divides && term->operands[1].number().value_or(0) != 0;
  }

  z3::expr translation(Term term, const z3::expr_vector& operands) {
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

  z3::expr sum(Term term, const z3::expr_vector& operands) {
    z3::expr_vector parts(context_);
    for (std::size_t i = 0; i < term->factors.size(); ++i) {
      const z3::expr operand = operands[static_cast<int>(i)];
      parts.push_back(term->factors[i] == 1 ? operand : numeral(term->factors[i]) * operand);
    }
    if (term->constant != 0 || parts.empty()) parts.push_back(numeral(term->constant));
    return parts.size() == 1 ? parts[0] : z3::sum(parts);
  }

  std::optional<z3::expr> lemma(Term term, Arithmetic arithmetic) {
    if (term->op == Operator::natural) return translated(term) >= 0;
    if (term->op < Operator::product || term->operands.size() != 2 || divides_by_number(term)) return std::nullopt;
    const z3::expr whole = translated(term);
    const z3::expr left = whole.arg(0);
    const z3::expr right = whole.arg(1);
    if (arithmetic == Arithmetic::exact && term->op <= Operator::remainder) {
      const z3::expr definition = whole == exactly(term->op, left, right);
      return term->op == Operator::product ? definition : right == 0 || definition;
    }
    const bool commutes =
        term->op == Operator::product || term->op == Operator::real_sum || term->op == Operator::real_product;
    return commutes ? std::optional(whole == whole.decl()(right, left)) : std::nullopt;
  }

  z3::context& context_;
  std::array<unsigned, 2> limits_;
  Arithmetic limited_for_ = Arithmetic::linear;
  std::unordered_map<std::uint32_t, z3::expr> translations_;
};

Decider::Decider(unsigned linear_limit, unsigned exact_limit)
    : session_(std::make_unique<Session>(linear_limit, exact_limit)) {}
Decider::~Decider() = default;

Satisfiable Decider::check(Term formula, Arithmetic arithmetic) {
  if (formula->op == Operator::truth) return formula.is(true) ? Satisfiable::yes : Satisfiable::no;
  const auto known = session_->answers.find({formula->id, arithmetic});
  return known != session_->answers.end() ? known->second : solve(formula, arithmetic);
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

std::optional<std::int64_t> Decider::value(Term term) {
  const z3::expr found = session_->model->eval(session_->translated(term), true);
  if (term->is_truth_value()) return found.is_true() ? 1 : 0;
  std::int64_t number = 0;
  return found.is_numeral_i64(number) ? std::optional(number) : std::nullopt;
}

std::string Decider::smt_lib(Term formula, Arithmetic arithmetic, Satisfiable status) {
  const z3::expr asked = session_->question(formula, arithmetic);
  const char* answer = status == Satisfiable::yes ? "sat" : status == Satisfiable::no ? "unsat" : "unknown";
  // Division by a number is linear, but the logics that say so leave it out.
  return Z3_benchmark_to_smtlib_string(asked.ctx(), nullptr, "QF_UFNIA", answer, "", 0, nullptr, asked);
}

std::uint64_t Decider::solver_calls() const { return session_->calls; }
std::uint64_t Decider::undecided(Arithmetic arithmetic) const { return session_->undecided[arithmetic]; }

}  // namespace epl::symbolic
