#include "props/generate/swarm.h"

#include "support/small_vector.h"

namespace epl::props {
namespace {

std::size_t percent_kept(Feature feature) {
  switch (feature) {
    case Feature::header:
    case Feature::no_header: return 100;
    case Feature::branches:
    case Feature::while_loops:
    case Feature::procedures: return 92;
    case Feature::pointers: return 55;
    case Feature::get: return 6;  // without a standard input, such a program stops with an error
    default: return 75;
  }
}

Features needed_by(Hazard hazard) {
  switch (hazard) {
    case Hazard::nil: return {Feature::pointers};
    case Hazard::variant:
    case Hazard::tag_value: return {Feature::records, Feature::variants};
    default: return {};
  }
}

}  // namespace

Swarm::Swarm(const Language& language, const Policy& policy, Random& random) : policy_(policy) {
  usable(language.features).for_each([&](Feature feature) {
    features_.add(only_if(random.percent(percent_kept(feature)) || policy.kind == GeneratorKind::uniform, feature));
  });
  features_ = usable(features_);
  // Commands have 32 draws and expressions 32, used or not, so that a new rule leaves a seed's other choices alone.
  constexpr std::size_t first_for_expressions = Choice("number.leaf").index;
  for (const std::span<std::uint8_t> table :
       {std::span(factors_).first(first_for_expressions), std::span(factors_).subspan(first_for_expressions)}) {
    for (std::size_t rule = 0; rule < 32; ++rule) {
      const auto factor = random.one_of<std::uint8_t>({0, 1, 1, 2, 2, 2, 4, 8});
      if (rule < table.size()) table[rule] = factor;
    }
  }
  choose_hazard(random);
  deepest_routine_ = random.one_of<std::size_t>({1, 2, 2, 3, 4, 6});
  deepest_routine_ = std::min(deepest_routine_, language.capacities.levels.value_or(deepest_routine_));
  recursion_limit_ = random.between(2, 6);
}

void Swarm::choose_hazard(Random& random) {
  SmallVector<Hazard, 8> hazards;
  hazards.push_back(Hazard::overflow);
  if (has(Feature::division) || has(Feature::modulo)) hazards.push_back(Hazard::divisor);
  if (has(Feature::arrays)) hazards.extend(3, Hazard::index);
  if (has(Feature::pointers)) hazards.push_back(Hazard::nil);
  if (has(Feature::variants)) {
    hazards.push_back(Hazard::variant);
    hazards.push_back(Hazard::tag_value);
  }
  if (random.percent(chance("program.hazard"))) hazard_ = random.pick(hazards);
  if (is_directed()) favoured_ = needed_by(hazard_);
}

}  // namespace epl::props
