// Swarm testing (Groce et al., 2012): each program drops some features and weighs the others anew. A program that does
// few things often reaches cases that one which does everything evenly never meets.
#pragma once

#include <array>

#include "props/generator/generate.h"
#include "props/random.h"
#include "syntax/features.h"

namespace epl::props {

/// The one runtime error that a program risks on purpose. Most risk none, so that they run to their end.
enum class Hazard : std::uint8_t { none, index, divisor, overflow, nil, variant, tag_value };

class Swarm {
 public:
  Swarm(Features allowed, GeneratorKind kind, Random& random);

  /// A swarm with the same hazard, and a few of the other choices made anew.
  [[nodiscard]] Swarm offspring(Features allowed, Random& random) const;

  [[nodiscard]] bool has(Feature feature) const { return features_.has(feature); }
  [[nodiscard]] Features features() const { return features_; }
  [[nodiscard]] Hazard hazard() const { return hazard_; }
  [[nodiscard]] bool is_directed() const { return kind_ == GeneratorKind::directed || kind_ == GeneratorKind::guided; }
  [[nodiscard]] std::size_t deepest_routine() const { return deepest_routine_; }
  [[nodiscard]] std::int64_t recursion_limit() const { return recursion_limit_; }

  /// What a rule weighs in this program.
  [[nodiscard]] std::size_t weight(std::size_t rule, std::size_t usual, Features needs) const {
    if (kind_ == GeneratorKind::uniform) return 1;
    const std::size_t factor = factors_[rule % factors_.size()];
    return usual * ((needs & favoured_).empty() ? factor : std::max<std::size_t>(factor, 4));
  }
  /// How often in a hundred this program takes a chance to use the feature.
  [[nodiscard]] std::size_t chance(Feature feature, std::size_t usual) const {
    return favoured_.has(feature) ? (usual + 100) / 2 : usual;
  }

 private:
  void choose_hazard(Random& random);

  GeneratorKind kind_;
  Features favoured_;  ///< without which the hazard cannot strike
  Features features_;
  Hazard hazard_ = Hazard::none;
  std::array<std::uint8_t, 64> factors_{};
  std::size_t deepest_routine_ = 0;
  std::int64_t recursion_limit_ = 0;
};

}  // namespace epl::props
