#include "syntax/forms/text.h"

#include <algorithm>
#include <array>

#include "support/text.h"

namespace epl::forms {
namespace {

/// `text` starts with a token. C's texts hold no `\"`, as we write a quote in octal.
std::size_t token_length(std::string_view text) {
  const char first = text.front();
  if (first == '"' || first == '\'') {
    std::size_t end = 0;
    while (end < text.size() && text[end] == first) end = std::min(text.find(first, end + 1), text.size() - 1) + 1;
    return end;
  }
  const auto is_word = [](char c) { return is_letter(c) || is_digit(c); };
  std::size_t end = 0;
  while (end < text.size() && (is_word(text[end]) || (is_digit(first) && text[end] == '.' && end + 1 < text.size() &&
                                                      is_digit(text[end + 1]))))
    ++end;
  if (end > 0) return end;
  constexpr auto pairs = std::to_array<std::string_view>({":=", "<=", ">=", "<>", "!=", "==", "&&", "||", "++", "--",
                                                          "+=", "-=", "*=", "/=", "%=", "<<", ">>", "->", ".."});
  const auto starts_it = [&](std::string_view pair) { return pair[0] == first && pair[1] == text[1]; };
  return text.size() > 1 && std::ranges::any_of(pairs, starts_it) ? 2 : 1;
}

void add_wrapped(std::string& out, std::string_view line, std::size_t width) {
  const std::size_t depth = std::min(line.find_first_not_of(' '), line.size());
  const std::string margin(std::min(depth, width / 2), ' ');
  line.remove_prefix(depth);
  std::string current = margin;
  std::size_t start = 0;
  const std::vector<std::string_view> tokens = tokens_of(line);
  for (const std::string_view token : tokens) {
    const auto end = static_cast<std::size_t>(token.data() - line.data()) + token.size();
    if (end < line.size() && line[end] != ' ') continue;
    const std::string_view piece = line.substr(start, end - start);
    if (start > 0 && current.size() + piece.size() > width) {
      out += current + "\n";
      current = margin + "   ";
    }
    current += piece;
    start = end;
  }
  out += current;
}

}  // namespace

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

std::string filled(std::string_view pattern, const std::vector<std::string>& values) {
  std::string text;
  for (const std::string& value : values) {
    const std::size_t hole = pattern.find("{}");
    if (hole == std::string_view::npos) break;
    text.append(pattern.substr(0, hole)).append(value);
    pattern.remove_prefix(hole + 2);
  }
  return text.append(pattern);
}

std::string indented(std::string_view text) {
  std::string result;
  bool starts_line = true;
  for (const char c : text) {
    if (starts_line && c != '\n') result += "  ";
    result += c;
    starts_line = c == '\n';
  }
  return result;
}

std::vector<std::string_view> tokens_of(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (!text.empty()) {
    const std::size_t length = is_blank(text.front()) ? 0 : token_length(text);
    if (length > 0) tokens.push_back(text.substr(0, length));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return tokens;
}

std::string wrapped(std::string_view text, std::size_t width) {
  std::string out;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (line.size() <= width || line.starts_with("#include")) {
      out += line;
    } else {
      add_wrapped(out, line, width);
    }
    out += '\n';
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return out;
}

}  // namespace epl::forms
