#include "props/generate/policy.h"

#include <fmt/core.h>

#include "support/source.h"
#include "support/text.h"

namespace epl::props {
namespace {

constexpr std::array<std::string_view, 4> generator_names{"uniform", "swarm", "directed", "guided"};

}  // namespace

std::string name_of(const Policy& policy) {
  std::string name(generator_names.at(static_cast<std::size_t>(policy.kind)));
  for (std::size_t i = 0; i < usual_choices.size(); ++i) {
    if (policy.values[i] != usual_choices[i].value)
      name += fmt::format("+{}={}", usual_choices[i].name, policy.values[i]);
  }
  return name;
}

Policy policy_named(std::string_view name) {
  const std::size_t plus = std::min(name.find('+'), name.size());
  Policy policy{static_cast<GeneratorKind>(place_among(generator_names, name.substr(0, plus), "generator"))};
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
