// A second kind of fuel, for instructions whose cost grows with the memory.
#pragma once

#include <cstdint>

namespace epl {

/// Fuel counts instructions, but a single one may clear or search a whole memory: it "sweeps" those cells. A run is
/// also out of fuel once it has swept this many.
class SweepBudget {
 public:
  static constexpr std::uint64_t usual = std::uint64_t{1} << 30U;

  constexpr explicit SweepBudget(std::uint64_t cells = usual) : left_(cells) {}

  [[nodiscard]] std::uint64_t left() const { return left_; }

  /// False if too few are left.
  [[nodiscard]] bool spend(std::int64_t cells) {
    return cells <= 0 || !__builtin_sub_overflow(left_, static_cast<std::uint64_t>(cells), &left_);
  }

 private:
  std::uint64_t left_;
};

}  // namespace epl
