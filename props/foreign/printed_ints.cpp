#include "props/foreign/printed_ints.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/files.h"
#include "support/text.h"

namespace epl::props {
namespace {

/// Where the line with that number starts.
std::size_t start_of_line(std::string_view text, std::size_t number) {
  std::size_t start = 0;
  for (; number > 0; --number) start = text.find('\n', start) + 1;
  return start;
}

/// The values around one place.
std::string excerpt(const std::vector<std::int64_t>& values, std::size_t at, const std::string& then = "") {
  constexpr std::size_t beside = 6;
  std::vector<std::string> shown;
  if (at > beside) shown.emplace_back("…");
  for (std::size_t i = at - std::min(at, beside); i < std::min(values.size(), at + beside); ++i)
    shown.push_back(std::to_string(values[i]));
  if (values.size() > at + beside) shown.emplace_back("…");
  if (!then.empty()) shown.push_back(printable(then));
  return shown.empty() ? "nothing" : join(shown, " ");
}

/// A message names the file and quotes names and numbers of the program, which shrinking changes. So only the other
/// words behind its "error" are kept.
std::string own_words(std::string_view message) {
  std::vector<std::string> words;
  bool is_quoted = false;
  for (const std::string_view piece : split(message, ' ')) {
    const auto is_quote = [](char c) { return c == '\'' || c == '"' || c == '`'; };
    const auto quotes = std::ranges::count_if(piece, is_quote);
    const bool is_left_out = is_quoted || quotes > 0 || std::ranges::any_of(piece, is_digit);
    if (quotes % 2 == 1) is_quoted = !is_quoted && is_quote(piece.front());
    std::string word;
    std::ranges::copy_if(piece, std::back_inserter(word), is_letter);
    if (lower_case(word) == "error" && piece.end() != message.end() && piece.ends_with(':')) {
      words.clear();
    } else if (!is_left_out && word.size() > 1) {
      words.push_back(std::move(word));
    }
  }
  return gist(join(words, " "));
}

}  // namespace

std::vector<std::int64_t> ints_in(std::string_view output) {
  std::vector<std::int64_t> values;
  for (const std::string_view line : split(output, '\n')) values.push_back(to_integer(line).value());
  return values;
}

std::optional<RunVerdict> compare_ints(const semantics::Run& expected, const Reading& found,
                                       const forms::Answers& frame) {
  const std::vector<std::int64_t> wanted = ints_in(expected.output);
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(wanted, found.values).in1 - wanted.begin());
  const Failure wrong_output =
      wrong_result(Failure::Kind::output, "what it prints", excerpt(wanted, same),
                   excerpt(found.values, same, found.garbled), WrongOutput{start_of_line(expected.output, same)});
  // What a command has printed when it is killed differs from call to call.
  if (found.end == RunEnd::timed_out || found.end == RunEnd::flooded) return std::nullopt;
  const bool has_a_wrong_value = same < found.values.size() || !found.garbled.empty();
  if (found.end == RunEnd::limit) {
    // Wrong code may recurse for ever. But a compiler that lacks room may also run what it has, so only this one
    // counts.
    const bool ran_out_of_stack = lower_case(found.message).find("stack overflow") != std::string::npos;
    return has_a_wrong_value && ran_out_of_stack ? RunVerdict{wrong_output} : Inconclusive{Limit::capacity};
  }
  const bool should_stop = is<ErrorKind>(*expected.ending);
  if (found.end == RunEnd::finished && should_stop && same == wanted.size()) {
    return failure_in_result(Failure::Kind::ending, "how it ends", describe(*expected.ending), "ends normally",
                             "ends normally, where the reference " + describe(*expected.ending));
  }
  if (has_a_wrong_value) return wrong_output;
  // An optimiser that sees the error coming may refuse the whole program.
  if (should_stop && found.end == RunEnd::refused && !wanted.empty() && !frame.loses_output)
    return Inconclusive{Limit::dialect};
  if (found.end == RunEnd::finished || should_stop) {
    const bool is_complete =
        same == wanted.size() || (should_stop && found.end != RunEnd::finished && frame.loses_output);
    return is_complete ? RunVerdict{Agrees{*expected.ending}} : wrong_output;
  }
  if (found.end == RunEnd::crashed) return std::nullopt;
  const std::string message(trim(found.message).substr(0, 300));
  const std::string words = own_words(message);
  return failure_in_result(Failure::Kind::refusal, "what the runner does", "prints " + excerpt(wanted, 0),
                           "reports an error" + (message.empty() ? "" : ": " + printable(message)),
                           words.empty() ? "refusal" : "refusal: " + words);
}

}  // namespace epl::props
