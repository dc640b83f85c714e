#include "props/foreign/caller.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <future>

#include "support/files.h"
#include "support/text.h"

namespace epl::props {
namespace {

constexpr std::string_view refusal_says = "refusal: ";

std::string_view last_line(std::string_view text) {
  text = trim(text);
  return text.substr(text.rfind('\n') + 1);
}

/// The gist of two answers to one question, with `…` for the words in which they differ, such as a temporary name.
std::string common_gist(std::string_view one, std::string_view other) {
  if (one == other) return gist(one);
  const auto same_start = static_cast<std::size_t>(std::ranges::mismatch(one, other).in1 - one.begin());
  const std::string_view start = one.substr(0, one.substr(0, same_start).rfind(' ') + 1);
  const auto same_end = static_cast<std::size_t>(
      std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend()).first - one.rbegin());
  const std::size_t blank = one.find(' ', std::max(same_start, one.size() - same_end));
  // A gist is cut off, and a long message may have lost its end there.
  constexpr std::size_t surely_whole = 150;
  return gist(start) + "…" +
         (blank == std::string_view::npos || one.size() > surely_whole ? "" : gist(one.substr(blank)));
}

}  // namespace

bool did_not_start(const Answer& answer) {
  const auto* exited = std::get_if<Exited>(&answer.end);
  return exited != nullptr && (exited->status == 126 || exited->status == 127);
}

bool ends_with_error(const Answer& answer, std::string_view word) {
  const bool was_killed = is<TimedOut>(answer.end) || is<Flooded>(answer.end);
  return !was_killed && trim(answer.errors).ends_with(fmt::format("error: {}", word));
}

Checked Caller::check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs) {
  RunCounter counts(setting.options);
  subject_.judge(program, setting, inputs, *this, counts);
  Checked checked = std::move(counts).result();
  if (checked.failure && checked.failure->source.empty() && subject_.has_layout())
    checked.failure->source = subject_.text_of(program, setting);
  return checked;
}

void Caller::confirm(Failure& failure, const ast::Program& program, const Setting& setting) {
  if (failure.kind == Failure::Kind::flaky) return;
  answers_.clear();
  const Checked again = check(program, setting, {&failure.input, 1});
  const auto answer_of = [](const Failure& each) { return each.subject + ": " + each.machine; };
  if (again.failure ? answer_of(*again.failure) != answer_of(failure) : again.tally.inconclusive == 0) {
    failure.machine += "; but when it was asked again, " + (again.failure ? answer_of(*again.failure) : "it agreed");
    failure.kind = Failure::Kind::flaky;
    failure.symptom = name_of(Failure::Kind::flaky);
  } else if (again.failure && failure.kind == Failure::Kind::refusal &&
             again.failure->standard_error != failure.standard_error) {
    failure.symptom = std::string(refusal_says) +
                      common_gist(last_line(failure.standard_error), last_line(again.failure->standard_error));
  }
}

const Answer& Caller::ask(const Handed& handed, const std::string& standard_input, std::size_t most_output,
                          Tally& tally) {
  std::pair key{handed.text, standard_input};
  if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
  most_output = std::min(most_output, ample_output_.value_or(most_output));
  if (requests_) {
    if (!early_answers_.contains(key)) requests_->emplace(std::move(key), Request{handed, most_output});
    return no_answer_;
  }
  auto early = early_answers_.extract(key);
  Answer answer = early ? std::move(early.mapped()) : subject_.answer(handed, standard_input, most_output, timeout_);
  if (!is<TimedOut>(answer.end)) slowest_ = std::max(slowest_, answer.took);
  calls_ += handed.text.empty() ? 0U : 1U;
  if (answer.left_child) ++tally.activity.events["children killed"];
  // A runner may also end so when its compiler has refused just this program.
  if (did_not_start(answer) && did_not_start(call_on_smallest(handed.program, timeout_)))
    throw CannotStart(fmt::format("the {} cannot start: {}", subject_.way_in(), printable(trim(answer.errors))));
  return answers_.emplace(std::move(key), std::move(answer)).first->second;
}

