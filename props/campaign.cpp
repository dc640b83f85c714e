#include "props/campaign.h"

#include <fmt/core.h>

#include "props/batches.h"
#include "props/faults/grouping.h"
#include "props/foreign/foreign.h"
#include "props/language.h"
#include "props/oracles/result.h"
#include "support/match.h"

namespace epl::props {
namespace {

using Clock = std::chrono::steady_clock;

std::vector<Counterexample> shrink_all(const Campaign& campaign, const std::vector<FailureAt>& failures,
                                       const ShrinkBudget& budget) {
  const Setting& setting = campaign.setting;
  Programs programs(campaign);
  Faults faults(setting, campaign.language(), budget);
  for (const auto& [index, failure] : failures) {
    Trial trial = programs.trial(index);
    const std::string origin = fmt::format("seed {}, index {}", campaign.seed, index);
    const bool by_result = !setting.foreign && !failure.symptom.empty();
    try {
      if (campaign.keep_going) {
        const Failure named = by_result ? in_lock_step(trial.program, setting, failure.input) : failure;
        if (!faults.add(trial.program, std::move(trial.inputs), named, origin, index)) break;
        continue;
      }
      Counterexample only =
          by_result ? shrink_by_result(trial.program, failure, setting, campaign.language(), origin, budget)
                    : make_counterexample(trial.program, failure, setting, campaign.language(), origin, budget);
      only.index = index;
      return {std::move(only)};
    } catch (const std::exception&) {
      rethrow_with_program(trial.program, fmt::format("the failing program {} of seed {}", index, campaign.seed));
    }
  }
  return std::move(faults).counterexamples();
}

/// Adds up a campaign's batches, in their order, and shrinks what they found.
class Search {
 public:
  explicit Search(const Campaign& campaign) : campaign_(campaign) {}

  bool must_stop() {
    result_.interrupted = result_.interrupted || campaign_.interrupted();
    return result_.interrupted || (campaign_.time && Clock::now() - start_ >= *campaign_.time);
  }

  void report_progress() {
    if (Clock::now() - reported_ < std::chrono::milliseconds(200)) return;
    campaign_.progress(result_.tally);
    reported_ = Clock::now();
  }

  /// False after the last.
  bool add(Batch batch) {
    if (batch.fault) std::rethrow_exception(batch.fault);
    result_.tally.add(batch.tally);
    result_.search_cpu_seconds += batch.cpu_seconds;
    for (FailureAt& each : batch.failures) {
      if (failures_.size() == most_failures) break;
      result_.failing_indices.push_back(each.index);
      failures_.push_back(std::move(each));
    }
    return !batch.is_last && !mostly_times_out(result_.tally);
  }

  CampaignResult result() && {
    const double before = thread_cpu_seconds();
    const auto interrupted = [&] {
      const bool now = campaign_.interrupted();
      result_.interrupted = result_.interrupted || now;
      return now;
    };
    result_.set_counterexamples(shrink_all(campaign_, failures_, {.interrupted = interrupted}));
    result_.interrupted =
        result_.interrupted || (campaign_.setting.foreign && campaign_.setting.foreign->interrupted());
    result_.shrink_cpu_seconds = thread_cpu_seconds() - before;
    result_.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    return std::move(result_);
  }

 private:
  const Campaign& campaign_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point reported_ = start_;
  CampaignResult result_;
  std::vector<FailureAt> failures_;
};

void search_on_threads(const Campaign& campaign, Search& search) {
  Workers workers(campaign);
  for (std::uint64_t number = 0;;) {
    if (search.must_stop()) workers.stop();
    search.report_progress();
    std::optional<Batch> batch = workers.take(number);
    if (!batch) continue;
    if (!search.add(std::move(*batch))) return;
    ++number;
  }
}

}  // namespace

Language Campaign::language() const {
  const IntRange ints = setting.target->ints();
  return expressible(
      {features & setting.target->features(), {std::max(ints.min, literals.min), std::min(ints.max, literals.max)}},
      setting);
}

Strategy Campaign::strategy() const {
  Strategy chosen{generator, oracles, size};
  chosen.oracles.addresses = oracles.addresses && proofs;
  if (setting.foreign) chosen.oracles = {true, false, false, oracles.validation};
  return chosen;
}

IndexRange Campaign::indices() const {
  const std::uint64_t each = batch_size(*this);
  const std::uint64_t batches = count / each + (count % each > 0 ? 1 : 0);
  const Shard part = shard.value_or(Shard{});
  const auto start_of = [&](std::uint64_t batch) { return batch == batches ? count : batch * each; };
  return {start_of(part.first_of(batches)), start_of(part.end_of(batches))};
}

void require_runnable(const Campaign& campaign) {
  require_programs(campaign.language(), *campaign.setting.target);
  if (name_of(campaign.strategy().oracles).empty()) throw InputError("--no-proofs leaves no oracle");
  if (campaign.oracles.validation && campaign.setting.foreign && is<RunnerCommand>(campaign.setting.foreign->subject))
    throw InputError("a runner gives no listing, so there is nothing to prove");
  if (campaign.shard && campaign.time)
    throw InputError("--shard needs --count in place of --time, as shards that stop on time would leave gaps");
  if (campaign.setting.foreign && campaign.generator == GeneratorKind::guided)
    throw InputError(
        "foreign code takes no --generator guided: its campaign picks the best of several programs instead");
}

std::vector<Counterexample> CampaignResult::counterexamples() const {
  std::vector<Counterexample> all = further_counterexamples;
  if (counterexample) all.insert(all.begin(), *counterexample);
  return all;
}

void CampaignResult::set_counterexamples(std::vector<Counterexample> all) {
  counterexample = all.empty() ? std::nullopt : std::optional(all.front());
  if (counterexample) all.erase(all.begin());
  further_counterexamples = std::move(all);
}

Verdict CampaignResult::verdict() const {
  return (interrupted || has_gaps) && tally.disagreeing == 0 ? Verdict::inconclusive : verdict_of(tally);
}

CampaignResult run_campaign(const Campaign& campaign) {
  Search search(campaign);
  search_on_threads(campaign, search);
  return std::move(search).result();
}

CampaignResult run_campaign(const Campaign& campaign, Provers& provers) {
  Search search(campaign);
  const auto stops = [&] { return search.must_stop(); };
  for (std::uint64_t number = 0; search.add(run_batch(campaign, number, provers, stops)); ++number)
    search.report_progress();
  return std::move(search).result();
}

std::optional<std::vector<Counterexample>> counterexamples_at(const Campaign& campaign,
                                                              const std::vector<std::uint64_t>& indices) try {
  Programs programs(campaign);
  Provers provers;
  std::vector<FailureAt> failures;
  for (const std::uint64_t index : indices) {
    std::optional<Failure> failure = judge_program(campaign, programs, index, provers).failure;
    if (!failure) return std::nullopt;
    failures.push_back({index, std::move(*failure)});
  }
  return shrink_all(campaign, failures, {.interrupted = campaign.interrupted});
} catch (const Interrupted&) {
  return std::nullopt;
}

}  // namespace epl::props
