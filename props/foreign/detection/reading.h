// From a command's exit status and streams to the ints that the program printed and how its run ended.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "props/foreign/process.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {

enum class RunEnd : std::uint8_t {
  finished,
  /// An error before any value. That is a refusal, or a runtime error of a program that had printed nothing or whose
  /// output was lost.
  refused,
  stopped,  ///< an error after some values
  /// The last line is `error: limit`, or the error message speaks of a capacity, as in "too many variables".
  limit,
  crashed,  ///< by a signal, other than one with which the command ends after an error
  timed_out,
  flooded,
};

struct Reading {
  std::vector<std::int64_t> values{};
  RunEnd end = RunEnd::finished;
  /// What stood in the place of the next value and is no 64-bit int, such as `3.5` or `NaN`. It is a wrong value.
  std::string garbled{};
  std::string message{};  ///< the line that best says what the error was; it may hold any bytes
};

Reading read_answer(const forms::Answers& frame, const Answer& answer);
inline Reading read_answer(const forms::Dialect& dialect, const Answer& answer) {
  return read_answer(dialect.answers, answer);
}

}  // namespace epl::props
