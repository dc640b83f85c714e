// How a command shows the ints that a program prints, and how it shows an error.
//
// A pattern is a piece of a line. Blanks in it do not count, `{number}` stands for any number and `{name}` for any
// word. `{value}` stands for a printed int: "Result: {value}" reads `Result: 12`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace epl::forms {

enum class Stream : std::uint8_t { output, errors };

/// The defaults fit a command that prints nothing but the ints, and exits with 0 unless there was an error.
struct Answers {
  Stream values_on = Stream::output;
  std::string value = "{value}";  ///< the pattern of one printed int
  /// Patterns of other text on the lines of the values, such as a prompt. A line with any other text holds no values.
  std::vector<std::string> prompts{};
  /// Patterns of the lines between which the values stand, for a command that also prints other bare numbers, such as
  /// a dump of its stack. Empty for the start, or the end, of the stream.
  std::string after_line{};
  std::string before_line{};

  /// The exit status of a run without an error. No value if the status says nothing.
  std::optional<std::int64_t> good_status = 0;
  /// A signal by which the command ends on purpose after an error message, as with `abort`.
  std::optional<std::int64_t> error_signal{};
  /// An error may end with the good status, so that only its message shows it.
  bool errors_look_good = false;
  /// Words that mark an error message of this command, besides the usual ones such as "error".
  std::vector<std::string> error_words{};
  /// Patterns of lines that look like an error message and are none, such as "Errors in program: 0".
  std::vector<std::string> harmless_lines{};
  /// A good run prints other lines than those with values, such as a banner, the source or a dump.
  bool has_other_lines = false;
  /// What a program printed before a runtime error may be missing.
  bool loses_output = false;

  bool operator==(const Answers&) const = default;
};

}  // namespace epl::forms
