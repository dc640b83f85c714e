// Cuts a text into tokens. Each knows its line and column, as indentation has a meaning in the layout notation.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "support/source.h"

namespace epl::syntax {

enum class TokenKind : std::uint8_t { name, keyword, symbol, integer, real, text, end_of_file };

struct Token {
  TokenKind kind;
  bool starts_line;
  std::string_view text;  ///< a symbol in its usual spelling; a text without its quotes
  Position at;
  std::uint32_t line;
  std::uint32_t column;  ///< as it looks, from 0: a tab goes to the next multiple of 8
  std::uint32_t indent;  ///< the column of its line's first token
  /// A `%` behind the token on its line, if the comment that it starts could be meant as an operand.
  std::optional<Position> percent{};

  /// Whether this is the given word or symbol.
  [[nodiscard]] bool is(std::string_view spelling) const { return kind != TokenKind::text && text == spelling; }
};

/// The tokens of a program, ending with `end_of_file`. They point into `text`.
std::vector<Token> tokenize(std::string_view text);

std::size_t count_tokens(std::string_view text);

/// A word of the lectures' languages, which is never a name.
bool is_keyword(std::string_view word);

/// A word that EPL adds to the lectures' languages. It stays usable as a name.
bool is_soft_word(std::string_view word);

}  // namespace epl::syntax
