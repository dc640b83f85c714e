// What a retrieve relation answers when it does not hold. It is the same for all targets.
#pragma once

#include <cstdint>
#include <string>

namespace epl {

/// Why a machine state does not represent the reference's.
struct Mismatch {
  enum class Kind : std::uint8_t {
    value,    ///< a variable holds something else
    layout,   ///< cells overlap, or a frame or stack is not as it should be
    heap,     ///< an invariant of the heap does not hold
    control,  ///< a later stage goes another way than the one before it
  };

  Kind kind;
  std::string subject;  ///< such as `a[2].x`
  std::string expected;
  std::string found;
};

}  // namespace epl
