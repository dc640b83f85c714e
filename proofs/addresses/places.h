// The places of a program, as the proofs of all targets see them.
#pragma once

#include <span>

#include "proofs/addresses/report.h"
#include "syntax/analysis.h"

namespace epl::proofs {

/// The place as it is written or, given the last index, with numbers for all its indices. A refuted selector is wrong
/// whatever the indices before it are, so those get their lower bounds.
std::string instance(const ast::Place& place, std::optional<std::int64_t> last_index, const syntax::Analysis& analysis);

/// Code that the translator does not point to would go unproved. Unless it has pointed to that of each place, and
/// `rest_is_covered`, the report gets an unknown.
void require_all_covered(std::span<const ast::Place* const> covered, bool rest_is_covered,
                         const syntax::Analysis& analysis, Report& report);

}  // namespace epl::proofs
