// The first question has two unknowns at once: how a program is written, and how it prints. A program that prints
// nothing tells about the first alone, so the ways to print are tried only where that one is not plainly refused.
#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/detection/messages.h"
#include "props/foreign/detection/spellings.h"
#include "props/foreign/detection/stages.h"
#include "support/match.h"
#include "support/text.h"
#include "syntax/forms/spell.h"
#include "syntax/reader.h"

namespace epl::props::detection {
namespace {

using forms::Dialect;

/// One value is printed twice and one not at all, so that a listing or a trace does not pass for the output.
Question first_question() {
  return {
      "printing a number",
      syntax::parse("var x; x := 71; put x, newline; put x, newline; x := 50; x := 204; put x, newline end.").program};
}

std::string describe_end(const Answer& answer) {
  return match(
      answer.end, [](Exited exited) { return fmt::format("exits with status {}", exited.status); },
      [](Signalled signalled) { return fmt::format("ends by signal {}", signalled.signal); },
      [](TimedOut) { return std::string("does not end in time"); },
      [](Flooded) { return std::string("floods its output"); });
}

std::string excerpt(std::string_view title, std::string_view text) {
  constexpr std::size_t each_end = 8;
  const std::vector<Line> lines = lines_of(text);
  std::string shown = lines.empty() ? "" : fmt::format("\n{}:", title);
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (at < each_end || at + each_end >= lines.size())
      shown += "\n    " + lines[at].text;
    else if (at == each_end)
      shown += "\n    ...";
  }
  return shown;
}

/// Equal for two answers that differ only in their numbers and in what they echo of their sources.
Words shape_of(const Answer& answer, const std::string& source) {
  Words words = words_of(answer.output + "\n" + answer.errors);
  for (const std::string& word : words_of(source)) words.erase(word);
  words.insert(describe_end(answer));
  return words;
}

class Opening {
 public:
  explicit Opening(Interview& interview) : interview_(interview), standard_(interview.dialect) {}

  void run() {
    if (takes(standard_) || search() || takes_doubtful()) return;
    interview_.reserve(0);
    const std::string source = forms::spell(question_.program, shown_.value_or(standard_));
    const Answer answer = *interview_.call(source, "");
    throw InputError(fmt::format(
        "the command takes none of the {} small programs that it was given. The simplest should print 71, 71 and 204, "
        "with blanks or line breaks between:\n{}\nOn it the command {}.{}{}\n"
        "If it prints in another way, put that statement in a file as below. 'epl detect --dialect FILE' with your\n"
        "runner then learns the rest. docs/forms.md has the other keys of such a file.\n"
        R"json(    {{"format_version": 1, "form": "{}", "output": "show({{}})"}})json",
        interview_.calls(), indent(trim(source), "    "), describe_end(answer),
        excerpt("Its standard output", answer.output), excerpt("Its standard error", answer.errors),
        name_of(standard_.form)));
  }

 private:
  struct Attempt {
    Dialect dialect;
    Reply reply;
  };

  /// Each time-out costs the user many seconds.
  [[nodiscard]] bool may_go_on() const {
    constexpr std::size_t most_time_outs = 6;
    constexpr std::size_t calls_for_a_better_one = 20;
    return interview_.has_calls() && time_outs_ < most_time_outs &&
           (!doubtful_ || interview_.calls() < doubtful_at_ + calls_for_a_better_one);
  }

  bool takes(const Dialect& trial) {
    if (!may_go_on()) return false;
    const Reply reply = interview_.put(question_, trial);
    time_outs_ += is<TimedOut>(reply.answer.end) ? 1U : 0U;
    if (reply.is_right()) {
      interview_.dialect.spelling = trial.spelling;
      return true;
    }
    if (!doubtful_ && reply.verdict != Verdict::unasked && (lenient_frame(reply) || has_other_values(reply))) {
      doubtful_ = {trial, reply};
      doubtful_at_ = interview_.calls();
    }
    return false;
  }

  /// The values are there, but with an error message or a status other than 0.
  static std::optional<forms::Answers> lenient_frame(const Reply& reply) {
    const auto* exited = std::get_if<Exited>(&reply.answer.end);
    if (exited == nullptr) return std::nullopt;
    const forms::Answers start{.good_status = exited->status};
    return fit_frame(start, {Transcript(reply.answer), reply.expected, {}}, {}, Harmless::all) ? std::optional(start)
                                                                                               : std::nullopt;
  }

