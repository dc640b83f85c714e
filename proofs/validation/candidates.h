// Guesses at the facts of a cut, from one state that arrives there: what its holders and cells now hold, what its way
// there has tested, and what was known before. None of this is trusted.
#pragma once

#include "proofs/validation/knowledge.h"

namespace epl::symbolic {

/// `earlier` are the facts of the cut that the states come from.
std::vector<Term> candidates_from(const Pair& pair, const std::vector<Term>& earlier, const std::vector<Span>& apart,
                                  const Context& context, const Activation& activation, Live live);

}  // namespace epl::symbolic
