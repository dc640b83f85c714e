#include "cli/progress.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace epl::cli {

Progress::Progress() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

void Progress::show(const std::string& state) {
  using namespace std::chrono_literals;
  if (on_terminal_) return fmt::print(stderr, "\r{}\x1b[K", state);
  const auto elapsed = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start_);
  if (elapsed < next_line_) return;
  fmt::print(stderr, "epl: after {} s: {}\n", elapsed.count(), state);
  next_line_ = elapsed + std::clamp(elapsed / 2, 5s, 60s);
}

void Progress::say(const std::string& news) const {
  clear();
  fmt::print(stderr, "epl: {}\n", news);
}

void Progress::clear() const {
  if (on_terminal_) (void)std::fputs("\r\x1b[K", stderr);
}

}  // namespace epl::cli
