// Input and output in C: by formats, by single characters, or by the routines of a course.
#include <fmt/core.h>

#include "support/text.h"
#include "syntax/forms/c_printer.h"

namespace epl::forms {

using namespace ast;

namespace {

// These use as little of C as they can. A negative number is printed from -(n + 1), as the least int has no opposite.
constexpr std::string_view digit_printer = R"({2} {0}({1} n) {{
  {1} last;
  {1} unit;
  last = 0;
  if (n < 0) {{
    putchar(45);
    n = 0 - (n + 1);
    last = 1;
  }}
  last = last + (n - n / 10 * 10);
  n = n / 10 + last / 10;
  unit = 1;
  while (unit < n / 10 + 1) {{
    unit = unit * 10;
  }}
  if (n < 1) {{
    unit = 0;
  }}
  while (0 < unit) {{
    putchar(48 + n / unit);
    n = n - n / unit * unit;
    unit = unit / 10;
  }}
  putchar(48 + (last - last / 10 * 10));
{3}}}
)";

constexpr std::string_view digit_reader = R"({1} {0}{2} {{
  {1} n;
  int sign;
  int c;
  n = 0;
  sign = 1;
  c = getchar();
  while ((0 < c) * (c < 48)) {{
    if (c == 45) {{
      sign = 0 - 1;
    }}
    c = getchar();
  }}
  while (47 < c) {{
    n = n * 10 + sign * (c - 48);
    c = getchar();
  }}
  return n;
}}
)";

struct LibraryRoutine {
  std::string_view name;
  std::string_view header;
  std::string_view declaration;
};
constexpr std::array library_routines{LibraryRoutine{"printf", "stdio.h", "int printf();"},
                                      LibraryRoutine{"scanf", "stdio.h", "int scanf();"},
                                      LibraryRoutine{"putchar", "stdio.h", "int putchar(int c);"},
                                      LibraryRoutine{"getchar", "stdio.h", "int getchar();"},
                                      LibraryRoutine{"abs", "stdlib.h", "int abs(int n);"},
                                      LibraryRoutine{"malloc", "stdlib.h", "void *malloc();"},
                                      LibraryRoutine{"free", "stdlib.h", "void free();"}};

std::string c_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    const bool would_be_trigraph = c == '?' && escaped.ends_with('?');
    const bool is_plain = code < 0x80U && !is_control(c) && c != '"' && c != '\\' && !would_be_trigraph;
    escaped += is_plain ? std::string(1, c) : fmt::format("\\{:03o}", code);
  }
  return escaped;
}

}  // namespace

std::string CPrinter::in_quotes(const std::string& text) const { return '"' + c_escaped(text) + '"'; }

Statements CPrinter::put(const Put& put) {
  const Output& output = spelling_.output;
  const Item& item = put.items.front();
  const std::string& way = put.items.size() > 1 ? output.line
                           : is<Expr>(item)     ? output.number
                           : is<Text>(item)     ? output.text
                                                : output.newline;
  return way == "printf" ? print_by_format(put) : way == "putchar" ? print_by_characters(put) : Printer::put(put);
}

Statements CPrinter::print_by_format(const Put& put) {
  return match(
      put.items.front(), [&](const Newline&) { return Statements{simple(R"(printf("\n"))")}; },
      [&](const Text& text) {
        // C89 promises 509 characters in a literal.
        constexpr std::size_t longest = 500;
        Statements printed;
        for (std::size_t at = 0; at < text.text.size(); at += longest) {
          const std::string piece = text.text.substr(at, longest);
          printed.push_back(
              simple((piece.find('%') == std::string::npos ? "printf(" : "printf(\"%s\", ") + in_quotes(piece) + ")"));
        }
        return printed;
      },
      [&](const Expr& value) {
        const IntType type = spelling_.int_name == "int" ? symbols_.common_type(value, value) : IntType::wide;
        const bool is_unsigned = type == IntType::unsigned_int || type == IntType::unsigned_wide;
        return Statements{
            simple(fmt::format("printf(\"%{}{}{}\", {})", type >= IntType::wide ? "l" : "", is_unsigned ? "u" : "d",
                               put.items.size() > 1 ? "\\n" : "", widened(value).text))};
      });
}

Statements CPrinter::print_by_characters(const Put& put) {
  Statements printed;
  const auto add = [&](char c) {
    printed.push_back(simple(fmt::format("putchar({})", static_cast<unsigned char>(c))));
  };
  for (const Item& item : put.items) {
    match(
        item, [&](const Newline&) { add('\n'); }, [&](const Text& text) { std::ranges::for_each(text.text, add); },
        [&](const Expr& value) {
          if (print_routine_.empty()) print_routine_ = names_.fresh("show");
          printed.push_back(simple(print_routine_ + "(" + expr(value).text + ")"));
        });
  }
  return printed;
}

Statements CPrinter::get(const Place& target) {
  const std::string& way = spelling_.input.read;
  if (way == "scanf")
    return {simple(fmt::format("scanf(\"%{}d\", {})", spelling_.int_name == "int" ? "" : "l", reference(target)))};
  if (way != "getchar") return Printer::get(target);
  if (read_routine_.empty()) read_routine_ = names_.fresh("next");
  return {simple(place(target).text + " = " + read_routine_ + "()")};
}

std::string CPrinter::library_for(const std::string& text) {
  std::string own;
  if (!print_routine_.empty()) {
    own += fmt::format(digit_printer, print_routine_, spelling_.int_name, spelling_.procedure_word,
                       spelling_.procedure_word == "int" ? "  return 0;\n" : "");
  }
  if (!read_routine_.empty())
    own += fmt::format(digit_reader, read_routine_, spelling_.int_name, spelling_.no_parameters);
  if (spelling_.library == Library::implicit) return own;
  const std::string whole = own + text;
  const std::vector<std::string_view> tokens = tokens_of(whole);
  const auto is_used = [&](std::string_view name) { return std::ranges::find(tokens, name) != tokens.end(); };
  std::set<std::string> lines;
  const bool includes = spelling_.library == Library::included;
  for (const LibraryRoutine& each : library_routines) {
    if (is_used(each.name))
      lines.insert(includes ? fmt::format("#include <{}>", each.header) : std::string(each.declaration));
  }
  // The routines of a course take one int, or give one.
  for (const std::string* pattern : {&spelling_.output.line, &spelling_.input.read}) {
    const std::vector<std::string_view> words = tokens_of(*pattern);
    for (std::size_t at = 0; !includes && at + 2 < words.size(); ++at) {
      if (words[at + 1] != "(" || !is_letter(words[at].front()) || !is_used(words[at])) continue;
      if (std::ranges::count(library_routines, words[at], &LibraryRoutine::name) != 0) continue;
      lines.insert(words[at + 2] == ")"
                       ? fmt::format("{} {}{};", spelling_.int_name, words[at], spelling_.no_parameters)
                       : fmt::format("{} {}({} n);", spelling_.procedure_word, words[at], spelling_.int_name));
    }
  }
  return join({lines.begin(), lines.end()}, "\n") + (lines.empty() ? "" : "\n") + own;
}

}  // namespace epl::forms
