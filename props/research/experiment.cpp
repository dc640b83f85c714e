#include "props/research/experiment.h"

#include <atomic>
#include <future>
#include <mutex>

#include "props/check/oracles.h"

namespace epl::experiments {

void run_missing_trials(Journal& journal, const Mutants& mutants, const Supervision& supervision) {
  const Plan& plan = journal.results().heading.plan;
  const std::vector<TrialId> missing = journal.results().missing();
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = journal.results().trials.size();
  std::atomic<bool> stopping = false;
  std::mutex writing;

  const auto work = [&] {
    // A thread keeps its proofs from trial to trial. Most trials are short, and would otherwise time Z3's start.
    props::Provers provers;
    try {
      for (std::size_t taken = next++; taken < missing.size() && !stopping; taken = next++) {
        std::optional<Trial> trial = run_trial(plan, mutants, missing[taken], provers, [&] { return stopping.load(); });
        const std::scoped_lock lock(writing);
        if (!trial) return;
        journal.add(std::move(*trial));
        ++done;
      }
    } catch (...) {
      stopping = true;
      throw;
    }
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min<std::size_t>(supervision.jobs, missing.size()))
    workers.push_back(std::async(std::launch::async, work));
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
      if (supervision.interrupted()) stopping = true;
      supervision.progress(done);
    }
    worker.get();
  }
}

}  // namespace epl::experiments