void Caller::wait_less() {
  if (slowest_ > Seconds{0}) timeout_ = std::min(timeout_, Seconds{1} + 10 * slowest_);
}

void Caller::call_ahead(const std::vector<std::function<void()>>& uses) {
  std::map<Question, Request> wanted;
  for (const std::function<void()>& use : uses) {
    requests_.emplace();
    try {
      use();
    } catch (const TooLarge&) {
      requests_->clear();
    }
    wanted.merge(*std::exchange(requests_, std::nullopt));
    // The first needs no new call, and its outcome may make the others needless.
    if (wanted.empty()) return;
  }
  std::vector<std::pair<Question, std::future<Answer>>> running;
  running.reserve(wanted.size());
  for (const auto& each : wanted) {
    running.emplace_back(each.first, std::async(std::launch::async, [this, &each] {
                           return subject_.answer(each.second.handed, each.first.second, each.second.most_output,
                                                  timeout_);
                         }));
  }
  for (auto& [question, answer] : running) early_answers_.emplace(question, answer.get());
}

Answer Caller::call_on_smallest(const ast::Program& like, Seconds timeout) {
  const Case smallest = subject_.smallest_like(like);
  const Handed handed = subject_.hand_over(smallest.program, setting_);
  ++calls_;
  return subject_.answer(handed, as_handed_over(smallest.input, handed.shown).standard_input, file_size_limit, timeout);
}

void Caller::lose_patience(const ast::Program& program) {
  const auto start = std::chrono::steady_clock::now();
  constexpr std::size_t spare_bytes = 16'000;
  ample_output_ = spare_bytes + 100 * call_on_smallest(program, timeout_ / 10).output.size();
  timeout_ = std::min(timeout_, Seconds{0.2} + 5 * Seconds(std::chrono::steady_clock::now() - start));
  is_quick_ = true;
}

std::optional<RunVerdict> Caller::misbehaviour(const Answer& answer, const ast::Program& program) {
  using Kind = Failure::Kind;
  using Judged = std::optional<RunVerdict>;
  if (ends_with_error(answer, "limit")) return Inconclusive{Limit::capacity};
  const auto does = [&](Kind kind, const std::string& deed, std::string symptom) -> Judged {
    return failure_in_result(kind, fmt::format("what the {} does", subject_.way_in()), "takes the program", deed,
                             std::move(symptom));
  };
  const Seconds timeout = subject_.command().timeout;
  return match(
      answer.end,
      [&](Exited exited) -> Judged {
        if (exited.status == 0) return std::nullopt;
        const bool throws = subject_.command().line.empty();
        return does(Kind::refusal, throws ? "throws" : fmt::format("exits with status {}", exited.status),
                    std::string(refusal_says) + gist(last_line(answer.errors)));
      },
      [&](Signalled signalled) {
        return does(Kind::crash,
                    fmt::format("crashes with signal {}: {}", signalled.signal, sigdescr_np(signalled.signal)),
                    fmt::format("crash by signal {}", signalled.signal));
      },
      [&](TimedOut) -> Judged {
        if (!is_quick_) is_quick_ = !is<TimedOut>(call_on_smallest(program, timeout / 10).end);
        if (!*is_quick_) return Inconclusive{Limit::time};
        return does(Kind::hang,
                    fmt::format("hangs: no answer within {} s, though the smallest program takes under a "
                                "tenth of that",
                                timeout.count()),
                    "hang");
      },
      [&](Flooded) { return does(Kind::flood, "floods its output, and was killed", "flood"); });
}

void Caller::note(RunResult run, const Input& input, const Answer& answer, RunCounter& counts) const {
  if (auto* failure = std::get_if<Failure>(&run.verdict)) {
    failure->input = input;
    failure->options = setting_.options;
    failure->standard_error = printable(answer.errors);
    if (answer.left_child) failure->machine += " (it had left a child that held its output open, which was killed)";
  }
  if (is<TimedOut>(answer.end) && is<Inconclusive>(run.verdict))
    counts.tally().timed_out_saying = printable(answer.errors);
  counts.add(run);
}

}  // namespace epl::props
