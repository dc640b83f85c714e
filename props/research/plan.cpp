#include "props/research/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "props/targets/target.h"
#include "support/random.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

using props::Strategy;

std::vector<std::string> mutants_for(const Request& request) {
  if (!request.command.empty()) {
    if (request.mutants.empty()) throw InputError("name the faults of your compiler with --mutants");
    if (!request.oracles.empty()) throw InputError("foreign code is judged by its results, so it takes no --oracles");
    return request.mutants;
  }
  const props::Target& target = request.target ? props::target_named(*request.target) : *props::targets().front();
  std::vector<std::string> names;
  for (const std::string& name : request.mutants) {
    names.emplace_back(trim(name));
    if (props::mutant_named(names.back()).first != &target && request.target)
      throw InputError(fmt::format("the mutant {} is not for the target {}", name, target.name()));
  }
  if (!names.empty()) return names;
  for (const MutantInfo& mutant : target.mutants()) names.emplace_back(mutant.name);
  return names;
}

/// The values of one factor: those that were asked for, or else the usual one and its rivals.
template <class Value>
std::vector<Value> levels(const std::vector<std::string>& names, Value (*named)(std::string_view), Value usual,
                          const std::vector<Value>& rivals) {
  std::vector<Value> values;
  for (const std::string& name : names) values.push_back(named(name));
  if (!values.empty()) return values;
  values.push_back(usual);
  std::ranges::copy_if(rivals, std::back_inserter(values), [&](const Value& rival) { return !(rival == usual); });
  return values;
}

std::vector<Strategy> strategies_for(const Request& request) {
  using enum props::GeneratorKind;
  using props::oracles_named;
  const Strategy usual;
  auto generators = levels(request.generators, props::policy_named, usual.generator, {{uniform}, {swarm}});
  auto oracles = levels(request.oracles, oracles_named, usual.oracles,
                        {oracles_named("result"), oracles_named("retrieve"), oracles_named("addresses")});
  auto sizes = levels(request.sizes, props::size_named, usual.size, {5, 50});
  if (!request.command.empty()) {
    if (request.generators.empty()) generators.insert(generators.begin() + 1, props::policy_named("ordinary"));
    oracles = {oracles_named("result")};
  }
  // Who names some factors asks about those alone.
  if (!request.generators.empty() || !request.oracles.empty() || !request.sizes.empty()) {
    if (request.generators.empty()) generators.resize(1);
    if (request.oracles.empty()) oracles.resize(1);
    if (request.sizes.empty()) sizes.resize(1);
  }
  if (request.prove && std::ranges::count(oracles, oracles_named("validation")) == 0)
    oracles.push_back(oracles_named("validation"));

  std::vector<Strategy> strategies;
  for (std::size_t size = 0; size < sizes.size(); ++size) {
    for (std::size_t oracle = 0; oracle < oracles.size(); ++oracle) {
      for (std::size_t generator = 0; generator < generators.size(); ++generator) {
        const bool one_varies = std::ranges::count(std::array{size, oracle, generator}, 0U) >= 2;
        if (request.cross || one_varies) strategies.push_back({generators[generator], oracles[oracle], sizes[size]});
      }
    }
  }
  return strategies;
}

void require_distinct(const std::vector<std::string>& names, std::string_view what) {
  if (names.empty()) throw InputError(fmt::format("the experiment has no {}", what));
  std::set<std::string> seen;
  for (const std::string& name : names) {
    if (!seen.insert(name).second) throw InputError(fmt::format("the {} {} is named twice", what, name));
  }
}

}  // namespace

std::vector<TrialId> Plan::trials_of(props::Shard shard) const {
  std::vector<TrialId> own;
  for (std::uint64_t repetition = 0; repetition < trials; ++repetition) {
    for (std::size_t mutant = 0; mutant < mutants.size(); ++mutant) {
      for (std::size_t strategy = 0; strategy < strategies.size(); ++strategy) {
        const TrialId trial{repetition, mutant, strategy};
        if (shard_of(trial, shard.count) == shard) own.push_back(trial);
      }
    }
  }
  return own;
}

// A pair's trials go to successive shards, so that no shard gets all those of a slow strategy or a hard mutant.
props::Shard Plan::shard_of(TrialId trial, std::uint64_t shards) const {
  return {((trial.mutant * strategies.size() + trial.strategy) * trials + trial.repetition) % shards, shards};
}

std::uint64_t Plan::seed_of(TrialId trial) const {
  std::uint64_t mixed = Random(seed).next();
  for (const char c :
       fmt::format("{} {} {}", mutants.at(trial.mutant), name_of(strategies.at(trial.strategy)), trial.repetition)) {
    mixed = Random(mixed + static_cast<unsigned char>(c)).next();
  }
  return mixed >> 16U;  // 48 bits, which spreadsheets and JavaScript hold exactly
}

void require_sound(const Plan& plan) {
  constexpr std::uint64_t most_trials = 1'000'000;
  require_distinct(plan.mutants, "mutant");
  std::vector<std::string> strategies;
  for (const Strategy& strategy : plan.strategies) strategies.push_back(name_of(strategy));
  require_distinct(strategies, "strategy");
  if (plan.trials == 0 || plan.count == 0) throw InputError("'trials' and 'count' must be above 0");
  if (plan.trials > most_trials / plan.mutants.size() / strategies.size())
    throw InputError("the experiment has more than the limit of 1,000,000 trials");
}

Plan plan_for(const Request& request) {
  Plan plan{mutants_for(request), strategies_for(request)};
  plan.trials = request.trials.value_or(plan.trials);
  plan.count = request.count.value_or(plan.count);
  plan.seed = request.seed.value_or(plan.seed);
  plan.language = request.language.value_or(plan.language);
  for (const std::string& name : request.without) plan.without.emplace_back(trim(name));
  plan.command = request.command;
  require_sound(plan);
  return plan;
}

}  // namespace epl::experiments
