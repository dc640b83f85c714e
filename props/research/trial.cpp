#include "props/research/trial.h"

#include "props/campaign/campaign.h"
#include "props/research/provenance.h"

namespace epl::experiments {
namespace {

props::Campaign campaign_for(const Plan& plan, const Mutants& mutants, TrialId id) {
  const Language language = language_from(plan.language, plan.without);
  const props::Strategy& strategy = plan.strategies.at(id.strategy);
  return {.setting = mutants.at(id.mutant),
          .features = language.features,
          .literals = language.ints,
          .seed = plan.seed_of(id),
          .count = plan.count,
          .size = strategy.size,
          .generator = strategy.generator,
          .oracles = strategy.oracles};
}

}  // namespace

void require_runnable(const Plan& plan, const Mutants& mutants) {
  for (std::size_t mutant = 0; mutant < plan.mutants.size(); ++mutant)
    props::require_runnable(campaign_for(plan, mutants, {0, mutant, 0}));
}

std::optional<Trial> run_trial(const Plan& plan, const Mutants& mutants, TrialId id, props::Provers& provers,
                               const std::function<bool()>& interrupted) {
  props::Campaign campaign = campaign_for(plan, mutants, id);
  campaign.interrupted = interrupted;
  const props::CampaignResult result = props::run_campaign(campaign, provers);
  if (!result.breakdown.empty()) throw InputError("the command has broken. " + result.breakdown);
  if (result.interrupted) return std::nullopt;
  if (result.counterexamples.empty() && result.tally.programs < plan.count)
    throw InputError("the command mostly runs out of time; raise --timeout");
  Trial trial{
      id, campaign.seed, this_machine(), result.tally.programs, result.tally.inconclusive, result.search_cpu_seconds};
  const Features counted = campaign.oracles.run_programs() ? usable(campaign.language().features) : Features{};
  for (const Feature feature : counted.list())
    trial.features[std::string(name_of(feature))] = result.tally.features.at(static_cast<std::size_t>(feature));
  for (const props::Counterexample& found : result.counterexamples) {
    trial.finding = {std::string(name_of(found.failure.kind)),
                     found.tokens_before,
                     found.tokens,
                     found.shrink_calls,
                     result.shrink_cpu_seconds,
                     found.fully_shrunk,
                     found.text};
  }
  return trial;
}

}  // namespace epl::experiments
