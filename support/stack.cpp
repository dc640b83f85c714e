#include "support/stack.h"

#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <exception>

namespace epl {
namespace {

std::uintptr_t lowest_safe_address() {
  pthread_attr_t attributes;
  void* lowest = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  // The gauge is read at calls only. The reserve holds the deepest nesting that the reader allows between two.
  return reinterpret_cast<std::uintptr_t>(lowest) + std::min(size / 2, std::size_t{32} << 20U);
}

}  // namespace

StackGauge::StackGauge() {
  thread_local const std::uintptr_t floor = lowest_safe_address();
  floor_ = floor;
}

void run_on_large_stack(const std::function<void()>& work) {
  struct Job {
    const std::function<void()>& work;
    std::exception_ptr thrown;
  } job{work, nullptr};
  const auto start = [](void* argument) -> void* {
    Job& started = *static_cast<Job*>(argument);
    try {
      started.work();
    } catch (...) {
      started.thrown = std::current_exception();
    }
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{512} << 20U);
  pthread_t thread{};
  const bool started = pthread_create(&thread, &attributes, start, &job) == 0;
  pthread_attr_destroy(&attributes);
  if (started) {
    // While this thread only waits, the work decides what becomes of signals.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    pthread_join(thread, nullptr);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
  } else {
    start(&job);  // Under a tight cap on address space, the gauge reports the depth limit sooner.
  }
  if (job.thrown) std::rethrow_exception(job.thrown);
}

}  // namespace epl
