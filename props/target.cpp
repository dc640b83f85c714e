#include "props/target.h"

#include <fmt/core.h>

#include "props/targets/am.h"
#include "props/targets/display.h"
#include "support/text.h"

namespace epl::props {

std::span<const Target* const> targets() {
  static const std::array all{&am_target(), &display_target()};
  return all;
}

const Target& target_named(std::string_view name) {
  std::vector<std::string> known;
  for (const Target* target : targets()) {
    if (target->name() == name) return *target;
    known.emplace_back(target->name());
  }
  throw InputError(fmt::format("there is no target '{}'; this epl has: {}", name, join(known, ", ")));
}

std::pair<const Target*, MutantInfo> mutant_named(std::string_view name) {
  std::vector<std::string> known;
  for (const Target* target : targets()) {
    for (const MutantInfo& mutant : target->mutants()) {
      if (mutant.name == name) return {target, mutant};
      known.emplace_back(mutant.name);
    }
  }
  const std::string near = suggestion(name, known);
  throw InputError(fmt::format("there is no mutant '{}'{}", name, near.empty() ? "; 'epl mutants' lists them" : near));
}

Setting setting_for(std::string_view mutant) {
  const auto [target, info] = mutant_named(mutant);
  Setting setting{target, {}};
  setting.options.mutant = mutant;
  setting.options.booleans = info.needs.booleans.value_or(Booleans::strict);
  setting.options.collector = info.needs.collector.value_or(false);
  return setting;
}

}  // namespace epl::props
