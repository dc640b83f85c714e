// Decides whether a smaller case still shows the fault.
#include "props/shrink/shrink.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

class SameFailure {
 public:
  SameFailure(const Case& original, const Failure& failure, const Setting& setting, Pursuit& pursuit,
              bool any_wrong_run)
      : first_(failure),
        last_(failure),
        setting_(setting),
        pursuit_(pursuit),
        any_wrong_run_(any_wrong_run && is_wrong_run(failure.kind)),
        well_defined_(setting.subject->is_well_defined(original, setting)) {
    // An edit can make a loop endless, and each such candidate costs all its fuel.
    constexpr std::uint64_t least_fuel = 1000;
    const semantics::Run run = run_reference(original.program, original.input, setting);
    const std::uint64_t needed = is<Limit>(*run.ending) ? steps_to_failure(original) : run.steps;
    setting_.options.fuel = std::max(least_fuel, 2 * needed);
  }

  bool operator()(const Case& candidate) {
    if (well_defined_ && !setting_.subject->is_well_defined(candidate, setting_)) return false;
    std::optional<Failure> found = same_failure_of(candidate, setting_);
    if (!found) return false;
    pursuit_.accept(candidate);
    last_ = std::move(*found);
    last_.options = first_.options;
    return true;
  }

  [[nodiscard]] const Failure& last() const { return last_; }

 private:
  std::optional<Failure> same_failure_of(const Case& candidate, const Setting& setting) try {
    std::optional<Failure> found = pursuit_.failure_of(candidate, setting);
    const bool is_same = found && found->stage == first_.stage &&
                         (any_wrong_run_ ? is_wrong_run(found->kind) : shows_symptom(*found, first_.symptom));
    return is_same ? found : std::nullopt;
  } catch (const TooLarge&) {
    return std::nullopt;
  } catch (const Interrupted&) {
    return std::nullopt;
  }

  /// For a program that fails on its way and never ends.
  std::uint64_t steps_to_failure(const Case& original) {
    const std::uint64_t most = setting_.options.fuel.value_or(semantics::default_fuel);
    std::uint64_t fuel = 1;
    while (fuel < most && !same_failure_of(original, setting_.with_fuel(fuel))) fuel *= 4;
    return fuel;
  }

  const Failure& first_;
  Failure last_;
  Setting setting_;
  Pursuit& pursuit_;
  bool any_wrong_run_;
  bool well_defined_;
};

}  // namespace

ShrunkFailure shrink_failure(const Case& failing, const Failure& failure, const Setting& setting,
                             const Language& language, const ShrinkPlan& plan) {
  const ShrunkFailure unshrunk{{failing, 0, false}, failure};
  ShrunkFailure result = unshrunk;
  // What a flaky command says about a candidate shows nothing.
  if (failure.kind == Failure::Kind::flaky) return result;
  // What puts the result may lie outside the language.
  Language allowed = language;
  allowed.features = usable(language.features) | syntax::analyse(failing.program).features;
  // So may the literals of a dialect's wider ints.
  ast::walk(failing.program, [&](const ast::Constant& constant) {
    if (is<std::int64_t>(constant) && !language.ints.holds(std::get<std::int64_t>(constant)))
      allowed.ints = setting.language().ints;
  });
  try {
    const std::unique_ptr<Pursuit> pursuit = setting.subject->pursue(failing, failure, setting);
    SameFailure same_failure(failing, failure, setting, *pursuit, plan.any_wrong_run);
    const ShrinkBudget budget{plan.budget.value_or(setting.subject->costs().shrink_budget), plan.interrupted};
    result.shrunk = shrink(failing, allowed, std::ref(same_failure), budget, pursuit.get());
    result.failure = same_failure.last();
    const std::uint64_t candidates = std::exchange(result.shrunk.calls, pursuit->spent(result.shrunk.calls));
    if (!pursuit->confirm(result.shrunk.smallest, result.failure, plan.interrupted())) result = unshrunk;
    result.shrunk.calls = pursuit->spent(candidates);
  } catch (const Interrupted&) {
    result.shrunk.complete = false;
  }
  return result;
}

}  // namespace epl::props
