// Decides whether a smaller case still shows the fault.
#pragma once

#include "props/check/subject.h"

namespace epl::props {

class SameFailure {
 public:
  /// With `any_wrong_run`, one kind of wrong run may give way to another.
  SameFailure(const Case& original, const Failure& failure, const Setting& setting, Pursuit& pursuit,
              bool any_wrong_run);

  /// Whether the candidate may be tried at all. That takes no call.
  [[nodiscard]] bool admits(const Case& candidate) const;
  /// Judges it on its own. If it shows the fault, the pursuit goes on from it.
  bool is_shown_by(const Case& candidate);
  [[nodiscard]] bool is_like(const Failure& found) const;

  [[nodiscard]] const Failure& first() const { return first_; }
  /// That of the last candidate which has shown the fault.
  [[nodiscard]] const Failure& last() const { return last_; }
  /// With the little fuel that a candidate gets.
  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] Pursuit& pursuit() const { return pursuit_; }

 private:
  std::optional<Failure> same_failure_of(const Case& candidate, const Setting& setting);
  /// For a program that fails on its way and never ends.
  std::uint64_t steps_to_failure(const Case& original);

  const Failure& first_;
  Failure last_;
  Setting setting_;
  Pursuit& pursuit_;
  bool any_wrong_run_;
  bool well_defined_ = false;
};

}  // namespace epl::props
