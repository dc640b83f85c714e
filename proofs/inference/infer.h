#pragma once

#include "proofs/inference/token.h"
#include "proofs/logic/decider.h"

namespace epl::symbolic {

/// The layout that the code seems to have.
std::optional<GuessedLayout> infer_layout(const Subject& subject, const Layout& standard, const Scanner& scanner,
                                          Terms& terms, Decider& decider);

}  // namespace epl::symbolic
