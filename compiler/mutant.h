#pragma once

#include <optional>
#include <string_view>

#include "syntax/dialect.h"

namespace epl {

/// A translator with one plausible mistake. Mutants show that the checks can fail.
struct MutantInfo {
  enum class Kind : std::uint8_t {
    address,  ///< the address proofs refute these without running anything
    expression,
    control,
    routine,
    data,
    heap,
    collector,
  };
  /// The options without which the mistake is never made.
  struct Needs {
    std::optional<Booleans> booleans{};
    std::optional<bool> collector{};
  };

  std::string_view name;
  Kind kind;
  std::string_view description;
  Needs needs{};
};

std::string_view name_of(MutantInfo::Kind kind);

}  // namespace epl
