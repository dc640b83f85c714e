// Symbolic runs from the start, along the one path that given inputs take. Calls are really made.
#pragma once

#include "proofs/logic/valuation.h"
#include "proofs/validation/relation.h"
#include "proofs/validation/validate.h"

namespace epl::symbolic {

struct Trace {
  /// A formula that holds on this path, and could be false on another.
  struct Decision {
    Term formula;
    std::int64_t site;  ///< the step or the instruction
    int outcome;        ///< 0 or 1 for a branch; above that, one pair of numbers for each way to stop
  };

  Memory memory;
  std::vector<Effect> effects{};
  std::vector<Decision> decisions{};
  Ending ending = Limit::fuel;
  int words_read = 0;
};

/// The standard input ends behind the candidate's words.
Valuation valuation_of(const Candidate& candidate);

// The relation must be for `Sizes::ample`. A run that takes more steps, or whose formulas grow too large, ends with a
// limit.
Trace trace_source(const Subject& subject, const Relation& relation, Terms& terms, Valuation& valuation,
                   std::size_t steps);
Trace trace_machine(const Relation& relation, Terms& terms, Valuation& valuation, std::size_t steps);

}  // namespace epl::symbolic
