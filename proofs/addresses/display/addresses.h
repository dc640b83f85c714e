#pragma once

#include "compiler/display/retrieve_layout.h"
#include "proofs/addresses/prover.h"
#include "proofs/addresses/report.h"

namespace epl::proofs {

/// Proves that the emitted instructions compute the addresses of the retrieve relation's layout without overflow, for
/// all subscripts and wherever the frames are in the stack, and that each prologue and epilogue keeps the display.
Report prove_addresses(const syntax::Analysis& analysis, const display::Translation& translation,
                       const display::Layout& layout, Prover& prover);

}  // namespace epl::proofs
