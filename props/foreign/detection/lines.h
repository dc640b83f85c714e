// A command's text as lines of numbers, words and signs, and the patterns of syntax/dialects/answers.h over them.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "props/foreign/process.h"
#include "syntax/dialects/answers.h"

namespace epl::props::detection {

struct Piece {
  /// The last three are only in patterns.
  enum class Kind : std::uint8_t { number, word, sign, any_number, any_word, value };
  Kind kind;
  std::string text;
  bool follows_blank = false;
};
using Pieces = std::vector<Piece>;
using Words = std::set<std::string>;  ///< in lower case

struct Line {
  std::string text;
  Pieces pieces;
};

/// Without the empty ones, and without a terminal's colours.
std::vector<Line> lines_of(std::string_view text);
Words words_of(std::string_view text);

/// The int that a number stands for. `12.0` is one, and `12.5` is not.
std::optional<std::int64_t> int_of(const Piece& piece);

/// The pattern of these pieces, with `{number}` for each number and `{name}` for each of `names`.
std::string pattern_of(std::span<const Piece> pieces, const Words& names = {});
bool starts_with_pattern(std::span<const Piece> pieces, const Pieces& pattern);
/// Whether the line is just that pattern.
bool has_pattern(const Line& line, const Pieces& pattern);
Pieces read_pattern(std::string_view pattern);

/// An answer, cut up once.
struct Transcript {
  explicit Transcript(const Answer& answer);
  [[nodiscard]] const std::vector<Line>& on(forms::Stream stream) const {
    return stream == forms::Stream::output ? output : errors;
  }

  decltype(Answer::end) end;
  std::vector<Line> output;
  std::vector<Line> errors;
};

/// The lines of a transcript, told apart by a frame.
struct SortedLines {
  std::vector<const Piece*> values;
  std::vector<const Line*> others;  ///< of both streams
  bool lacks_start = false;         ///< the frame's `after_line` is not there
};
SortedLines sort_lines(const Transcript& transcript, const forms::Answers& frame);

}  // namespace epl::props::detection
