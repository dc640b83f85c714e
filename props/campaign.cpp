#include "props/campaign.h"

#include <fmt/core.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "syntax/printer.h"

namespace epl::props {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::uint64_t batch_size = 32;
constexpr std::size_t inputs_per_program = 4;

struct Batch {
  Tally tally;
  std::optional<Failure> failure;  ///< of the last program that the tally counts
  std::exception_ptr fault;        ///< of our own
  bool cut_short = false;
};

Checked check_program(const Campaign& campaign, std::uint64_t index, proofs::Prover& prover) {
  const Language language = campaign.language();
  const ast::Program program = program_at(language, {campaign.seed, index, campaign.size});
  try {
    const std::vector<Input> inputs =
        sample_inputs(program, language.ints, campaign.seed * 1'000'003 + index, inputs_per_program);
    return check(program, campaign.setting, inputs, campaign.proofs ? &prover : nullptr);
  } catch (const TooLarge&) {
    return {{.programs = 1, .inconclusive = 1, .runs = 1, .limits = {{Limit::memory, 1}}}, std::nullopt};
  } catch (const std::exception& error) {
    throw std::logic_error(
        fmt::format("{}\nwith program {} of seed {}:\n{}", error.what(), index, campaign.seed, syntax::print(program)));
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
      goes_on = !batch.cut_short && !batch.failure && !batch.fault;
      const std::scoped_lock lock(mutex_);
      done_.emplace(number, std::move(batch));
      finished_.notify_all();
    }
  }

  Batch run_batch(std::uint64_t number, proofs::Prover& prover) {
    Batch batch;
    try {
      for (std::uint64_t index = number * batch_size; index < (number + 1) * batch_size && !batch.failure; ++index) {
        batch.cut_short = stopping_ || index >= campaign_.count;
        if (batch.cut_short) break;
        Checked checked = check_program(campaign_, index, prover);
        batch.tally.add(checked.tally);
        batch.failure = std::move(checked.failure);
      }
    } catch (...) {
      batch.fault = std::current_exception();
    }
    return batch;
  }

  const Campaign& campaign_;
  std::atomic<std::uint64_t> next_ = 0;
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;
  std::condition_variable finished_;
  std::map<std::uint64_t, Batch> done_;
  std::vector<std::jthread> threads_;  // last, so that they are joined before the rest goes
};

std::optional<Failure> search(const Campaign& campaign, Clock::time_point start, CampaignResult& result) {
  Workers workers(campaign);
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
    if (batch->failure || batch->cut_short) return std::move(batch->failure);
    ++number;
  }
}

}  // namespace

CampaignResult run_campaign(const Campaign& campaign) {
  const Clock::time_point start = Clock::now();
  CampaignResult result;
  if (const std::optional<Failure> failure = search(campaign, start, result)) {
    const Origin origin{campaign.seed, result.tally.programs - 1, campaign.size};
    result.counterexample = make_counterexample(
        program_at(campaign.language(), origin), *failure, campaign.setting, campaign.language(),
        fmt::format("seed {}, index {}", origin.seed, origin.index), {.interrupted = campaign.interrupted});
  }
  result.seconds = std::chrono::duration<double>(Clock::now() - start).count();
  return result;
}

}  // namespace epl::props
