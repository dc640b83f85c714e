#pragma once

#include "compiler/am/retrieve_layout.h"
#include "proofs/addresses/prover.h"
#include "proofs/addresses/report.h"

namespace epl::proofs {

/// Proves that the emitted instructions compute the addresses of the retrieve relation's layout, for all indices and
/// all chains of frames. Which variable a name means, and how far out its frame is, come from the analysis.
Report prove_addresses(const syntax::Analysis& analysis, const am::Translation& translation, const am::Layout& layout,
                       Prover& prover);

}  // namespace epl::proofs
