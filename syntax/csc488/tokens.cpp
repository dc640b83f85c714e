#include "syntax/csc488/tokens.h"

#include <algorithm>
#include <array>

#include "support/text.h"
#include "syntax/csc488/csc488.h"

namespace epl::csc488 {
namespace {

std::string_view without_space(std::string_view rest) {
  while (leading_space(rest) > 0 || rest.starts_with('%')) {
    rest.remove_prefix(rest.starts_with('%') ? std::min(rest.size(), rest.find('\n')) : leading_space(rest));
  }
  return rest;
}

}  // namespace

bool is_reserved(std::string_view word) {
  constexpr std::array<std::string_view, 27> words{"and",  "boolean", "do",    "else", "end",    "exit",    "false",
                                                   "fi",   "forward", "func",  "get",  "if",     "integer", "newline",
                                                   "not",  "or",      "proc",  "put",  "repeat", "result",  "return",
                                                   "then", "true",    "until", "var",  "when",   "while"};
  return std::ranges::binary_search(words, word);
}

bool looks_like_it(std::string_view text) { return without_space(text).starts_with('{'); }

std::vector<syntax::Token> tokenize(std::string_view text) {
  using syntax::TokenKind;
  std::vector<syntax::Token> tokens;
  std::size_t last_end = 0;
  for (std::string_view rest = without_space(text); !rest.empty(); rest = without_space(text.substr(last_end))) {
    const Position at = position_at(text.size() - rest.size());
    const auto add = [&](TokenKind kind, std::string_view spelling, std::size_t length) {
      tokens.push_back({kind, false, spelling, at, 0, 0, 0});
      last_end = at.offset + length;
    };
    const auto run_of = [&](auto belongs) {
      return std::string_view(rest.begin(), std::ranges::find_if_not(rest, belongs));
    };
    if (is_letter(rest.front()) && rest.front() != '_') {
      const std::string_view word = run_of([](char c) { return is_letter(c) || is_digit(c); });
      add(is_reserved(word) ? TokenKind::keyword : TokenKind::name, word, word.size());
    } else if (is_digit(rest.front())) {
      add(TokenKind::integer, run_of(is_digit), run_of(is_digit).size());
    } else if (rest.front() == '"') {
      const std::size_t end = rest.find_first_of("\"\n", 1);
      if (end == std::string_view::npos || rest[end] == '\n')
        throw InputError("this text has no closing \" on its line", at);
      if (count_characters(rest.substr(1, end - 1)) > longest_text)
        throw InputError("a text has 255 characters at most", at);
      add(TokenKind::text, rest.substr(1, end - 1), end + 1);
    } else if (std::string_view("{}()[],:=<>+-*/.?").find(rest.front()) != std::string_view::npos) {
      add(TokenKind::symbol, rest.substr(0, 1), 1);
    } else {
      const char* hint = rest.front() == '!'   ? "; inequality is 'not ='"
                         : rest.front() == ';' ? ", which has no semicolons"
                                               : "";
      throw InputError("the character " + quote_character(rest) + " is not part of the CSC488 language" + hint, at);
    }
  }
  tokens.push_back({TokenKind::end_of_file, false, "", position_at(last_end), 0, 0, 0});
  return tokens;
}

}  // namespace epl::csc488
