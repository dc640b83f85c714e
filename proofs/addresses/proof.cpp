#include "proofs/addresses/proof.h"

#include <fmt/core.h>

#include "support/match.h"

namespace epl::proofs {

void Proof::require(const Formula& claim, const Explain& explain) {
  if (outcome_.refuted) return;
  Answer answer = understood_ ? solver_.prove(given_, claim) : Unknown{"its code is not plain address code"};
  outcome_.solver_calls += understood_ ? 1 : 0;
  if (is<Refuted>(answer) && refinement_) {
    answer = solver_.prove(given_ && *refinement_, claim);
    ++outcome_.solver_calls;
  }
  match(
      answer, [&](Proved) { ++outcome_.proved; },
      [&](const Unknown& unknown) {
        ++outcome_.unknown;
        outcome_.problem = "is not decided: " + unknown.reason;
      },
      [&](const Refuted& refuted) {
        outcome_.refuted = true;
        outcome_.problem = explain(refuted.model);
        if (index_) outcome_.index = refuted.model.eval(*index_, true).get_numeral_int64();
      });
}

void Proof::require(const Formula& claim, const std::string& otherwise) {
  require(claim, [&](const z3::model&) { return otherwise; });
}

void Proof::require_same_error(const Formula& reference_fails, const Formula& code_fails, const Formula& code_goes_on,
                               std::string_view error) {
  require(z3::ite(reference_fails, code_fails, code_goes_on), [&](const z3::model& model) {
    return model.eval(reference_fails, true).is_true()
               ? fmt::format("does not stop with the error {} when the reference does", error)
               : "stops the machine when the reference goes on";
  });
  assume(!reference_fails);
}

void Proof::require_layout(const Formula& start, const Formula& lower, const Formula& upper, const Formula& size,
                           const Formula& extent, const std::function<Located(const Formula&)>& element_at) {
  const Located found = element_at(*index_);
  const Formula offset = (*index_ - lower) * size;
  require(found.is_clean && found.address == start + offset, [&](const z3::model& model) {
    return fmt::format("is sought at offset {} of its array, but lies at offset {}",
                       model.eval(found.address - start, true).get_decimal_string(0),
                       model.eval(offset, true).get_decimal_string(0));
  });
  require(start <= found.address && found.address + size <= start + extent, "does not lie inside its array");
  const Formula other = solver_.variable("other");
  const Formula there = element_at(other).address;
  require(z3::implies(lower <= other && other <= upper && other != *index_,
                      found.address + size <= there || there + size <= found.address),
          "shares a cell with another element");
}

void Proof::require_disjoint(const Formula& taken, const Formula& start) {
  const Formula cell = solver_.variable("cell");
  require(!(cell < taken && start <= cell), [&](const z3::model& model) {
    return fmt::format("starts at {}, but the cells before {} are taken", model.eval(start, true).get_decimal_string(0),
                       model.eval(taken, true).get_decimal_string(0));
  });
}

}  // namespace epl::proofs
