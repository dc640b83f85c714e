// How a campaign's programs are shared out. Batches are judged in any order, and added up in the order of their
// indices.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "props/campaign/campaign.h"

namespace epl::props {

struct FailureAt {
  std::uint64_t index;
  Failure failure;
  std::optional<Trial> pack{};  ///< what has failed, if the program does not on its own
};

struct Batch {
  Tally tally;
  std::vector<FailureAt> failures;
  std::optional<std::uint64_t> last_agreeing;  ///< on its own
  std::exception_ptr fault;                    ///< of our own, or a command that cannot start
  bool is_last = false;
  double cpu_seconds = 0;
};

double thread_cpu_seconds();

/// For a handler. An exception that is a fault of ours goes on with the text of the program that caused it.
[[noreturn]] void rethrow_with_program(const ast::Program& program, const std::string& name);

/// Names the program in any fault of our own.
Checked judge_program(const Campaign& campaign, const Supply& supply, std::uint64_t index, Provers& provers);

/// Batches count from the first of the campaign's shard. `stops` is asked before each program.
Batch run_batch(const Campaign& campaign, std::uint64_t number, Provers& provers, const std::function<bool()>& stops);

/// The campaign's threads, each of which takes the next batch that nobody has.
class Workers {
 public:
  explicit Workers(const Campaign& campaign);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  void stop() { stopping_ = true; }

  /// There is a place for each job, and whoever judges programs holds one.
  struct GiveBack {
    void operator()(Workers* workers) const;
  };
  using Place = std::unique_ptr<Workers, GiveBack>;
  /// Waits until one is free.
  Place take_a_place();
  /// Null if there is none.
  Place take_a_free_place();

  /// A batch of packs may take minutes. So one with a failure keeps its place, for whoever deals with that.
  struct Done {
    Batch batch;
    Place place;
  };
  /// Nothing if the batch is not done within a tenth of a second.
  std::optional<Done> take(std::uint64_t number);

 private:
  void work();

  const Campaign& campaign_;
  std::atomic<std::uint64_t> next_ = 0;
  std::atomic<std::uint64_t> last_ = std::numeric_limits<std::uint64_t>::max();
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;
  std::mutex queue_;  ///< held by whoever is next to get a place
  std::condition_variable changed_;
  unsigned free_places_ = campaign_.jobs;
  std::map<std::uint64_t, Done> done_;
  std::vector<std::jthread> threads_;  // last, so that they are joined before the rest goes
};

}  // namespace epl::props