  static bool has_other_values(const Reply& reply) {
    return reply.verdict == Verdict::wrong && reply.reading.values.size() == reply.expected.size();
  }

  bool takes_doubtful() {
    if (!doubtful_) return false;
    interview_.dialect.spelling = doubtful_->dialect.spelling;
    if (const std::optional<forms::Answers> start = lenient_frame(doubtful_->reply))
      return interview_.learn_frame(question_, doubtful_->reply, *start, Harmless::all);
    interview_.report(question_, doubtful_->dialect);
    interview_.faulty = forms::possible_constructs(standard_.form);
    return true;
  }

  /// Also with each choice that only a program with output shows, such as C's `#include`.
  bool takes_some_output(const Dialect& layout) {
    std::vector<forms::Output> outputs{layout.spelling.output};
    std::ranges::remove_copy(forms::known_outputs(layout.form), std::back_inserter(outputs), layout.spelling.output);
    for (const forms::Output& output : outputs) {
      Dialect trial = layout;
      trial.spelling.output = output;
      if (takes(trial)) return true;
      std::vector<Choices> keys = open_choices(interview_, question_, trial);
      for (Choices& choices : keys) {
        std::erase_if(choices, [&](const Change& change) {
          Dialect changed = trial;
          change(changed);
          return text_of(silent_, changed) != text_of(silent_, trial);
        });
      }
      if (std::ranges::any_of(variants_of(trial, keys, 5), [&](const Dialect& one) { return takes(one); })) return true;
    }
    return false;
  }

  bool search() {
    std::vector<Dialect> layouts = variants_of(standard_, open_choices(interview_, silent_, standard_), 200);
    layouts.insert(layouts.begin(), standard_);
    std::set<Words> fruitless;
    std::vector<Dialect> passed_over;
    for (std::size_t at = 0; at < std::min<std::size_t>(layouts.size(), 50) && may_go_on(); ++at) {
      const std::string source = forms::spell(silent_.program, layouts[at]);
      const Answer answer = *interview_.call(source, "");
      time_outs_ += is<TimedOut>(answer.end) ? 1U : 0U;
      if (!looks_good(answer) || !fruitless.insert(shape_of(answer, source)).second) {
        passed_over.push_back(layouts[at]);
        continue;
      }
      if (takes_some_output(layouts[at])) return true;
      if (!shown_ && interview_.has_calls()) shown_ = layouts[at];
    }
    // The answers to the silent program may say nothing, or a good run may look like an error.
    return std::ranges::any_of(passed_over, [&](const Dialect& one) { return may_go_on() && takes_some_output(one); });
  }

  static bool looks_good(const Answer& answer) {
    const Reading reading = read_answer(forms::Answers(), answer);
    const auto* exited = std::get_if<Exited>(&answer.end);
    return reading.end == RunEnd::finished ||
           (exited != nullptr && exited->status == 0 && denies_errors({"", read_pattern(reading.message)}));
  }

  Interview& interview_;
  Dialect standard_;
  Question question_ = first_question();
  Question silent_{"", syntax::parse("var x; x := 71; x := 50 end.").program};
  std::optional<Attempt> doubtful_;
  std::size_t doubtful_at_ = 0;
  std::optional<Dialect> shown_;  ///< the first layout that the command seemed to take
  std::size_t time_outs_ = 0;
};

/// The place of the last `x` that is a whole word.
std::size_t last_variable(const std::string& source) {
  const std::string text = lower_case(source) + " ";
  std::size_t at = text.rfind('x');
  while (at != 0 && at != std::string::npos && (is_letter(text[at - 1]) || is_letter(text[at + 1])))
    at = text.rfind('x', at - 1);
  return at;
}

}  // namespace

void learn_to_print(Interview& interview) { Opening(interview).run(); }

void learn_refusals(Interview& interview) {
  const std::string good = forms::spell(first_question().program, interview.dialect);
  for (const std::string_view mistake : {"zq", ") + ("}) {
    const std::string source = std::string(good).replace(last_variable(good), 1, mistake);
    if (const std::optional<Answer> answer = interview.call(source, ""))
      interview.refusal_ends.insert(interview.learn_error(source, *answer).end);
  }
}

}  // namespace epl::props::detection
