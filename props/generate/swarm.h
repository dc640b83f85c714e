// Swarm testing (Groce et al., 2012): each program drops some features and weighs the others anew. A program that does
// few things often reaches cases that one which does everything evenly never meets.
#pragma once

#include <array>

#include "props/generate/programs.h"
#include "support/random.h"

namespace epl::props {

/// The one runtime error that a program risks on purpose. Most risk none, so that they run to their end.
enum class Hazard : std::uint8_t { none, index, divisor, overflow, nil, variant, tag_value };

class Swarm {
 public:
  Swarm(const Language& language, const Policy& policy, Random& random);

  [[nodiscard]] bool has(Feature feature) const { return features_.has(feature); }
  [[nodiscard]] Features features() const { return features_; }
  [[nodiscard]] Hazard hazard() const { return hazard_; }
  [[nodiscard]] bool is_directed() const { return policy_.kind >= GeneratorKind::directed; }
  [[nodiscard]] std::size_t deepest_routine() const { return deepest_routine_; }
  [[nodiscard]] std::int64_t recursion_limit() const { return recursion_limit_; }

  /// What a rule weighs in this program.
  [[nodiscard]] std::size_t weight(Choice rule, Features needs) const {
    if (policy_.kind == GeneratorKind::uniform) return 1;
    const std::size_t factor = factors_[rule.index];
    return policy_[rule] * ((needs & favoured_).empty() ? factor : std::max<std::size_t>(factor, 4));
  }
  /// How often in a hundred this program takes the choice; and the same for one that uses a feature.
  [[nodiscard]] std::size_t chance(Choice choice) const { return policy_[choice]; }
  [[nodiscard]] std::size_t chance(Choice choice, Feature feature) const {
    return favoured_.has(feature) ? (policy_[choice] + 100) / 2 : policy_[choice];
  }

 private:
  void choose_hazard(Random& random);

  Policy policy_;
  Features favoured_;  ///< without which the hazard cannot strike
  Features features_;
  Hazard hazard_ = Hazard::none;
  std::array<std::uint8_t, weight_count> factors_{};
  std::size_t deepest_routine_ = 0;
  std::int64_t recursion_limit_ = 0;
};

}  // namespace epl::props
