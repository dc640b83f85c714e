// The AM's memory is large, and a run uses only its two ends: statics and heap at one, the stack at the other.
#pragma once

#include <algorithm>

#include "machine/am/cell.h"
#include "support/small_vector.h"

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
    if (depth(address) < high_.count) return high_.values[depth(address)];
    return height(address) < low_.count ? low_.values[height(address)] : blank_;
  }

  [[nodiscard]] T& at(Address address) {
    if (depth(address) < high_.count) return high_.values[depth(address)];
    return height(address) < low_.count ? low_.values[height(address)] : grow_to(address);
  }

  void set(Address address, T value) { at(address) = value; }

 private:
  struct End {
    std::size_t count = 0;  ///< of the values, which is asked for at each access
    SmallVector<T, 128> values;
  };

  [[nodiscard]] static std::size_t height(Address address) { return static_cast<std::size_t>(address); }
  [[nodiscard]] std::size_t depth(Address address) const { return height(size_ - 1) - height(address); }

  // Neither end grows beyond the middle.
  [[gnu::noinline]] T& grow_to(Address address) {
    constexpr std::size_t ahead = 32;
    const bool is_low = address < size_ / 2;
    End& end = is_low ? low_ : high_;
    const std::size_t at = is_low ? height(address) : depth(address);
    end.count = std::min(at + ahead, height(is_low ? size_ / 2 : size_ - size_ / 2));
    end.values.extend(end.count - end.values.size(), blank_);
    return end.values[at];
  }

  static constexpr T blank_{};
  Address size_;
  End high_;
  End low_;
};

}  // namespace epl::am
