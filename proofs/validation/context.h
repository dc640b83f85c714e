#pragma once

#include "proofs/validation/liveness.h"
#include "proofs/validation/relation.h"
#include "proofs/validation/validate.h"

namespace epl::symbolic {

/// What one try at a proof works with.
struct Context {
  const Task& task;
  const Subject& subject;
  const Relation& relation;
  Decider& decider;
  /// Null in a *plain* proof, where each variable is in its cell at each cut, and no more is known there.
  const Liveness* liveness;

  [[nodiscard]] bool is_plain() const { return liveness == nullptr; }
  [[nodiscard]] bool is_foreign() const { return task.code.stops() == nullptr; }
};

/// Two states that are related, but for operands that may wait. The source has the machine's memory, except in the
/// cells that are apart.
struct Pair {
  SourceState source;
  MachineState machine;
};

/// hypothesis ⇒ claims
struct Goal {
  std::string_view says;
  Term hypothesis;
  Claims claims;
  Arithmetic arithmetic;
  CodePosition pc;

  [[nodiscard]] Term negation() const {
    Term all = hypothesis.terms().truth(true);
    for (const Claim& claim : claims) all = all && claim.formula;
    return hypothesis && !all;
  }
};

}  // namespace epl::symbolic
