#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "machine/am/instruction.h"

namespace epl::proofs {

/// A constant of a claim or of its code: an int or, in a lemma, a variable that stands for any int. It has no
/// arithmetic and no order, so nothing but the formulas of a proof can come to depend on it.
class Number {
 public:
  constexpr Number(std::int64_t value = 0) : value_(value) {}  // NOLINT(google-explicit-constructor)
  /// They count from 1.
  static constexpr Number variable(std::int64_t which) {
    Number any;
    any.variable_ = which;
    return any;
  }

  /// 0 for an int.
  [[nodiscard]] constexpr std::int64_t which_variable() const { return variable_; }
  /// It must be an int.
  [[nodiscard]] constexpr std::int64_t value() const {
    if (variable_ != 0) has_no_value();
    return value_;
  }

 private:
  [[noreturn, gnu::cold, gnu::noinline]] static void has_no_value() {
    throw std::logic_error("a lemma depends on the value of its variable");
  }

  std::int64_t value_;
  std::int64_t variable_ = 0;
};

/// An instruction as the proofs see it. LIT has its int as the first operand.
struct Line {
  am::Op op;
  std::array<Number, 3> operands{};
};

/// None for a real literal, which is no address code.
inline std::optional<Line> line_of(const am::Instruction& instruction) {
  const auto& [first, second, third] = instruction.operands;
  if (instruction.op != am::Op::lit) return Line{instruction.op, {first, second, third}};
  return is_int(instruction.literal) ? std::optional(Line{am::Op::lit, {int_of(instruction.literal)}}) : std::nullopt;
}

inline std::optional<std::vector<Line>> lines_of(std::span<const am::Instruction> code) {
  std::vector<Line> lines;
  for (const am::Instruction& instruction : code) {
    const std::optional<Line> line = line_of(instruction);
    if (!line) return std::nullopt;
    lines.push_back(*line);
  }
  return lines;
}

}  // namespace epl::proofs
