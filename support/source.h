// Texts, places in them, and the messages that point at those places.
//
// support/ holds what both syntax/ and machine/ need, as neither may include the other. Nothing in it gives a meaning
// to a program or to an instruction.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace epl {

/// A byte offset into a source. It takes no part in equality, so a tree equals its printed and reread self.
struct Position {
  std::uint32_t offset = 0;
  bool operator==(const Position& /*other*/) const { return true; }
};

inline Position position_at(std::size_t offset) { return {static_cast<std::uint32_t>(offset)}; }

struct Diagnostic {
  std::optional<Position> at;
  std::string message;
};

/// Bad input or usage, as opposed to a fault of ours.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, std::optional<Position> at = std::nullopt)
      : std::runtime_error(message), at_(at) {}
  [[nodiscard]] Diagnostic diagnostic() const { return {at_, what()}; }

 private:
  std::optional<Position> at_;
};

/// A valid program that a target has no room for.
class TooLarge : public InputError {
 public:
  using InputError::InputError;
};

/// UTF-8 text with `\n` line ends, and the name that messages call it by.
class Source {
 public:
  Source(std::string name, std::string text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& text() const { return text_; }

  /// Lines and columns count from 1, and columns count characters.
  [[nodiscard]] std::size_t line_number(Position at) const;
  [[nodiscard]] std::size_t column(Position at) const;
  [[nodiscard]] std::string_view line(Position at) const;

  /// `file:line:column: severity: message`, then the line and a caret.
  [[nodiscard]] std::string render(const Diagnostic& diagnostic, std::string_view severity) const;

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
};

}  // namespace epl
