#include "props/generator/swarm.h"

#include <vector>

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

}  // namespace

Swarm::Swarm(Features allowed, Random& random) {
  for (const Feature feature : allowed.list()) {
    if (random.percent(percent_kept(feature))) features_.add(feature);
  }
  features_ = usable(features_);
  for (std::uint8_t& factor : factors_) factor = random.one_of<std::uint8_t>({0, 1, 1, 2, 2, 2, 4, 8});

  std::vector<Hazard> hazards{Hazard::overflow};
  if (has(Feature::division) || has(Feature::modulo)) hazards.push_back(Hazard::divisor);
  if (has(Feature::arrays)) hazards.insert(hazards.end(), 3, Hazard::index);
  if (has(Feature::pointers)) hazards.push_back(Hazard::nil);
  if (has(Feature::variants)) hazards.insert(hazards.end(), {Hazard::variant, Hazard::tag_value});
  if (random.percent(18)) hazard_ = random.pick(hazards);
}

}  // namespace epl::props
