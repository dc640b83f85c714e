#pragma once

#include "props/failure.h"
#include "props/shrinker/shrink.h"

namespace epl::props {

/// The calls that shrinking one failure may make, those that confirm it included.
inline constexpr std::uint64_t foreign_shrink_calls = 400;

struct ShrunkFailure {
  Shrunk shrunk;  ///< its `calls` are those of the foreign translator or runner
  Failure failure;
};

/// Keeps the failure's symptom, and brings in no construct that the program lacks, so that it stays with one fault.
ShrunkFailure shrink_foreign(Case failing, Failure failure, const Setting& setting, const Language& language,
                             const ShrinkBudget& budget);

}  // namespace epl::props
