#include "props/foreign/caller.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "support/files.h"
#include "support/match.h"
#include "support/text.h"
#include "syntax/export/reporting.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

/// The shell's statuses for a command that it did not find, or may not execute.
bool did_not_start(const Answer& answer) {
  const auto* exited = std::get_if<Exited>(&answer.end);
  return exited != nullptr && (exited->status == 126 || exited->status == 127);
}

Answer call_function(const TranslatorFunction& function, const ast::Program& program) {
  try {
    return {Exited{0}, function.translate(program)};
  } catch (const std::exception& error) {
    return {Exited{1}, "", error.what()};
  }
}

std::string_view last_line(std::string_view text) {
  text = trim(text);
  return text.substr(text.rfind('\n') + 1);
}

}  // namespace

bool reports_itself(const ast::Program& program, const Setting& setting) {
  const Foreign& foreign = *setting.foreign;
  if (is<GivenListing>(foreign.subject)) return false;
  if (is<RunnerCommand>(foreign.subject)) return true;
  return program.header.empty() ? !setting.target->has_main_storage() : !has_headers(foreign.form);
}

ast::Program Caller::handed_over(const ast::Program& program) const {
  return reports_itself(program, setting_) ? syntax::self_reporting(program, setting_.target->ints()) : program;
}

std::string Caller::text_of(const ast::Program& handed) const {
  return print_as(setting_.foreign->form, handed, setting_.options.booleans, setting_.target->ints());
}

const Answer& Caller::ask(const ast::Program& program, const std::string& standard_input, std::size_t most_output) {
  const auto& subject = setting_.foreign->subject;
  const ast::Program handed = handed_over(program);
  std::pair key{text_of(handed), standard_input};
  if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
  Answer answer;
  if (const auto* given = std::get_if<GivenListing>(&subject)) {
    answer.output = given->text;
  } else if (const auto* function = std::get_if<TranslatorFunction>(&subject)) {
    ++calls_;
    answer = call_function(*function, handed);
  } else {
    answer = call(key.first, standard_input, most_output, timeout_);
    // A runner may also end so when its compiler has refused just this program.
    if (did_not_start(answer) && did_not_start(call_on_smallest(program, timeout_)))
      throw CannotStart(
          fmt::format("the {} cannot start: {}", way_in(*setting_.foreign), printable(trim(answer.errors))));
  }
  return answers_.emplace(std::move(key), std::move(answer)).first->second;
}

Answer Caller::call(const std::string& text, const std::string& standard_input, std::size_t most_output,
                    Seconds timeout) {
  const Foreign& foreign = *setting_.foreign;
  const auto* runner = std::get_if<RunnerCommand>(&foreign.subject);
  const std::string& line = runner != nullptr ? runner->line : std::get<TranslatorCommand>(foreign.subject).line;
  const bool is_filter = runner == nullptr && line.find("{}") == std::string::npos;
  const std::string name = "program" + std::string(extension_of(foreign.form));
  ++calls_;
  Answer answer =
      run_command({line, name, text, is_filter ? text : standard_input, timeout, most_output}, foreign.interrupted);
  if (runner == nullptr && !is<Exited>(answer.end)) answer.output = std::string();
  return answer;
}

Answer Caller::call_on_smallest(const ast::Program& like, Seconds timeout) {
  const ast::Program smallest = syntax::parse(like.header.empty() ? "var x: int; x := 1" : "in/out x; x := 1").program;
  const bool reads = is<RunnerCommand>(setting_.foreign->subject) && !like.header.empty();
  return call(text_of(handed_over(smallest)), reads ? "0\n" : "", file_size_limit, timeout);
}

bool Caller::is_quick_otherwise(const ast::Program& program) {
  if (!is_quick_) is_quick_ = !is<TimedOut>(call_on_smallest(program, setting_.foreign->timeout / 10).end);
  return *is_quick_;
}

void Caller::lose_patience(const ast::Program& program) {
  const auto start = std::chrono::steady_clock::now();
  call_on_smallest(program, timeout_ / 10);
  timeout_ = std::min(timeout_, Seconds{0.2} + 5 * Seconds(std::chrono::steady_clock::now() - start));
  is_quick_ = true;
}

Failure foreign_failure(Failure::Kind kind, std::string subject, std::string reference, std::string found,
                        std::string symptom) {
  Failure failure{kind, std::nullopt, "", std::move(subject), std::move(reference), std::move(found)};
  failure.symptom = std::move(symptom);
  return failure;
}

std::optional<Failure> misbehaviour(const Answer& answer, const Foreign& foreign) {
  using Kind = Failure::Kind;
  const auto does = [&](Kind kind, const std::string& deed, const std::string& detail = "") {
    return std::optional(foreign_failure(kind, fmt::format("what the {} does", way_in(foreign)), "takes the program",
                                         deed, std::string(name_of(kind)) + detail));
  };
  return match(
      answer.end,
      [&](Exited exited) -> std::optional<Failure> {
        if (exited.status == 0) return std::nullopt;
        const bool throws = is<TranslatorFunction>(foreign.subject);
        return does(Kind::refusal, throws ? "throws" : fmt::format("exits with status {}", exited.status),
                    ": " + gist(last_line(answer.errors)));
      },
      [&](Signalled signalled) {
        return does(Kind::crash,
                    fmt::format("crashes with signal {}: {}", signalled.signal, sigdescr_np(signalled.signal)),
                    fmt::format(" by signal {}", signalled.signal));
      },
      [&](TimedOut) {
        return does(Kind::hang, fmt::format("hangs: no answer within {} s, though the smallest program takes under a "
                                            "tenth of that",
                                            foreign.timeout.count()));
      },
      [&](Flooded) { return does(Kind::flood, "floods its output, and was killed"); });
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

bool is_text(std::string_view bytes) {
  if (std::ranges::any_of(bytes, [](char c) { return is_control(c) && !is_blank(c); })) return false;
  try {
    return decode(" " + std::string(bytes)) == with_plain_line_ends(" " + std::string(bytes));
  } catch (const InputError&) {
    return false;
  }
}

std::string printable(std::string_view bytes) {
  const auto escaped = [](std::string_view raw, auto is_odd) {
    std::string text;
    for (const char c : raw)
      text += is_odd(c) ? fmt::format("\\x{:02x}", static_cast<unsigned char>(c)) : std::string(1, c);
    return text;
  };
  std::string text = escaped(bytes, [](char c) { return is_control(c) && c != '\n' && c != '\t'; });
  return is_text(text) ? text : escaped(text, [](char c) { return static_cast<unsigned char>(c) >= 0x80U; });
}

std::string foreign_listing(const ast::Program& program, const Setting& setting) {
  if (reports_itself(program, setting)) {
    throw InputError(
        "this command would get the program rewritten to put its result, so its code is not this "
        "program's; give a listing with --code");
  }
  Caller caller(setting);
  const Answer& answer = caller.ask(program, "", file_size_limit);
  if (is<TimedOut>(answer.end)) throw InputError("the translator gives no listing within --timeout");
  if (const std::optional<Failure> failure = misbehaviour(answer, *setting.foreign))
    throw InputError(fmt::format("the translator {}\n{}", failure->machine, printable(trim(answer.errors))));
  try {
    return decode(answer.output);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read what the translator prints: {}", error.what()));
  }
}

}  // namespace epl::props
