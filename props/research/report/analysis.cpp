#include "props/research/report/analysis.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace epl::experiments {
namespace {

using TrialsByMutant = std::map<std::size_t, std::vector<const Trial*>>;

std::string label_of(const props::Strategy& strategy, const props::Strategy& baseline) {
  if (strategy == baseline) return strategy == props::Strategy{} ? "default" : "baseline";
  std::vector<std::string> parts;
  if (strategy.generator != baseline.generator) parts.push_back(name_of(strategy.generator));
  if (strategy.oracles != baseline.oracles) parts.push_back(name_of(strategy.oracles));
  if (strategy.size != baseline.size) parts.push_back(fmt::format("size {}", strategy.size));
  return join(parts, ", ");
}

double cost_of(const Trial& trial, Measure measure) {
  return measure == Measure::programs ? static_cast<double>(trial.programs) : trial.cpu_seconds;
}

Pair pair_of(std::size_t mutant, const std::vector<const Trial*>& trials) {
  Pair pair{mutant, trials.size()};
  for (const Trial* trial : trials) {
    if (trial->finding) pair.tokens.push_back(static_cast<double>(trial->finding->tokens));
  }
  pair.found = pair.tokens.size();
  for (std::size_t i = 0; i < measures.size(); ++i) {
    Cost& cost = pair.costs.at(i);
    for (const Trial* trial : trials) {
      const double spent = cost_of(*trial, measures.at(i));
      cost.sample.push_back(trial->finding ? spent : statistics::censored);
      if (!trial->finding) cost.horizon = std::min(cost.horizon, spent);
    }
    cost.median = statistics::median(cost.sample);
  }
  return pair;
}

void add_trial(StrategySummary& summary, const Trial& trial) {
  ++summary.trials;
  summary.programs += trial.programs;
  summary.inconclusive += trial.inconclusive;
  summary.cpu_seconds += trial.cpu_seconds;
  for (const auto& [feature, programs] : trial.features) summary.features[feature] += static_cast<double>(programs);
  if (!trial.finding) return;
  ++summary.found;
  summary.tokens_before.push_back(static_cast<double>(trial.finding->tokens_before));
  summary.tokens.push_back(static_cast<double>(trial.finding->tokens));
  summary.shrink_calls.push_back(static_cast<double>(trial.finding->shrink_calls));
}

StrategySummary summary_of(std::string label, const TrialsByMutant& trials_by_mutant) {
  StrategySummary summary{std::move(label)};
  for (const auto& [mutant, trials] : trials_by_mutant) {
    const Pair& pair = summary.pairs.emplace_back(pair_of(mutant, trials));
    summary.always_found += pair.found == pair.trials ? 1 : 0;
    summary.never_found += pair.found == 0 ? 1 : 0;
    for (const Trial* trial : trials) add_trial(summary, *trial);
  }
  for (auto& entry : summary.features) entry.second /= static_cast<double>(summary.programs);
  return summary;
}

// Trials are cut off by their programs, so a slow strategy gets more time. What it finds in that must not count
// against a fast one that had to stop sooner.
statistics::RankTest test_within_horizon(Cost first, Cost second) {
  const double horizon = std::min(first.horizon, second.horizon);
  for (Cost* cost : {&first, &second})
    std::ranges::replace_if(
        cost->sample, [&](double spent) { return spent > horizon; }, statistics::censored);
  return statistics::mann_whitney(first.sample, second.sample);
}

/// Fills in the comparison of each pair that the baseline has too.
std::optional<Standing> compare(StrategySummary& summary, const StrategySummary& baseline, std::size_t measure) {
  std::vector<Comparison*> comparisons;
  std::vector<double> p_values;
  for (Pair& pair : summary.pairs) {
    const auto base = std::ranges::find(baseline.pairs, pair.mutant, &Pair::mutant);
    if (base == baseline.pairs.end()) continue;
    Cost& cost = pair.costs.at(measure);
    cost.comparison = {test_within_horizon(base->costs.at(measure), cost)};
    comparisons.push_back(&*cost.comparison);
    p_values.push_back(cost.comparison->test.p);
  }
  if (comparisons.empty()) return std::nullopt;
  const std::vector<double> adjusted = statistics::holm(p_values);
  Standing standing{.mean_a12 = 0};
  for (std::size_t i = 0; i < comparisons.size(); ++i) {
    comparisons[i]->adjusted_p = adjusted[i];
    const double a12 = comparisons[i]->test.a12;
    standing.mean_a12 += a12 / static_cast<double>(comparisons.size());
    if (a12 == 0.5) continue;
    ++(a12 > 0.5 ? standing.ahead : standing.behind);
    if (adjusted[i] < significance) ++(a12 > 0.5 ? standing.better : standing.worse);
  }
  standing.sign_p = statistics::sign_test(standing.ahead, standing.behind);
  return standing;
}

}  // namespace

std::string name_of(Measure measure) { return measure == Measure::programs ? "programs" : "cpu_seconds"; }

std::vector<StrategySummary> summarise_strategies(const Results& results) {
  const std::vector<props::Strategy>& strategies = results.heading.plan.strategies;
  std::vector<TrialsByMutant> trials(strategies.size());
  for (const Trial& trial : results.trials) trials.at(trial.id.strategy)[trial.id.mutant].push_back(&trial);
  std::vector<StrategySummary> summaries;
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    summaries.push_back(summary_of(label_of(strategies[i], strategies[0]), trials[i]));
    for (std::size_t measure = 0; i > 0 && measure < measures.size(); ++measure)
      summaries[i].standings.at(measure) = compare(summaries[i], summaries[0], measure);
  }
  return summaries;
}

std::string overview(const Results& results) {
  const std::vector<StrategySummary> summaries = summarise_strategies(results);
  constexpr auto row = "  {:<32} {:>7} {:>9} {:>15} {:>12} {:>12}\n";
  std::string text = fmt::format(row, "strategy", "trials", "censored", "always found", "never found", "CPU seconds");
  for (std::size_t i = 0; i < summaries.size(); ++i) {
    const StrategySummary& each = summaries[i];
    text +=
        fmt::format(row, name_of(results.heading.plan.strategies[i]), each.trials, each.trials - each.found,
                    counted(each.always_found, "mutant"), each.never_found, fmt::format("{:.1f}", each.cpu_seconds));
  }
  return text;
}

}  // namespace epl::experiments
