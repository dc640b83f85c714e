#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace epl {

/// SplitMix64. A seed must give the same program on every toolchain, so this uses no standard distribution, and no
/// caller makes two draws in the arguments of one call, whose order C++ leaves open.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  [[gnu::always_inline]] std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
  }

  /// In 0..count-1, for a count below 2^32.
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(((next() >> 32U) * count) >> 32U); }
  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least + static_cast<std::int64_t>(below(static_cast<std::size_t>(most - least + 1)));
  }
  bool percent(std::size_t chance) { return below(100) < chance; }

  template <class Range>
  const auto& pick(const Range& range) {
    return *std::next(std::begin(range), static_cast<std::ptrdiff_t>(below(std::size(range))));
  }
  template <class T>
  T one_of(std::initializer_list<T> values) {
    return pick(values);
  }

 private:
  std::uint64_t state_;
};

}  // namespace epl
