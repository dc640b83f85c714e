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

Batch run_batch(const Campaign& campaign, std::uint64_t number, Provers& provers, const std::function<bool()>& stops) {
  const double start = thread_cpu_seconds();
  const IndexRange all = campaign.indices();
  const std::uint64_t first = all.first + number * campaign.batch_size();
  Batch batch;
  try {
    const Supply supply = campaign.supply();
    for (std::uint64_t index = first; index < first + campaign.batch_size() && !batch.is_last; ++index) {
      batch.is_last = index >= all.end || stops();
      if (batch.is_last) break;
      Checked checked = judge_program(campaign, supply, index, provers);
      batch.tally.add(checked.tally);
      if (verdict_of(checked.tally) == Verdict::agree) batch.last_agreeing = index;
      if (checked.failure) batch.failures.push_back({index, std::move(*checked.failure)});
      batch.is_last = checked.failure && !campaign.keep_going;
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

std::optional<Batch> Workers::take(std::uint64_t number) {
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

void Workers::GiveBack::operator()(Workers* workers) const {
  const std::scoped_lock lock(workers->mutex_);
  ++workers->free_places_;
  workers->changed_.notify_all();
}

void Workers::work() {
  Provers provers;
  for (bool goes_on = true; goes_on;) {
    const Place place = take_a_place();
    const std::uint64_t number = next_++;
    Batch batch = run_batch(campaign_, number, provers, [&] { return stopping_ || number > last_; });
    goes_on = !batch.is_last && !batch.fault;
    const std::scoped_lock lock(mutex_);
    // The other threads would go on for nothing until the batches before this one are done.
    if (!goes_on) last_ = std::min(last_.load(), number);
    done_.emplace(number, std::move(batch));
    changed_.notify_all();
  }
}

}  // namespace epl::props
