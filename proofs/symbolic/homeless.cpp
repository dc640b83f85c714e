#include "proofs/symbolic/homeless.h"

namespace epl::symbolic {
namespace {

// All addresses stay above −2^63, where sums of them are still in normal form.
constexpr Wide cells_of_each = Wide{1} << 32U;
constexpr Wide most_variables = Wide{1} << 26U;
constexpr Wide cells_of_a_level = cells_of_each * most_variables;
constexpr Wide last_never_read = -cells_of_a_level * (most_inlined + 1) - 1;

}  // namespace

// There are no routines as arguments, so the visible variable is that of its owner's latest call.
std::size_t level_of(const syntax::VariableInfo& variable, const SourceState& state) {
  std::size_t level = state.inlined.size();
  while (level > 0 && state.inlined[level - 1].callee != variable.owner) --level;
  return level;
}

Homeless::Homeless(const syntax::Analysis& analysis, const Footprints& footprints) : footprints_(footprints) {
  for (const syntax::VariableInfo& variable : analysis.variables) numbers_.emplace(&variable, std::ssize(numbers_) + 1);
}

Span Homeless::span(const syntax::VariableInfo& variable, std::size_t level, Wide extent, Terms& terms) const {
  if (extent > cells_of_each || numbers_.at(&variable) >= most_variables)
    throw TooLarge("this is too large for a proof in which it has no cells", variable.id->at);
  const Wide region = footprints_.is_read(variable) ? -cells_of_a_level * static_cast<Wide>(level) : last_never_read;
  return {terms.number(region - numbers_.at(&variable) * cells_of_each), terms.number(extent)};
}

Term Homeless::is_never_read(Term address) { return address <= last_never_read; }

}  // namespace epl::symbolic
