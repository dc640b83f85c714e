#include "support/stack.h"

#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <exception>

#ifdef __SANITIZE_ADDRESS__
#define EPL_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define EPL_ADDRESS_SANITIZER
#endif
#endif
#ifdef EPL_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#endif

namespace epl {
namespace {

struct Extent {
  std::uintptr_t lowest = 0;
  std::size_t size = 0;  ///< 0 if the system does not tell
};

Extent find_stack() {
  pthread_attr_t attributes;
  void* lowest = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return {reinterpret_cast<std::uintptr_t>(lowest), size};
}

Extent own_stack() {
  thread_local const Extent stack = find_stack();
  return stack;
}

}  // namespace

// The stack is measured only at calls. This reserve is enough for the deepest expression between two calls.
StackGauge::StackGauge() : floor_(own_stack().lowest + std::min(own_stack().size / 2, std::size_t{32} << 20U)) {}

// At a throw the sanitizer clears the guards of all frames, but not if they are more than 64 MiB. Those of the frames
// that are unwound would then stay, and later calls would be blamed for touching them.
void prepare_to_unwind() {
#ifdef EPL_ADDRESS_SANITIZER
  const Extent stack = own_stack();
  void* const here = __builtin_frame_address(0);
  const std::size_t unused = reinterpret_cast<std::uintptr_t>(here) - stack.lowest;
  if (unused < stack.size) __asan_unpoison_memory_region(here, stack.size - unused);
#endif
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
