// Runs a campaign: adds up its batches in their order, and shrinks each failure when it is met.
#include <fmt/core.h>

#include "props/campaign/batches.h"
#include "props/campaign/grouping.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

using Clock = std::chrono::steady_clock;

class Search {
 public:
  /// `jobs` says how many calls shrinking may make at once.
  explicit Search(const Campaign& campaign, std::function<unsigned()> jobs = ShrinkPlan{}.jobs)
      : campaign_(campaign),
        supply_(campaign.supply()),
        plan_{.budget = campaign.shrink_budget,
              .interrupted = [this] { return must_stop(); },
              .jobs = std::move(jobs),
              .progress = campaign.shrinking},
        faults_(campaign.setting, supply_, plan_) {}

  bool must_stop() {
    if (Clock::now() - reported_ >= std::chrono::milliseconds(200)) {
      campaign_.progress(result_.tally);
      reported_ = Clock::now();
    }
    result_.interrupted = result_.interrupted || campaign_.interrupted();
    return result_.interrupted || (campaign_.time && Clock::now() - start_ >= *campaign_.time);
  }

  /// False after the last.
  bool add(const Batch& batch) {
    if (batch.fault) std::rethrow_exception(batch.fault);
    if (batch.last_agreeing) agreeing_ = batch.last_agreeing;
    const double before = thread_cpu_seconds();
    for (const FailureAt& each : batch.failures) {
      if (result_.failing_indices.size() == most_failures || (!result_.counterexamples.empty() && must_stop())) break;
      if (!take(each)) return false;
      result_.failing_indices.push_back(each.index);
    }
    result_.shrink_cpu_seconds += thread_cpu_seconds() - before;
    result_.search_cpu_seconds += batch.cpu_seconds;
    result_.tally.add(batch.tally);
    return !batch.is_last && !mostly_times_out(result_.tally);
  }

  CampaignResult result() && {
    result_.interrupted = result_.interrupted || campaign_.interrupted();
    result_.calls = campaign_.setting.subject->calls();
    result_.seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    return std::move(result_);
  }

 private:
  /// False if the subject has broken down. What was made of the failure then shows nothing.
  bool take(const FailureAt& failed) {
    Trial trial =
        failed.pack ? *failed.pack : campaign_.setting.subject->trial(campaign_.setting, supply_, failed.index);
    const std::string origin = fmt::format("seed {}, index {}{}", campaign_.seed, failed.index,
                                           trial.is_pack ? ", with the others of its pack" : "");
    if (result_.counterexamples.empty() && campaign_.setting.subject->calls() > 0) {
      const std::string& source = failed.failure.source;
      campaign_.failed(failed.failure, source.empty() ? syntax::print(trial.program) : source, failed.index);
    }
    std::vector<Counterexample> news;
    try {
      if (campaign_.keep_going) {
        news = faults_.add(trial, failed.failure, failed.index, origin);
      } else {
        news = {make_counterexample(trial, failed.failure, campaign_.setting, supply_.language, origin, plan_)};
        news.front().fault.clear();
      }
    } catch (const std::exception&) {
      rethrow_with_program(trial.program,
                           fmt::format("the failing program {} of seed {}", failed.index, campaign_.seed));
    }
    if (has_broken_down()) return false;
    for (Counterexample& each : news) {
      each.index = failed.index;
      if (keep_smallest(result_.counterexamples, each) && campaign_.keep_going) campaign_.found(each);
    }
    return true;
  }

  /// A command whose server has died fails on everything, also on a program on which it has agreed before.
  bool has_broken_down() try {
    if (!agreeing_ || campaign_.setting.subject->calls() == 0) return false;
    const Trial trial = campaign_.setting.subject->trial(campaign_.setting, supply_, *agreeing_);
    // Of a program that could have been packed, only the first input is sure to have been tried.
    const std::span<const Input> inputs =
        std::span(trial.inputs).first(campaign_.setting.subject->costs().packs ? 1 : trial.inputs.size());
    // One that fails at random has a fault, and seldom fails three times in a row.
    std::optional<Failure> failure;
    for (int tries = 0; tries < 3; ++tries) {
      failure = check(trial.program, trial.within(campaign_.setting), inputs, nullptr).failure;
      if (!failure || failure->kind == Failure::Kind::flaky) return false;
    }
    result_.interrupted = true;
    result_.breakdown = fmt::format("It agreed on program {} before, and now fails on it.\n{}", *agreeing_,
                                    explain(*failure, Source("", "")));
    return true;
  } catch (const Interrupted&) {
    return false;
  }

  const Campaign& campaign_;
  Supply supply_;
  ShrinkPlan plan_;
  Faults faults_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point reported_ = start_;
  CampaignResult result_;
  std::optional<std::uint64_t> agreeing_;  ///< the index of the last program that agreed
};

}  // namespace

CampaignResult run_campaign(const Campaign& campaign) {
  std::optional<Workers> workers;
  // Whoever deals with a failure takes the places of workers, so that no more than `jobs` calls run at once.
  std::vector<Workers::Place> places;
  Search search(campaign, [&] {
    while (Workers::Place place = workers->take_a_free_place()) places.push_back(std::move(place));
    return static_cast<unsigned>(places.size());
  });
  workers.emplace(campaign);
  for (std::uint64_t number = 0;;) {
    if (search.must_stop()) workers->stop();
    std::optional<Workers::Done> done = workers->take(number);
    if (!done) continue;
    if (!done->batch.failures.empty()) places.push_back(done->place ? std::move(done->place) : workers->take_a_place());
    const bool goes_on = search.add(done->batch);
    places.clear();
    if (!goes_on) break;
    ++number;
  }
  workers.reset();
  return std::move(search).result();
}

CampaignResult run_campaign(const Campaign& campaign, Provers& provers) {
  Search search(campaign);
  std::uint64_t number = 0;
  while (search.add(run_batch(campaign, number, provers, [&] { return search.must_stop(); }))) ++number;
  return std::move(search).result();
}

std::optional<std::vector<Counterexample>> counterexamples_at(const Campaign& campaign,
                                                              const std::vector<std::uint64_t>& indices) try {
  Search search(campaign);
  Provers provers;
  for (const std::uint64_t index : indices) {
    std::optional<Failure> failure = judge_program(campaign, campaign.supply(), index, provers).failure;
    if (!failure) return std::nullopt;
    search.add({.failures = {{index, std::move(*failure)}}});
  }
  return std::move(search).result().counterexamples;
} catch (const Interrupted&) {
  return std::nullopt;
}

}  // namespace epl::props
