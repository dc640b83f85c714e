// What was learned, in a few lines for the user.
#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/detection/stages.h"
#include "support/match.h"
#include "support/text.h"
#include "syntax/dialects/keys.h"

namespace epl::props::detection {
namespace {

using Clauses = std::vector<std::string>;

std::string value_text(const forms::Value& value) {
  return match(
      value, [](std::monostate) { return std::string("none"); },
      [](bool flag) { return std::string(flag ? "yes" : "no"); },
      [](std::int64_t number) { return std::to_string(number); },
      [](const std::string& text) { return "'" + text + "'"; }, [](const Clauses& texts) { return join(texts, " "); });
}

Clauses about_spelling(const forms::Dialect& dialect) {
  Clauses clauses{fmt::format("output '{}'", dialect.spelling.output.line)};
  if (dialect.has(forms::Construct::input)) clauses.push_back(fmt::format("input '{}'", dialect.spelling.input.read));
  const forms::Dialect standard = forms::standard_dialect(dialect.form);
  for (const forms::Key& key : forms::spelling_keys(dialect.form))
    if (key.get(dialect) != key.get(standard)) clauses.push_back(key.name + " " + value_text(key.get(dialect)));
  return clauses;
}

Clauses about_answers(const forms::Answers& frame) {
  Clauses clauses;
  if (frame.values_on == forms::Stream::errors) clauses.emplace_back("values on standard error");
  if (frame.value != forms::Answers().value) clauses.push_back(fmt::format("values as '{}'", frame.value));
  if (!frame.after_line.empty()) clauses.push_back(fmt::format("values after the line '{}'", frame.after_line));
  if (frame.errors_look_good) clauses.emplace_back("errors show only in their messages");
  if (frame.loses_output) clauses.emplace_back("output is lost at a runtime error");
  return clauses;
}

Clauses about_meaning(const forms::Dialect& dialect) {
  const auto way = [](Rounding rounding) { return rounding == Rounding::down ? "down" : "toward zero"; };
  Clauses clauses{fmt::format("ints of {} bits", dialect.int_bits)};
  if (dialect.has(forms::Construct::divide) && dialect.negative_divide.dividend)
    clauses.push_back(fmt::format("division rounds {}", way(dialect.division.quotient)));
  if (dialect.has(forms::Construct::modulo) && dialect.negative_modulo.dividend)
    clauses.push_back(fmt::format("mod rounds {}", way(dialect.division.remainder)));
  clauses.emplace_back(dialect.first_values == FirstValues::zero ? "variables start at 0"
                                                                 : "variables start undefined");
  Clauses trapped;
  for (const ErrorKind kind : checked_errors)
    if (dialect.trapped.has(kind)) trapped.emplace_back(name_of(kind));
  clauses.push_back(trapped.empty() ? "no runtime error is tested" : "trapped errors: " + join(trapped, ", "));
  return clauses;
}

Clauses about_capacities(const Capacities& limits) {
  Clauses clauses;
  const auto add = [&](const auto& limit, std::string_view form) {
    if (limit) clauses.push_back(fmt::format(fmt::runtime(form), *limit));
  };
  add(limits.tokens, "{} tokens");
  add(limits.source_bytes, "{} bytes");
  add(limits.line_length, "lines of {} characters");
  add(limits.names, "{} names");
  add(limits.name_length, "names of {} letters");
  add(limits.largest_literal, "literals up to {}");
  add(limits.levels, "{} levels of procedures");
  add(limits.expression_depth, "expressions {} deep");
  return clauses;
}

}  // namespace

std::vector<std::string> summary_of(const Interview& interview) {
  const forms::Dialect& dialect = interview.dialect;
  Clauses lines;
  const auto add = [&](std::string_view title, const Clauses& clauses, std::string_view separator) {
    if (!clauses.empty()) lines.push_back(fmt::format("{}: {}.", title, join(clauses, separator)));
  };
  add("Spelling", about_spelling(dialect), "; ");
  add("Answers", about_answers(dialect.answers), "; ");
  add("Meaning", about_meaning(dialect), "; ");
  add("Programs stay within", about_capacities(dialect.capacities), ", ");
  if (dialect.pack_tokens)
    lines.push_back(fmt::format("The programs of one call stay within {} tokens.", *dialect.pack_tokens));
  add("Untested", untested(dialect), ", ");
  Clauses wrong;
  for (const Finding& finding : interview.findings()) {
    if (std::ranges::count(wrong, finding.topic) == 0) wrong.push_back(finding.topic);
  }
  add("Wrong answers to the questions on", wrong, ", ");
  for (const std::string& note : interview.notes)
    if (std::ranges::find(lines, note) == lines.end()) lines.push_back(note);
  return lines;
}

}  // namespace epl::props::detection
