#include "props/campaign/batches.h"

#include <fmt/core.h>

#include <ctime>

#include "syntax/printer.h"

namespace epl::props {

double thread_cpu_seconds() {
  timespec used{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
  return static_cast<double>(used.tv_sec) + static_cast<double>(used.tv_nsec) * 1e-9;
}

void rethrow_with_program(const ast::Program& program, const std::string& name) {
  try {
    throw;
  } catch (const CannotStart&) {
    throw;
  } catch (const std::system_error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw std::logic_error(fmt::format("{}\nwith {}:\n{}", error.what(), name, syntax::print(program)));
  }
}

Checked judge_program(const Campaign& campaign, const Supply& supply, std::uint64_t index, Provers& provers) {
  const Trial trial = campaign.setting.subject->trial(campaign.setting, supply, index);
  try {
    return judge(trial.program, trial.inputs, trial.within(campaign.setting), supply.oracles, provers);
  } catch (const TooLarge&) {
    return {{.programs = 1, .inconclusive = 1, .runs = 1, .limits = {{Limit::memory, 1}}}, std::nullopt};
  } catch (const std::exception&) {
    rethrow_with_program(trial.program, fmt::format("program {} of seed {}", index, campaign.seed));
  }
}

namespace {

void add_to(Batch& batch, std::uint64_t index, CheckedInPack result, bool keeps_going) {
  Checked& checked = result.checked;
  batch.tally.add(checked.tally);
  if (result.was_alone && verdict_of(checked.tally) == Verdict::agree) batch.last_agreeing = index;
  batch.is_last = checked.failure && !keeps_going;
  if (checked.failure) batch.failures.push_back({index, std::move(*checked.failure), std::move(result.pack)});
}

void judge_in_packs(const Campaign& campaign, IndexRange indices, const std::function<bool()>& stops, Batch& batch) {
  const Subject& subject = *campaign.setting.subject;
  const Supply supply = campaign.supply();
  std::vector<Trial> trials;
  for (std::uint64_t index = indices.first; index < indices.end; ++index) {
    if (stops()) throw Interrupted();
    trials.push_back(subject.trial(campaign.setting, supply, index));
  }
  std::uint64_t index = indices.first;
  for (CheckedInPack& result : subject.check_in_packs(trials, campaign.setting, campaign.keep_going, stops))
    add_to(batch, index++, std::move(result), campaign.keep_going);
  batch.is_last = batch.is_last || index < indices.end;
}

}  // namespace

Batch run_batch(const Campaign& campaign, std::uint64_t number, Provers& provers, const std::function<bool()>& stops) {
  const double start = thread_cpu_seconds();
  const IndexRange all = campaign.batches();
  const IndexRange indices = campaign.batch(all.first + number);
  Batch batch{.is_last = all.first + number >= all.end};
  try {
    if (campaign.setting.subject->costs().packs) {
      if (!batch.is_last) judge_in_packs(campaign, indices, stops, batch);
    } else {
      const Supply supply = campaign.supply();
      for (std::uint64_t index = indices.first; index < indices.end && !batch.is_last; ++index) {
        if (stops()) throw Interrupted();
        add_to(batch, index, {judge_program(campaign, supply, index, provers), true}, campaign.keep_going);
      }
    }
  } catch (const Interrupted&) {
    batch.is_last = true;
  } catch (...) {
    batch.fault = std::current_exception();
  }
  batch.cpu_seconds = thread_cpu_seconds() - start;
  return batch;
}

Workers::Workers(const Campaign& campaign) : campaign_(campaign) {
  for (unsigned job = 0; job < campaign.jobs; ++job) threads_.emplace_back([this] { work(); });
}

// Places that were kept for failures would leave the threads waiting.
Workers::~Workers() {
  stop();
  const std::scoped_lock lock(mutex_);
  free_places_ += campaign_.jobs;
  changed_.notify_all();
}

std::optional<Workers::Done> Workers::take(std::uint64_t number) {
  std::unique_lock lock(mutex_);
  if (!changed_.wait_for(lock, std::chrono::milliseconds(100), [&] { return done_.contains(number); }))
    return std::nullopt;
  return std::move(done_.extract(number).mapped());
}

// Whoever gives a place back and asks again has to queue behind one who is waiting already.
Workers::Place Workers::take_a_place() {
  const std::scoped_lock next_in_line(queue_);
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return free_places_ > 0; });
  --free_places_;
  return Place(this);
}

Workers::Place Workers::take_a_free_place() {
  const std::scoped_lock lock(mutex_);
  if (free_places_ == 0) return nullptr;
  --free_places_;
  return Place(this);
}

void Workers::GiveBack::operator()(Workers* workers) const {
  const std::scoped_lock lock(workers->mutex_);
  ++workers->free_places_;
  workers->changed_.notify_all();
}

void Workers::work() {
  Provers provers;
  for (bool goes_on = true; goes_on;) {
    Place place = take_a_place();
    const std::uint64_t number = next_++;
    Batch batch = run_batch(campaign_, number, provers, [&] { return stopping_ || number > last_; });
    goes_on = !batch.is_last && !batch.fault;
    const std::scoped_lock lock(mutex_);
    // The other threads would go on for nothing until the batches before this one are done.
    if (!goes_on) last_ = std::min(last_.load(), number);
    const bool keeps_its_place = !batch.failures.empty() && campaign_.setting.subject->costs().packs;
    done_.emplace(number, Done{std::move(batch), keeps_its_place ? std::move(place) : nullptr});
    changed_.notify_all();
  }
}

}  // namespace epl::props
