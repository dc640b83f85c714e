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
  int cells_made = 0;
};

/// The standard input ends behind the candidate's words. New cells lie far apart.
Valuation valuation_of(const Candidate& candidate);
Wide address_of_new_cell(Wide number);

// The relation must be for `Sizes::ample`.
Trace trace_source(const Subject& subject, const Relation& relation, Terms& terms, Valuation& valuation,
                   std::size_t steps);
Trace trace_machine(const Relation& relation, Terms& terms, Valuation& valuation, std::size_t steps);

}  // namespace epl::symbolic
