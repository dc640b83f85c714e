// Swarm testing (Groce et al., 2012): each program drops some features and weighs the others anew. A program that does
// few things often reaches cases that one which does everything evenly never meets.
#pragma once

#include <array>

#include "props/random.h"
#include "syntax/features.h"

namespace epl::props {

/// The one runtime error that a program risks on purpose. Most risk none, so that they run to their end.
enum class Hazard : std::uint8_t { none, index, divisor, overflow, nil, variant, tag_value };

class Swarm {
 public:
  Swarm(Features allowed, Random& random);

  [[nodiscard]] bool has(Feature feature) const { return features_.has(feature); }
  [[nodiscard]] Features features() const { return features_; }
  [[nodiscard]] Hazard hazard() const { return hazard_; }

  /// What this program multiplies a rule's weight by.
  [[nodiscard]] unsigned factor(std::size_t rule) const { return factors_[rule % factors_.size()]; }

 private:
  Features features_;
  Hazard hazard_ = Hazard::none;
  std::array<std::uint8_t, 64> factors_{};
};

}  // namespace epl::props
