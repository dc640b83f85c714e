// Addresses for the variables that have no cell: those that the layout gives none, and those of inlined routines. They
// are negative, so no machine can reach them, and what the code has of their values is for the facts at a cut to say.
#pragma once

#include "proofs/symbolic/footprints.h"
#include "proofs/symbolic/placement.h"

namespace epl::symbolic {

inline constexpr std::size_t most_inlined = 6;

/// Of the variable as it is visible now: 0 if it belongs to a real frame, and else the number of its inlined call.
std::size_t level_of(const syntax::VariableInfo& variable, const SourceState& state);

class Homeless {
 public:
  /// The footprints must outlive it.
  Homeless(const syntax::Analysis& analysis, const Footprints& footprints);

  /// Each variable has cells of its own on each level.
  [[nodiscard]] Span span(const syntax::VariableInfo& variable, std::size_t level, Wide extent, Terms& terms) const;
  /// Whether the address is that of such a variable which is never read, so that its value does not matter.
  static Term is_never_read(Term address);

 private:
  const Footprints& footprints_;
  std::unordered_map<const syntax::VariableInfo*, Wide> numbers_;
};

}  // namespace epl::symbolic
