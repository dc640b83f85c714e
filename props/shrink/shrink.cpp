#include "props/shrink/shrink.h"

#include "props/shrink/candidates.h"
#include "props/shrink/few_calls.h"
#include "props/shrink/short_names.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

/// The language of the candidates. What puts the result may lie outside the campaign's, and so may the literals of a
/// dialect's wider ints.
Language widened_for(const ast::Program& failing, const Language& language, const Setting& setting) {
  Language allowed = language;
  allowed.features = usable(language.features) | syntax::analyse(failing).features;
  ast::walk(failing, [&](const ast::Constant& constant) {
    if (is<std::int64_t>(constant) && !language.ints.holds(std::get<std::int64_t>(constant)))
      allowed.ints = setting.language().ints;
  });
  return allowed;
}

}  // namespace

Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget) {
  Candidates candidates(std::move(failing), language);
  Shrunk shrunk;
  bool interrupted = false;
  while (std::optional<Candidates::Offer> offer = candidates.next()) {
    interrupted = budget.interrupted();
    shrunk.complete = shrunk.calls + calls_for_names < budget.calls && !interrupted;
    if (!shrunk.complete) break;
    ++shrunk.calls;
    candidates.rule_out(*offer);
    const Candidates::Cursor resume = offer->made_at;
    if (still_fails(offer->smaller)) candidates.accept(std::move(*offer), resume);
  }
  shrunk.complete = shrunk.complete && !candidates.worn_out();
  shrunk.smallest = candidates.present();
  give_short_names(shrunk.smallest.program, [&](const ast::Program& renamed) {
    if (shrunk.calls >= budget.calls || interrupted) return false;
    ++shrunk.calls;
    return still_fails({renamed, shrunk.smallest.input});
  });
  return shrunk;
}

ShrunkFailure shrink_failure(const Case& failing, const Failure& failure, const Setting& setting,
                             const Language& language, const ShrinkPlan& plan) {
  const ShrunkFailure unshrunk{{failing, 0, false}, failure};
  ShrunkFailure result = unshrunk;
  // What a flaky command says about a candidate shows nothing.
  if (failure.kind == Failure::Kind::flaky) return result;
  const Language allowed = widened_for(failing.program, language, setting);
  const std::uint64_t budget = plan.budget.value_or(setting.subject->costs().shrink_budget);
  try {
    const std::unique_ptr<Pursuit> pursuit = setting.subject->pursue(failing, failure, setting);
    SameFailure same_failure(failing, failure, setting, *pursuit, plan.any_wrong_run);
    const auto still_fails = [&](const Case& each) {
      return same_failure.admits(each) && same_failure.is_shown_by(each);
    };
    result.shrunk = pursuit->shortcuts() != nullptr ? shrink_in_few_calls(failing, allowed, same_failure, plan, budget)
                                                    : shrink(failing, allowed, still_fails, {budget, plan.interrupted});
    result.failure = same_failure.last();
    const std::uint64_t candidates = result.shrunk.calls;
    const auto calls = [&] {
      return pursuit->spent(candidates) + (pursuit->shortcuts() != nullptr ? pursuit->shortcuts()->idle_calls() : 0);
    };
    result.shrunk.calls = calls();
    if (!pursuit->confirm(result.shrunk.smallest, result.failure, plan.interrupted())) result = unshrunk;
    result.shrunk.calls = calls();
  } catch (const Interrupted&) {
    result.shrunk.complete = false;
  }
  return result;
}

}  // namespace epl::props
