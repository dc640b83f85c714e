#include "syntax/export/typesetting.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/text.h"

namespace epl::syntax {
namespace {

struct Brackets {
  std::string_view name;
  std::string_view opener;
  std::string_view closer;  ///< empty if the comment ends with its line
};

std::vector<Brackets> brackets_of(Form form) {
  constexpr Brackets starred{"block-comments", "(*", "*)"};
  constexpr Brackets percent{"percent-comments", "%", ""};
  switch (form) {
    case Form::epl: return {{"line-comments", "//", ""}, starred, percent};
    case Form::csc488: return {percent};
    case Form::iso_pascal: return {{"brace-comments", "{", "}"}, starred};
    case Form::oberon: return {starred};
    case Form::c: return {{"block-comments", "/*", "*/"}};
    case Form::pl0:
    case Form::pascal:
    case Form::json: break;
  }
  return {};
}

struct Remark {
  std::string_view name;
  std::string_view in_a_line;
  std::string_view in_a_block;
};

constexpr std::array<Remark, 7> remarks{{{"plain", " a note", " a note "},
                                         {"backslash", " a \\", " a \\ "},
                                         {"quotes", " it's \"a", " it's \"a "},
                                         {"code", " x := y; end", " x := y; end "},
                                         {"brackets", " (* /* {", " ) ( / // "},
                                         {"stars", " *) */ **", "* a *"},
                                         {"breaks", "", " a\nnote "}}};

bool is_epl_like(Form form) { return form == Form::epl || form == Form::csc488; }

/// What blanks separate, outside quotes.
std::vector<std::string> words_in(std::string_view line) {
  std::vector<std::string> words{""};
  char quote = 0;
  for (const char c : trim(line)) {
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) quote = quote == 0 ? c : '\0';
    if (c != ' ' || quote != 0) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

std::string without_spare_blanks(const std::vector<std::string>& words) {
  const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c); };
  std::string text;
  for (const std::string& word : words)
    text += (!text.empty() && is_in_word(text.back()) && is_in_word(word.front()) ? " " : "") + word;
  return text;
}

std::string line_in(std::string_view line, std::string_view layout) {
  if (layout == "one-line") return std::string(trim(line)) + " ";
  if (layout == "dense") return without_spare_blanks(words_in(line)) + "\n";
  if (layout == "word-per-line") return join(words_in(line), "\n") + "\n";
  if (layout == "tabs") return "\t" + join(words_in(line), "\t") + "\t\n";
  if (layout == "blank-lines") return std::string(line) + std::string(40, '\n');
  return std::string(line) + "\r\n";
}

}  // namespace

std::vector<std::string> layouts_of(Form form) {
  if (!is_epl_like(form) && !has_dialects(form)) return {};
  std::vector<std::string> names{"tabs", "crlf", "word-per-line", "blank-lines"};
  // Elsewhere a line may have a limit, or `- -` become one token.
  if (is_epl_like(form)) names.insert(names.begin(), {"dense", "one-line"});
  for (const Brackets& brackets : brackets_of(form)) {
    for (const Remark& remark : remarks) names.push_back(fmt::format("{}/{}", brackets.name, remark.name));
  }
  return names;
}

std::string plainest_like(std::string_view layout) {
  const std::size_t slash = layout.find('/');
  return slash == std::string_view::npos ? std::string(layout) : fmt::format("{}/plain", layout.substr(0, slash));
}

std::string typeset(std::string_view printed, Form form, std::string_view layout) {
  if (std::ranges::count(layouts_of(form), layout) == 0)
    throw InputError(fmt::format("the form {} has no layout '{}'", name_of(form), layout));
  std::string comment;
  for (const Brackets& brackets : brackets_of(form)) {
    for (const Remark& remark : remarks) {
      if (layout != fmt::format("{}/{}", brackets.name, remark.name)) continue;
      comment = fmt::format(" {}{}{}", brackets.opener, brackets.closer.empty() ? remark.in_a_line : remark.in_a_block,
                            brackets.closer);
    }
  }
  std::string text;
  const std::vector<std::string_view> lines = split(printed, '\n');
  for (const std::string_view& line : lines) {
    // A line of C's preprocessor must stay one, and a compiler need not read beyond a program's last sign.
    const bool stays = line.empty() || (form == Form::c && line.starts_with('#')) ||
                       (&line == &lines.back() && !comment.empty() && !is_epl_like(form));
    text += stays || !comment.empty() ? fmt::format("{}{}\n", line, stays ? "" : comment) : line_in(line, layout);
  }
  return text;
}

}  // namespace epl::syntax
