#include "props/foreign/shrinking.h"

#include "props/faults/traits.h"
#include "props/foreign/check.h"
#include "support/match.h"

namespace epl::props {
namespace {

/// A command that fails at random passes each of these with a chance of one half at most.
constexpr std::uint64_t last_confirmations = 3;

constexpr std::uint64_t last_renamings = 2;

class SameSymptom {
 public:
  SameSymptom(const Case& original, Failure failure, Setting setting, Caller& caller, bool any_wrong_run)
      : any_wrong_run_(any_wrong_run && !is_of_the_command(failure.kind)),
        failure_(std::move(failure)),
        setting_(std::move(setting)),
        caller_(caller),
        traits_(traits_of(original.program)) {
    const semantics::Run run = run_reference(original.program, original.input, setting_);
    well_defined_ = is_well_defined(run, *setting_.target);
    // An edit can make a loop endless, and each such candidate costs all its fuel.
    setting_.options.fuel = std::max<std::uint64_t>(1000, 2 * run.steps);
  }

  bool operator()(const Case& candidate) {
    const Traits traits = traits_of(candidate.program);
    if ((traits & ~traits_).any()) return false;
    if (well_defined_ &&
        !is_well_defined(run_reference(candidate.program, candidate.input, setting_), *setting_.target))
      return false;
    try {
      std::optional<Failure> found = check_foreign(candidate.program, setting_, {&candidate.input, 1}, caller_).failure;
      if (!found || (any_wrong_run_ ? is_of_the_command(found->kind) : found->symptom != failure_.symptom))
        return false;
      found->options = failure_.options;
      failure_ = std::move(*found);
      traits_ = traits;
      return true;
    } catch (const TooLarge&) {
      return false;
    } catch (const Interrupted&) {
      return false;
    }
  }

  [[nodiscard]] const Failure& failure() const { return failure_; }

 private:
  bool any_wrong_run_;
  Failure failure_;
  Setting setting_;
  Caller& caller_;
  Traits traits_;
  bool well_defined_ = false;
};

}  // namespace

ShrunkFailure shrink_foreign(Case failing, Failure failure, const Setting& setting, const Language& language,
                             const ShrinkBudget& budget) {
  const ShrunkFailure unshrunk{{failing, 0, false}, failure};
  ShrunkFailure result = unshrunk;
  // What a flaky command says about a candidate shows nothing.
  if (failure.kind == Failure::Kind::flaky) return result;
  const bool hangs = failure.kind == Failure::Kind::hang;
  Caller caller(setting);
  Caller patient(setting);
  try {
    if (hangs) caller.lose_patience(failing.program);
    const Features own = syntax::analyse(failing.program).features | Features{Feature::skip};
    SameSymptom same_symptom(failing, std::move(failure), setting, caller, budget.any_wrong_run);
    // A candidate that differs only in its input needs no new translation, so the calls are counted apart.
    const std::uint64_t most = budget.foreign_calls.value_or(foreign_shrink_calls);
    const ShrinkBudget calls{.interrupted = [&] {
      return caller.calls() + last_confirmations + last_renamings >= most || budget.interrupted();
    }};
    result.shrunk = shrink(std::move(failing), {language.features & own, language.ints}, std::ref(same_symptom), calls);
    result.failure = same_symptom.failure();
    for (std::uint64_t i = 0; i < (hangs ? 1 : last_confirmations); ++i)
      confirm(result.failure, result.shrunk.smallest.program, setting, patient);
    // With less patience, a program that is only slow may have passed for one that hangs.
    if (hangs && result.failure.kind != Failure::Kind::hang) result = unshrunk;
  } catch (const Interrupted&) {
    result.shrunk.complete = false;
  }
  result.shrunk.calls = caller.calls() + patient.calls();
  return result;
}

}  // namespace epl::props
