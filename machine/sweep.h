#pragma once

#include <cstdint>

namespace epl {

/// Fuel counts instructions, but one instruction may go over a whole memory. So a run is also out of fuel once such
/// instructions have gone over this many cells.
class SweepBudget {
 public:
  static constexpr std::uint64_t usual = std::uint64_t{1} << 30U;

  constexpr explicit SweepBudget(std::uint64_t cells = usual) : left_(cells) {}

  /// False if too few are left.
  [[nodiscard]] bool spend(std::int64_t cells) {
    return cells <= 0 || !__builtin_sub_overflow(left_, static_cast<std::uint64_t>(cells), &left_);
  }

 private:
  std::uint64_t left_;
};

}  // namespace epl
