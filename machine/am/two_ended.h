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

  /// The reference lasts until the next change.
  [[nodiscard]] const T& get(Address address) const {
    if (depth(address) < high_.size()) return high_[depth(address)];
    return static_cast<std::size_t>(address) < low_.size() ? low_[static_cast<std::size_t>(address)] : blank_;
  }

  [[nodiscard]] T& at(Address address) {
    if (depth(address) < high_.size()) return high_[depth(address)];
    return static_cast<std::size_t>(address) < low_.size() ? low_[static_cast<std::size_t>(address)] : grow_to(address);
  }

  void set(Address address, T value) { at(address) = value; }

 private:
  [[nodiscard]] std::size_t depth(Address address) const {
    return static_cast<std::size_t>(size_ - 1) - static_cast<std::size_t>(address);
  }

  // Neither end grows beyond the middle.
  [[gnu::noinline]] T& grow_to(Address address) {
    constexpr std::size_t least = 64;
    const bool is_low = address < size_ / 2;
    std::vector<T>& half = is_low ? low_ : high_;
    const std::size_t at = is_low ? static_cast<std::size_t>(address) : depth(address);
    half.resize(
        std::min(std::max(least, at + at / 2), static_cast<std::size_t>(is_low ? size_ / 2 : size_ - size_ / 2)));
    return half[at];
  }

  static constexpr T blank_{};
  Address size_;
  std::vector<T> low_;
  std::vector<T> high_;
};

}  // namespace epl::am
