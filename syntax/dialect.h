// The two things that EPL leaves to its user: how Booleans are evaluated, and how large an int is.
#pragma once

#include <cstdint>
#include <limits>

namespace epl {

enum class Booleans : std::uint8_t { strict, sequential };

struct IntRange {
  std::int64_t min = std::numeric_limits<std::int64_t>::min();
  std::int64_t max = std::numeric_limits<std::int64_t>::max();
  [[nodiscard]] constexpr bool holds(std::int64_t value) const { return min <= value && value <= max; }
};

}  // namespace epl
