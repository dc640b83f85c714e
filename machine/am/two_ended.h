#pragma once

#include <algorithm>
#include <vector>

#include "machine/am/instruction.h"

namespace epl::am {

/// An array of `size` values, all `T{}` at first, that costs only as much as is used from its two ends.
template <class T>
class TwoEnded {
 public:
  explicit TwoEnded(Address size) : size_(size) {}

  [[nodiscard]] Address size() const { return size_; }
  [[nodiscard]] bool holds(Address address) const { return address >= 0 && address < size_; }

  [[nodiscard]] T get(Address address) const {
    const std::vector<T>& half = is_low(address) ? low_ : high_;
    return depth(address) < half.size() ? half[depth(address)] : T{};
  }

  void set(Address address, const T& value) {
    std::vector<T>& half = is_low(address) ? low_ : high_;
    constexpr std::size_t least = 64;
    if (depth(address) >= half.size()) half.resize(std::max(least, depth(address) + depth(address) / 2));
    half[depth(address)] = value;
  }

 private:
  [[nodiscard]] bool is_low(Address address) const { return address < size_ / 2; }
  [[nodiscard]] std::size_t depth(Address address) const {
    return static_cast<std::size_t>(is_low(address) ? address : size_ - 1 - address);
  }

  Address size_;
  std::vector<T> low_;
  std::vector<T> high_;
};

}  // namespace epl::am
