// Shows on standard error that a long command is still at work.
#pragma once

#include <chrono>
#include <string>

namespace epl::cli {

/// On a terminal it rewrites one line. A pipe or a log gets a plain line now and then.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(const std::string& state);
  /// A line that stays.
  void say(const std::string& news) const;
  void clear() const;

 private:
  using Clock = std::chrono::steady_clock;

  bool on_terminal_;
  Clock::time_point start_ = Clock::now();
  std::chrono::seconds next_line_{5};
};

}  // namespace epl::cli
