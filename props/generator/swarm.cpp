#include "props/generator/swarm.h"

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

Swarm::Swarm(Features allowed, GeneratorKind kind, Random& random) : kind_(kind) {
  allowed.for_each([&](Feature feature) {
    features_.add(only_if(random.percent(percent_kept(feature)) || kind == GeneratorKind::uniform, feature));
  });
  features_ = usable(features_);
  for (std::uint8_t& factor : factors_) factor = random.one_of<std::uint8_t>({0, 1, 1, 2, 2, 2, 4, 8});
  choose_hazard(random);
  deepest_routine_ = random.one_of<std::size_t>({1, 2, 2, 3, 4, 6});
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
  if (random.percent(18)) hazard_ = random.pick(hazards);
  if (is_directed()) favoured_ = needed_by(hazard_);
}

Swarm Swarm::offspring(Features allowed, Random& random) const {
  constexpr std::size_t percent_anew = 12;
  const Swarm stranger(allowed, kind_, random);
  Swarm child = *this;
  child.features_ = favoured_;
  for (const Feature feature : allowed.list()) {
    if ((random.percent(percent_anew) ? stranger : *this).has(feature)) child.features_.add(feature);
  }
  child.features_ = usable(child.features_);
  for (std::size_t rule = 0; rule < factors_.size(); ++rule) {
    if (random.percent(percent_anew)) child.factors_[rule] = stranger.factors_[rule];
  }
  return child;
}

}  // namespace epl::props
