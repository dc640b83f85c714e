// The reference recurses as deeply as the program that it runs, so it needs a large stack and a way to see its end.
#pragma once

#include <cstdint>
#include <functional>

namespace epl {

/// Runs `work` on a thread with a stack of 512 MiB, waits for it, and passes on what it throws.
void run_on_large_stack(const std::function<void()>& work);

/// To be called before a throw that may come from deep in a large stack. It does nothing without AddressSanitizer.
void prepare_to_unwind();

/// Tells when the stack of the thread that made it is nearly used up.
class StackGauge {
 public:
  StackGauge();
  [[nodiscard]] bool nearly_full() const {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < floor_;
  }

 private:
  std::uintptr_t floor_;
};

}  // namespace epl
