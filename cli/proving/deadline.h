#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <string>
#include <thread>

#include "cli/flags.h"

namespace epl::cli {

/// If it is still there when its time is up, it prints the answer and ends the process as inconclusive. Z3's own limit
/// is for one question and is not always kept, and a large program has very many questions.
class Deadline {
 public:
  Deadline(std::chrono::duration<double> time, std::string answer)
      : watcher_([end = Clock::now() + time, answer = std::move(answer)](const std::stop_token& is_done) {
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any().wait_until(lock, is_done, end, [&] { return Clock::now() >= end; });
          // The clock decides, so that the verdict does not depend on how soon this thread gets a core.
          if (Clock::now() < end) return;
          (void)std::fputs(answer.c_str(), stdout);
          (void)std::fflush(stdout);
          std::_Exit(static_cast<int>(Status::inconclusive));
        }) {}

 private:
  using Clock = std::chrono::steady_clock;

  std::jthread watcher_;
};

}  // namespace epl::cli
