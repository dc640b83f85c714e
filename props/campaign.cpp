#include "props/campaign.h"

#include <fmt/core.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "props/faults/grouping.h"
#include "props/foreign/foreign.h"
#include "props/foreign/programs.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t inputs_per_program = 4;
/// Of a campaign that keeps going, only so many failures are sorted into faults.
constexpr std::size_t most_failures = 10'000;

/// A foreign call costs enough to be handed out on its own.
std::uint64_t batch_size(const Campaign& campaign) { return campaign.setting.foreign ? 1 : 32; }

struct FailureAt {
  std::uint64_t index;
  Failure failure;
};

struct Batch {
  Tally tally;
  std::vector<FailureAt> failures;
  std::exception_ptr fault;  ///< of our own, or a command that cannot start
  bool is_last = false;
};

Trial trial_at(const Campaign& campaign, std::uint64_t index) {
  const Language language = campaign.language();
  const Origin origin{campaign.seed, index, campaign.size};
  if (campaign.setting.foreign) return foreign_trial(campaign.setting, language, origin);
  Trial trial{program_at(language, origin), {}};
  trial.inputs = sample_inputs(trial.program, language.ints, campaign.seed * 1'000'003 + index, inputs_per_program);
  return trial;
}

Checked check_program(const Campaign& campaign, std::uint64_t index, proofs::Prover& prover) {
  const Trial trial = trial_at(campaign, index);
  try {
    return check(trial.program, campaign.setting, trial.inputs, campaign.proofs ? &prover : nullptr);
  } catch (const TooLarge&) {
    return {{.programs = 1, .inconclusive = 1, .runs = 1, .limits = {{Limit::memory, 1}}}, std::nullopt};
  } catch (const CannotStart&) {
    throw;
  } catch (const std::system_error&) {
    throw;
  } catch (const std::exception& error) {
    throw std::logic_error(fmt::format("{}\nwith program {} of seed {}:\n{}", error.what(), index, campaign.seed,
                                       syntax::print(trial.program)));
  }
}

/// Threads take whole batches, and their results are added up in the order of the batches.
class Workers {
 public:
  explicit Workers(const Campaign& campaign) : campaign_(campaign) {
    for (unsigned job = 0; job < campaign.jobs; ++job) threads_.emplace_back([this] { work(); });
  }
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() { stop(); }

  void stop() { stopping_ = true; }

  /// Nothing if the batch is not done within a tenth of a second.
  std::optional<Batch> take(std::uint64_t number) {
    std::unique_lock lock(mutex_);
    if (!finished_.wait_for(lock, std::chrono::milliseconds(100), [&] { return done_.contains(number); }))
      return std::nullopt;
    return std::move(done_.extract(number).mapped());
  }

 private:
  void work() {
    proofs::Prover prover;
    for (bool goes_on = true; goes_on;) {
      const std::uint64_t number = next_++;
      Batch batch = run_batch(number, prover);
      goes_on = !batch.is_last && !batch.fault;
      // The other threads would go on for nothing until the batches before this one are done.
      if (!goes_on) last_ = std::min(last_.load(), number);
      const std::scoped_lock lock(mutex_);
      done_.emplace(number, std::move(batch));
      finished_.notify_all();
    }
  }

  Batch run_batch(std::uint64_t number, proofs::Prover& prover) {
    Batch batch;
    try {
      const std::uint64_t size = batch_size(campaign_);
      for (std::uint64_t index = number * size; index < (number + 1) * size && !batch.is_last; ++index) {
        batch.is_last = stopping_ || number > last_ || index >= campaign_.count;
        if (batch.is_last) break;
        Checked checked = check_program(campaign_, index, prover);
        batch.tally.add(checked.tally);
        if (checked.failure) batch.failures.push_back({index, std::move(*checked.failure)});
        batch.is_last = checked.failure && !campaign_.keep_going;
      }
    } catch (const Interrupted&) {
      batch.is_last = true;
    } catch (...) {
      batch.fault = std::current_exception();
    }
    return batch;
  }

  const Campaign& campaign_;
  std::atomic<std::uint64_t> next_ = 0;
  std::atomic<std::uint64_t> last_ = std::numeric_limits<std::uint64_t>::max();
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;
  std::condition_variable finished_;
  std::map<std::uint64_t, Batch> done_;
  std::vector<std::jthread> threads_;  // last, so that they are joined before the rest goes
};

std::vector<FailureAt> search(const Campaign& campaign, Clock::time_point start, CampaignResult& result) {
  Workers workers(campaign);
  std::vector<FailureAt> failures;
  Clock::time_point reported = start;
  for (std::uint64_t number = 0;;) {
    result.interrupted = result.interrupted || campaign.interrupted();
    if (result.interrupted || (campaign.time && Clock::now() - start >= *campaign.time)) workers.stop();
    if (Clock::now() - reported > std::chrono::milliseconds(200)) {
      campaign.progress(result.tally);
      reported = Clock::now();
    }
    std::optional<Batch> batch = workers.take(number);
    if (!batch) continue;
    if (batch->fault) std::rethrow_exception(batch->fault);
    result.tally.add(batch->tally);
    for (FailureAt& each : batch->failures) {
      if (failures.size() < most_failures) failures.push_back(std::move(each));
    }
    if (batch->is_last || mostly_times_out(result.tally)) return failures;
    ++number;
  }
}

std::vector<Counterexample> shrink_all(const Campaign& campaign, const std::vector<FailureAt>& failures) {
  const ShrinkBudget budget{.interrupted = campaign.interrupted};
  Faults faults(campaign.setting, campaign.language(), budget);
  for (const auto& [index, failure] : failures) {
    Trial trial = trial_at(campaign, index);
    const std::string origin = fmt::format("seed {}, index {}", campaign.seed, index);
    if (campaign.keep_going) {
      if (!faults.add(trial.program, std::move(trial.inputs), failure, origin, index)) break;
      continue;
    }
    Counterexample only =
        make_counterexample(trial.program, failure, campaign.setting, campaign.language(), origin, budget);
    only.index = index;
    return {std::move(only)};
  }
  return std::move(faults).counterexamples();
}

}  // namespace

Language Campaign::language() const {
  const IntRange ints = setting.target->ints();
  return expressible(
      {features & setting.target->features(), {std::max(ints.min, literals.min), std::min(ints.max, literals.max)}},
      setting);
}

std::vector<Counterexample> CampaignResult::counterexamples() const {
  std::vector<Counterexample> all = further_counterexamples;
  if (counterexample) all.insert(all.begin(), *counterexample);
  return all;
}

CampaignResult run_campaign(const Campaign& campaign) {
  const Clock::time_point start = Clock::now();
  CampaignResult result;
  const std::vector<FailureAt> failures = search(campaign, start, result);
  result.interrupted = result.interrupted || (campaign.setting.foreign && campaign.setting.foreign->interrupted());
  for (Counterexample& found : shrink_all(campaign, failures)) {
    if (result.counterexample) {
      result.further_counterexamples.push_back(std::move(found));
    } else {
      result.counterexample = std::move(found);
    }
  }
  result.seconds = std::chrono::duration<double>(Clock::now() - start).count();
  return result;
}

}  // namespace epl::props
