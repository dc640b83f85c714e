// The table of questions about constructs. A row is a small EPL program that uses one construct, and little else.
#pragma once

#include <string>
#include <vector>

#include "syntax/dialects/dialect.h"

namespace epl::props::detection {

/// What it says when the command takes a row and prints other values.
enum class IfWrong : std::uint8_t {
  fault,
  /// Compilers that add the construct to a standard give it different meanings, or take its text for something else.
  fault_if_standard,
  /// No standard fixes the answer, so the command just lacks the construct as we know it.
  absent,
};

struct Row {
  forms::Constructs asked;
  /// As `question_of` takes it. `MAX` and `MIN` stand for the ends of the dialect's ints.
  std::string text;
  IfWrong if_wrong = IfWrong::fault;
  std::string standard_input{};
  forms::Constructs without{};  ///< the printer would use these in place of what is asked

  /// With numbers for `MAX` and `MIN`.
  [[nodiscard]] std::string text_in(const forms::Dialect& dialect) const;
};

/// What the questions about ints and capacities are written with.
std::vector<Row> basic_rows();
/// The rest. A row comes after those that it leans on, and mere ways to write things come last.
std::vector<Row> further_rows();

}  // namespace epl::props::detection
