#include "props/shrink/same_failure.h"

namespace epl::props {

SameFailure::SameFailure(const Case& original, const Failure& failure, const Setting& setting, Pursuit& pursuit,
                         bool any_wrong_run)
    : first_(failure),
      last_(failure),
      setting_(setting),
      pursuit_(pursuit),
      any_wrong_run_(any_wrong_run && is_wrong_run(failure.kind)) {
  // An edit can make a loop endless, and each such candidate costs all its fuel.
  constexpr std::uint64_t least_fuel = 1000;
  const semantics::Run run = run_reference(original.program, original.input, setting);
  const std::uint64_t needed = is<Limit>(*run.ending) ? steps_to_failure(original) : run.steps;
  setting_.options.fuel = std::max(least_fuel, 2 * needed);
  well_defined_ = setting.subject->is_well_defined(original, setting_);
}

bool SameFailure::admits(const Case& candidate) const {
  return pursuit_.admits(candidate) && (!well_defined_ || setting_.subject->is_well_defined(candidate, setting_));
}

bool SameFailure::is_shown_by(const Case& candidate) {
  std::optional<Failure> found = same_failure_of(candidate, setting_);
  if (!found) return false;
  pursuit_.accept(candidate);
  last_ = std::move(*found);
  last_.options = first_.options;
  return true;
}

bool SameFailure::is_like(const Failure& found) const {
  return found.stage == first_.stage &&
         (any_wrong_run_ ? is_wrong_run(found.kind) : shows_symptom(found, first_.symptom));
}

std::optional<Failure> SameFailure::same_failure_of(const Case& candidate, const Setting& setting) try {
  std::optional<Failure> found = pursuit_.failure_of(candidate, setting);
  return found && is_like(*found) ? found : std::nullopt;
} catch (const TooLarge&) {
  return std::nullopt;
} catch (const Interrupted&) {
  return std::nullopt;
}

std::uint64_t SameFailure::steps_to_failure(const Case& original) {
  const std::uint64_t most = setting_.options.fuel.value_or(semantics::default_fuel);
  std::uint64_t fuel = 1;
  while (fuel < most && !same_failure_of(original, setting_.with_fuel(fuel))) fuel *= 4;
  return fuel;
}

}  // namespace epl::props
