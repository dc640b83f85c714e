#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "support/source.h"

namespace epl::proofs {

/// What came of trying to prove a program's obligations. Proved, refuted and unknown are never mixed.
struct Report {
  std::uint64_t proved = 0;  ///< cache hits included
  std::uint64_t unknown = 0;
  std::uint64_t solver_calls = 0;
  std::optional<Diagnostic> refutation;  ///< the first, after which no more are tried
  std::optional<Diagnostic> first_unknown;
};

}  // namespace epl::proofs
