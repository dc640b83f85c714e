// What the proofs of all targets share: trying one claim, with the cache, and adding up the results.
#pragma once

#include <optional>
#include <string>

#include "proofs/addresses/key.h"
#include "proofs/addresses/prover.h"
#include "proofs/addresses/report.h"

namespace epl::proofs {

/// Of the obligations of one claim.
struct Outcome {
  unsigned proved = 0;
  unsigned unknown = 0;
  unsigned solver_calls = 0;
  std::string problem;  ///< why it is refuted or unknown
  bool refuted = false;
  std::optional<std::int64_t> index;  ///< for which it is refuted
};

/// Only what is wholly proved is remembered.
template <class AnyKey, class Attempt>
Outcome recall_or_prove(const AnyKey& key, Prover& prover, Attempt attempt) {
  if (const unsigned proved = prover.cache().recall(key.words())) return {proved};
  Outcome outcome = attempt(prover.logic());
  if (!outcome.refuted && outcome.unknown == 0) prover.cache().remember(key.words(), outcome.proved);
  return outcome;
}

/// `subject` names what the claim is about, given the index that refutes it.
template <class Subject>
void record(Report& report, const Outcome& outcome, Position at, Subject subject) {
  report.proved += outcome.proved;
  report.unknown += outcome.unknown;
  report.solver_calls += outcome.solver_calls;
  if (outcome.refuted || outcome.unknown > 0) [[unlikely]] {
    std::optional<Diagnostic>& first = outcome.refuted ? report.refutation : report.first_unknown;
    if (!first) first = Diagnostic{at, subject(outcome.index) + " " + outcome.problem};
  }
}

}  // namespace epl::proofs
