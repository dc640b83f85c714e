#include "cli/interrupt.h"

#include <algorithm>
#include <array>
#include <csignal>

namespace epl::cli {
namespace {

constexpr std::array held{SIGINT, SIGTERM, SIGHUP};

sigset_t interrupts() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : held) {
    // Under nohup, a hang-up that is held would arrive after all.
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (number != SIGHUP || action.sa_handler != SIG_IGN) sigaddset(&set, number);
  }
  return set;
}

}  // namespace

void hold_interrupts() {
  const sigset_t set = interrupts();
  pthread_sigmask(SIG_BLOCK, &set, nullptr);
}

void release_interrupts() {
  const sigset_t set = interrupts();
  pthread_sigmask(SIG_UNBLOCK, &set, nullptr);
}

bool interrupt_is_pending() {
  sigset_t pending;
  sigpending(&pending);
  return std::ranges::any_of(held, [&](int number) { return sigismember(&pending, number) == 1; });
}

bool take_interrupt() {
  const sigset_t set = interrupts();
  const timespec at_once{};
  return sigtimedwait(&set, nullptr, &at_once) > 0;
}

}  // namespace epl::cli
