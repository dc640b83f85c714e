#include "proofs/addresses/proof.h"

#include <fmt/core.h>

namespace epl::proofs {

using symbolic::Satisfiable;

// Nearly always all of them hold, and one question shows that.
Outcome Proof::outcome() && {
  Outcome outcome;
  Term any = truth(false);
  for (const Obligation& each : obligations_) any = any || each.counterexample.value_or(truth(true));
  if (logic_.decider.solve_unless_refuted(any) == Satisfiable::no) {
    outcome.proved = static_cast<unsigned>(obligations_.size());
  } else {
    for (auto next = obligations_.begin(); next != obligations_.end() && !outcome.refuted; ++next)
      decide(*next, outcome);
  }
  outcome.solver_calls = static_cast<unsigned>(logic_.decider.solver_calls() - earlier_calls_);
  return outcome;
}

// A product of unknowns is at first an unknown function. A refutation counts only if it survives its real meaning.
void Proof::decide(const Obligation& obligation, Outcome& outcome) {
  symbolic::Decider& decider = logic_.decider;
  Satisfiable answer =
      obligation.counterexample ? decider.solve_unless_refuted(*obligation.counterexample) : Satisfiable::unknown;
  if (answer == Satisfiable::yes) answer = decider.solve(*obligation.counterexample, symbolic::Arithmetic::exact);
  if (answer == Satisfiable::no) ++outcome.proved;
  if (answer == Satisfiable::unknown) {
    ++outcome.unknown;
    outcome.problem = obligation.counterexample ? "is not decided: the solver has reached its limit"
                                                : "is not decided: its code is not plain address code";
  }
  if (answer != Satisfiable::yes) return;
  outcome.refuted = true;
  outcome.problem = obligation.explain();
  if (index_) outcome.index = decider.value(*index_);
}

std::string Proof::shown(Term term) {
  const std::optional<std::int64_t> value = logic_.decider.value(term);
  return value ? std::to_string(*value) : "beyond any int";
}

void Proof::derive(Term hypothesis, Term conclusion) {
  if (logic_.decider.solve_unless_refuted(hypothesis && !conclusion) != Satisfiable::no) give_up();
}

void Proof::require(Term claim, Explain explain) {
  obligations_.push_back({understood_ ? std::optional(given_ && !claim) : std::nullopt, std::move(explain)});
}

void Proof::require(Term claim, std::string otherwise) {
  require(claim, [text = std::move(otherwise)] { return text; });
}

void Proof::require_same_error(Term reference_fails, Term code_fails, Term code_goes_on, std::string_view error) {
  require(choose(reference_fails, code_fails, code_goes_on), [this, reference_fails, error] {
    return logic_.decider.value(reference_fails) == 1
               ? fmt::format("does not stop with the error {} when the reference does", error)
               : "stops the machine when the reference goes on";
  });
  assume(!reference_fails);
}

void Proof::require_layout(Term start, Term lower, Term upper, Term size, Term extent,
                           const std::function<Located(Term)>& element_at) {
  const Located found = element_at(*index_);
  const Term offset = (*index_ - lower) * size;
  require(found.is_clean && equal(found.address, start + offset), [this, found, start, offset] {
    return fmt::format("is sought at offset {} of its array, but lies at offset {}", shown(found.address - start),
                       shown(offset));
  });
  const symbolic::Span element{found.address, size};
  require(symbolic::Span{start, extent}.holds(element), "does not lie inside its array");
  const Term other = terms().unknown("other");
  require(implies(lower <= other && other <= upper && !equal(other, *index_),
                  element.is_apart_from({element_at(other).address, size})),
          "shares a cell with another element");
}

void Proof::require_disjoint(Term taken, Term start) {
  require(taken <= start, [this, taken, start] {
    return fmt::format("starts at {}, but the cells before {} are taken", shown(start), shown(taken));
  });
}

}  // namespace epl::proofs
