// What the catalogues of all targets say about a mutant.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "support/source.h"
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
    allocation,  ///< of registers
    optimisation,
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

// For a target's catalogue, whose entries each have an `info`.

template <class Mutant>
std::vector<MutantInfo> infos_of(const std::vector<Mutant>& catalogue) {
  std::vector<MutantInfo> infos;
  infos.reserve(catalogue.size());
  for (const Mutant& mutant : catalogue) infos.push_back(mutant.info);
  return infos;
}

template <class Mutant>
const Mutant& find_mutant(const std::vector<Mutant>& catalogue, const std::string& name) {
  for (const Mutant& mutant : catalogue) {
    if (mutant.info.name == name) return mutant;
  }
  throw InputError("this target has no mutant '" + name + "'");
}

}  // namespace epl
