#include "syntax/lexer.h"

#include <algorithm>
#include <array>
#include <set>
#include <string>

#include "support/text.h"

namespace epl::syntax {
namespace {

struct Symbol {
  std::string_view written;
  std::string_view usual;
};

constexpr std::array<Symbol, 13> long_symbols{{{":=", ":="},
                                               {"..", ".."},
                                               {"<=", "<="},
                                               {">=", ">="},
                                               {"<>", "<>"},
                                               {"==", "="},
                                               {"!=", "<>"},
                                               {"≤", "<="},
                                               {"≥", ">="},
                                               {"≠", "<>"},
                                               {"−", "-"},
                                               {"–", "-"},
                                               {"…", ".."}}};

using Words = std::set<std::string_view>;

/// Takes the blanks at the front of `text`, and then the word or number there, which may be empty.
std::string_view take_word(std::string_view& text) {
  while (const std::size_t space = leading_space(text)) text.remove_prefix(space);
  const auto* end = std::ranges::find_if(text, [](char c) { return !is_letter(c) && !is_digit(c); });
  const std::string_view word(text.begin(), end);
  text.remove_prefix(word.size());
  return word;
}

/// True of `3`, `n then` and `(a + b)`. Two words in a row are prose, unless the program could hold both.
bool starts_like_operand(std::string_view comment, const Words& names) {
  const auto known = [&](std::string_view word) {
    return is_digit(word.front()) || is_keyword(word) || is_soft_word(word) || names.contains(word);
  };
  const std::string_view first = take_word(comment);
  if (first.empty()) {
    return comment.starts_with('(') || comment.starts_with("−") ||
           (comment.starts_with('-') && !comment.starts_with("--"));
  }
  const std::string_view second = take_word(comment);
  return !is_keyword(first) && (second.empty() || (known(first) && known(second)));
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  std::vector<Token> run() {
    for (skip_space(); !rest().empty(); skip_space()) token();
    drop_percents_before_prose();
    // "Expected …" at the end of the file points behind the last token, not at a blank line.
    tokens_.push_back({TokenKind::end_of_file, true, "", position_at(last_end_), line_ + 1, 0, 0});
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] std::string_view rest() const { return text_.substr(offset_); }
  [[nodiscard]] char ahead(std::size_t distance) const {
    return offset_ + distance < text_.size() ? text_[offset_ + distance] : '\0';
  }
  [[noreturn]] void fail(const std::string& message) const { throw InputError(message, position_at(offset_)); }

  void advance(std::size_t bytes) {
    for (const char byte : rest().substr(0, bytes)) {
      if (byte == '\n') {
        ++line_;
        column_ = 0;
      } else if (byte == '\t') {
        column_ = (column_ / 8 + 1) * 8;
      } else if (starts_character(byte)) {
        ++column_;
      }
      ++offset_;
    }
  }

  void skip_space() {
    for (;;) {
      if (const std::size_t space = leading_space(rest())) {
        advance(space);
      } else if (ahead(0) == '%' || rest().starts_with("//")) {
        if (ahead(0) == '%' && !tokens_.empty() && tokens_.back().line == line_) {
          tokens_.back().percent = position_at(offset_);
        }
        advance(rest().find('\n'));
      } else if (rest().starts_with("(*")) {
        const std::size_t end = rest().find("*)", 2);
        if (end == std::string_view::npos) fail("this comment has no closing '*)'");
        advance(end + 2);
      } else {
        return;
      }
    }
  }

  void drop_percents_before_prose() {
    if (std::ranges::none_of(tokens_, [](const Token& token) { return token.percent.has_value(); })) return;
    Words names;
    for (const Token& token : tokens_) {
      if (token.kind == TokenKind::name) names.insert(token.text);
    }
    for (Token& token : tokens_) {
      if (!token.percent) continue;
      const std::string_view comment = text_.substr(token.percent->offset + 1);
      if (!starts_like_operand(comment.substr(0, comment.find('\n')), names)) token.percent.reset();
    }
  }

  void emit(TokenKind kind, std::string_view text, std::size_t bytes) {
    const bool starts_line = tokens_.empty() || tokens_.back().line != line_;
    const std::uint32_t indent = starts_line ? column_ : tokens_.back().indent;
    tokens_.push_back({kind, starts_line, text, position_at(offset_), line_, column_, indent});
    advance(bytes);
    last_end_ = offset_;
  }

  void token() {
    if (is_letter(ahead(0))) return word();
    if (is_digit(ahead(0))) return number();
    if (ahead(0) == '"') return quoted("\"", "\"");
    if (rest().starts_with("“")) return quoted("“", "”");
    for (const Symbol& symbol : long_symbols) {
      if (rest().starts_with(symbol.written)) return emit(TokenKind::symbol, symbol.usual, symbol.written.size());
    }
    if (std::string_view("+-*/<>=()[],;:.^?").find(ahead(0)) == std::string_view::npos) {
      fail("the character " + quote_character(rest()) + " is not part of EPL");
    }
    emit(TokenKind::symbol, rest().substr(0, 1), 1);
  }

  void word() {
    std::size_t length = 1;
    while (is_letter(ahead(length)) || is_digit(ahead(length))) ++length;
    const std::string_view text = rest().substr(0, length);
    emit(is_keyword(text) ? TokenKind::keyword : TokenKind::name, text, length);
  }

  [[nodiscard]] std::size_t after_digits(std::size_t distance) const {
    while (is_digit(ahead(distance))) ++distance;
    return distance;
  }

  [[nodiscard]] std::size_t after_exponent(std::size_t distance) const {
    if (ahead(distance) != 'e' && ahead(distance) != 'E') return distance;
    const std::size_t digits = distance + (ahead(distance + 1) == '+' || ahead(distance + 1) == '-' ? 2 : 1);
    return is_digit(ahead(digits)) ? after_digits(digits) : distance;
  }

  void number() {
    std::size_t length = after_digits(0);
    const bool real = ahead(length) == '.' && is_digit(ahead(length + 1));
    if (real) {
      length = after_exponent(after_digits(length + 1));
    } else if (after_exponent(length) != length) {
      fail("a real needs digits on both sides of a point, as in 1.0e5");
    }
    emit(real ? TokenKind::real : TokenKind::integer, rest().substr(0, length), length);
  }

  void quoted(std::string_view open, std::string_view close) {
    const std::size_t end = rest().find(close, open.size());
    const std::string_view text = rest().substr(open.size(), end - open.size());
    if (end == std::string_view::npos || text.find_first_of("\n\"") != std::string_view::npos) {
      fail("this text has no closing " + std::string(close) + " on its line");
    }
    emit(TokenKind::text, text, end + close.size());
  }

  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t last_end_ = 0;
  std::uint32_t line_ = 1;
  std::uint32_t column_ = 0;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) { return Lexer(text).run(); }

std::size_t count_tokens(std::string_view text) { return tokenize(text).size() - 1; }

bool is_keyword(std::string_view word) {
  constexpr std::array<std::string_view, 21> keywords{"and",   "array",  "bool", "const", "do",   "else", "end",
                                                      "false", "if",     "int",  "not",   "of",   "or",   "proc",
                                                      "real",  "record", "then", "true",  "type", "var",  "while"};
  return std::ranges::binary_search(keywords, word);
}

bool is_soft_word(std::string_view word) {
  constexpr std::array<std::string_view, 27> words{
      "begin", "call",     "case",   "dispose", "div",  "downto", "elsif",   "exit",  "for",
      "func",  "function", "get",    "high",    "mod",  "new",    "newline", "nil",   "procedure",
      "put",   "repeat",   "result", "return",  "skip", "to",     "trunc",   "until", "when"};
  return std::ranges::binary_search(words, word);
}

}  // namespace epl::syntax
