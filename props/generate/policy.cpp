#include "props/generate/policy.h"

#include <fmt/core.h>

#include "support/source.h"
#include "support/text.h"

namespace epl::props {
namespace {

/// The kinds in their order, then `directed` with one kind of theme alone, and with none.
constexpr std::array<std::string_view, 9> generator_names{"uniform", "swarm",    "directed",   "guided",  "sizes",
                                                          "values",  "spelling", "optimisers", "ordinary"};

Policy policy_at(std::size_t place) {
  constexpr std::size_t kinds = 4;
  if (place < kinds) return {static_cast<GeneratorKind>(place)};
  Policy policy;
  constexpr std::array<Choice, 4> themes{"theme.sizes", "theme.values", "theme.spelling", "theme.optimisers"};
  for (std::size_t i = 0; i < themes.size(); ++i) policy.values[themes[i].index] = i == place - kinds ? 100 : 0;
  policy.values[(place - kinds < themes.size() ? Choice("program.ordinary") : Choice("program.layout")).index] = 0;
  return policy;
}

std::string name_from(std::size_t place, const Policy& policy) {
  const Policy base = policy_at(place);
  std::string name(generator_names.at(place));
  for (std::size_t i = 0; i < usual_choices.size(); ++i) {
    if (policy.values[i] != base.values[i]) name += fmt::format("+{}={}", usual_choices[i].name, policy.values[i]);
  }
  return name;
}

}  // namespace

std::string name_of(const Policy& policy) {
  std::string shortest = name_from(static_cast<std::size_t>(policy.kind), policy);
  for (std::size_t place = 0; place < generator_names.size(); ++place) {
    if (policy_at(place).kind != policy.kind) continue;
    if (std::string name = name_from(place, policy); name.size() < shortest.size()) shortest = std::move(name);
  }
  return shortest;
}

Policy policy_named(std::string_view name) {
  const std::size_t plus = std::min(name.find('+'), name.size());
  Policy policy = policy_at(place_among(generator_names, name.substr(0, plus), "generator"));
  std::array<std::string_view, usual_choices.size()> choices;
  std::ranges::transform(usual_choices, choices.begin(), &UsualChoice::name);
  for (const std::string_view setting : split(name.substr(std::min(plus + 1, name.size())), '+')) {
    const std::size_t equals = std::min(setting.find('='), setting.size());
    const std::size_t choice = place_among(choices, setting.substr(0, equals), "choice");
    const std::int64_t value = to_integer(trim(setting.substr(std::min(equals + 1, setting.size())))).value_or(-1);
    if (value < 0 || value > 100) throw InputError(fmt::format("expected {}=N with N in 0..100", choices[choice]));
    policy.values[choice] = static_cast<std::uint8_t>(value);
  }
  return policy;
}

}  // namespace epl::props
