#pragma once

#include "compiler/register/translator.h"
#include "proofs/addresses/prover.h"
#include "proofs/addresses/report.h"
#include "syntax/analysis.h"

namespace epl::proofs {

/// Proves the address code before register allocation, for all bounds and subscripts. Only the fixed address of each
/// declaration comes from the dictionary. What a name means, and its rank and width, come from the analysis.
Report prove_addresses(const syntax::Analysis& analysis, const reg::Dictionary& dictionary,
                       const reg::Translated& translated, Prover& prover);

}  // namespace epl::proofs
