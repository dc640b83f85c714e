#include "props/check/failure.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/files.h"
#include "support/text.h"

namespace epl::props {
namespace {

/// A compiler that crashes may print pages.
std::string both_ends(std::string_view text) {
  constexpr std::ptrdiff_t at_each_end = 8;
  const std::vector<std::string_view> all = split(text, '\n');
  std::vector<std::string> lines(all.begin(), all.end());
  if (std::ssize(lines) > 2 * at_each_end + 1)
    lines.insert(lines.erase(lines.begin() + at_each_end, lines.end() - at_each_end), "...");
  return join(lines, "\n");
}

}  // namespace

std::string_view name_of(Failure::Kind kind) {
  constexpr std::array names{"value", "layout",   "heap",       "control", "output", "ending",
                             "stuck", "diverges", "address",    "refusal", "crash",  "hang",
                             "flood", "garbage",  "unreadable", "empty",   "flaky",  "accepted"};
  return names.at(static_cast<std::size_t>(kind));
}

Failure failure_in_result(Failure::Kind kind, std::string subject, std::string reference, std::string found,
                          std::string symptom) {
  return {.kind = kind,
          .subject = std::move(subject),
          .reference = std::move(reference),
          .machine = std::move(found),
          .symptom = std::move(symptom),
          .is_in_result = true};
}

Failure wrong_result(Failure::Kind kind, std::string subject, std::string reference, std::string found,
                     FirstWrong where) {
  Failure failure =
      failure_in_result(kind, std::move(subject), std::move(reference), std::move(found), "a wrong result");
  failure.first_wrong = std::move(where);
  return failure;
}

std::string gist(std::string_view message) {
  std::string kept;
  const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c); };
  while (!message.empty()) {
    const std::size_t closing = message.find(message.front(), 1);
    const bool is_quoted = (message.front() == '\'' || message.front() == '"') && closing != std::string_view::npos;
    const auto word = static_cast<std::size_t>(std::ranges::find_if_not(message, is_in_word) - message.begin());
    const std::string_view piece = message.substr(0, is_quoted ? closing + 1 : std::max<std::size_t>(word, 1));
    // Generated names are a letter and a number, and shrunk ones a letter.
    const std::string_view bare = is_quoted ? piece.substr(1, piece.size() - 2) : piece;
    const bool varies = std::ranges::any_of(bare, is_digit) || (bare.size() == 1 && is_letter(bare.front()));
    if (!varies && piece != "-") kept += piece;
    message.remove_prefix(piece.size());
  }
  return printable(kept.substr(0, 200));
}

bool shows_symptom(const Failure& failure, std::string_view symptom) {
  constexpr std::string_view any = "…";
  const std::size_t gap = symptom.find(any);
  if (gap == std::string_view::npos) return failure.symptom == symptom;
  return failure.symptom.starts_with(symptom.substr(0, gap)) &&
         failure.symptom.ends_with(symptom.substr(gap + any.size()));
}

std::string print_values(const std::vector<std::int64_t>& values, std::string_view separator) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const std::int64_t value : values) texts.push_back(std::to_string(value));
  return join(texts, separator);
}

std::string explain(const Failure& failure, const Source& source) {
  const std::string line = failure.at ? fmt::format("line {}", source.line_number(*failure.at)) : "";
  if (failure.kind == Failure::Kind::address)
    return fmt::format("Z3 refutes an address in {}: {}\n", line, failure.subject);
  if (failure.kind == Failure::Kind::accepted)
    return fmt::format("This program is accepted, and must be refused: {}.\n", failure.subject);
  std::vector<std::string> given;
  if (!failure.input.values.empty()) given.push_back("input " + print_values(failure.input.values));
  constexpr std::size_t longest = 60;
  const std::string_view words = trim(failure.input.standard_input);
  if (!words.empty())
    given.push_back(words.size() > longest ? "its standard input" : fmt::format("standard input \"{}\"", words));
  const Options& options = failure.options;
  if (options.memory) given.push_back(fmt::format("{} cells of memory", *options.memory));
  if (options.registers) given.push_back(counted(*options.registers, "register"));
  if (!options.unoptimised.empty()) given.push_back("no " + join(options.unoptimised, ", "));
  std::string text = failure.stage.empty() ? "" : "The fault is in " + failure.stage + ".\n";
  text += given.empty() ? "The" : "With " + join(given, " and ") + ", the";
  text += failure.is_in_result ? fmt::format(" results differ ({})\n", name_of(failure.kind))
          : failure.at         ? fmt::format(" states part at {}: {}\n", line, failure.command)
                               : " states part before the first command\n";
  text += fmt::format("  {}\n    reference: {}\n    {:<10} {}\n", failure.subject, failure.reference,
                      failure.is_in_result ? "yours:" : "machine:", failure.machine);
  if (!failure.instructions.empty()) text += "  code\n" + indent(join(failure.instructions, "\n"), "    ");
  if (!trim(failure.standard_error).empty())
    text += "  its standard error\n" + indent(both_ends(trim(failure.standard_error)), "    ");
  if (failure.kind == Failure::Kind::flaky) text += "If calls of the command share a file, try --jobs 1.\n";
  return text;
}

}  // namespace epl::props
