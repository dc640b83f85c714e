#include "props/foreign/check.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/empty_listing.h"
#include "props/foreign/expectation.h"
#include "props/run_counter.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/printer.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

using FailureKind = Failure::Kind;
using Judged = decltype(RunResult::verdict);

/// The kind in a last `error: KIND` of a runner's standard error.
std::optional<ErrorKind> error_named_in(std::string_view errors) {
  for (std::size_t i = 0; i < static_cast<std::size_t>(ErrorKind::machine); ++i) {
    const auto kind = static_cast<ErrorKind>(i);
    if (trim(errors).ends_with(fmt::format("error: {}", name_of(kind)))) return kind;
  }
  return std::nullopt;
}

BareRun do_nothing(const Input& input, std::uint64_t /*fuel*/, std::size_t cells) {
  BareRun run{Normal{}, "", {}, {input.values.begin(), input.values.end()}};
  run.cells.resize(cells);
  return run;
}

class ForeignCheck {
 public:
  ForeignCheck(const ast::Program& program, const Setting& setting, Caller& caller)
      : program_(program),
        setting_(setting),
        foreign_(*setting.foreign),
        caller_(caller),
        analysis_(analyse_for(program, *setting.target)),
        shown_(reports_itself(program, setting)                                ? Shown::in_output
               : !program.header.empty() || setting.target->has_main_storage() ? Shown::in_cells
                                                                               : Shown::nowhere),
        counts_(setting.options) {
    std::size_t longest = 0;
    ast::walk(program, [&](const ast::Command& each) { longest = std::max(longest, syntax::headline(each).size()); });
    per_step_ = std::max<std::uint64_t>(patience_per_step, 50 * longest);
  }

  Checked run(std::span<const Input> inputs) && {
    const std::uint64_t calls_before = caller_.calls();
    if (is<RunnerCommand>(foreign_.subject)) {
      run_each(inputs);
    } else {
      translate_and_run(inputs);
    }
    Checked checked = std::move(counts_).result();
    checked.tally.calls = caller_.calls() - calls_before;
    return checked;
  }

 private:
  void note(Judged verdict, const Input& input, const Answer& answer, Activity activity = {}, Features executed = {}) {
    if (auto* failure = std::get_if<Failure>(&verdict)) {
      failure->input = input;
      failure->options = setting_.options;
      failure->standard_error = printable(answer.errors);
      if (answer.left_child) failure->machine += " (it had left a child that held its output open, which was killed)";
    }
    counts_.add({std::move(verdict), executed, std::move(activity)});
  }

  const Answer& ask(const std::string& standard_input, std::size_t most_output) {
    const Answer& answer = caller_.ask(program_, standard_input, most_output);
    if (answer.left_child) ++counts_.tally().activity.events["children killed"];
    return answer;
  }

  /// The input of a program that has been rewritten to get its `in/out` values.
  [[nodiscard]] Input as_handed_over(const Input& input) const {
    if (shown_ != Shown::in_output || input.values.empty()) return input;
    return {{}, print_values(input.values, " ") + "\n" + input.standard_input};
  }

  std::optional<Judged> misbehaves(const Answer& answer) {
    if (is<TimedOut>(answer.end) && !caller_.is_quick_otherwise(program_)) {
      counts_.tally().timed_out_saying = printable(answer.errors);
      return Inconclusive{Limit::time};
    }
    std::optional<Failure> failure = misbehaviour(answer, foreign_);
    return failure ? std::optional<Judged>(std::move(*failure)) : std::nullopt;
  }

  /// Calls `judge` for each input on which the reference comes to an end, up to the first failure.
  template <class Judge>
  void for_each_input(std::span<const Input> inputs, Judge judge) {
    for (const Input& input : inputs) {
      const Setting fuelled{setting_.target, counts_.options(), setting_.foreign};
      const Expectation expected(program_, analysis_, fuelled, input, shown_);
      if (const auto* limit = std::get_if<Limit>(&expected.ending())) {
        counts_.add({Inconclusive{*limit}});
      } else if (!judge(input, expected) || counts_.has_failed()) {
        return;
      }
    }
  }

  void run_each(std::span<const Input> inputs) {
    for_each_input(inputs, [&](const Input& input, const Expectation& expected) {
      constexpr std::size_t ample = std::size_t{1} << 20U;
      const Answer& answer = ask(as_handed_over(input).standard_input, ample + 20 * expected.output_size());
      Judged verdict = judge_runner(answer, expected);
      const bool goes_on = !is<Inconclusive>(verdict);  // each further input would take the whole time-out again
      note(std::move(verdict), input, answer, {}, expected.executed());
      return goes_on;
    });
  }

  Judged judge_runner(const Answer& answer, const Expectation& expected) {
    const bool was_killed = is<TimedOut>(answer.end) || is<Flooded>(answer.end);
    if (expected.unchecked())
      return expected.judge({is<TimedOut>(answer.end) ? Ending{Limit::time} : Normal{}, answer.output});
    const auto* exited = std::get_if<Exited>(&answer.end);
    if (exited != nullptr && exited->status == 0) return expected.judge({Normal{}, answer.output});
    const std::optional<ErrorKind> named = was_killed ? std::nullopt : error_named_in(answer.errors);
    if (named) return expected.judge({*named, answer.output});
    if (was_killed || is<Normal>(expected.ending())) return *misbehaves(answer);
    return expected.judge({expected.ending(), answer.output});
  }

  void translate_and_run(std::span<const Input> inputs) {
    const Answer& answer = ask("", file_size_limit);
    if (std::optional<Judged> verdict = misbehaves(answer)) return note(std::move(*verdict), inputs.front(), answer);
    const auto prints = [&](FailureKind kind, const std::string& what, const std::string& detail) {
      return foreign_failure(kind, "what the translator prints", "a listing", what,
                             std::string(name_of(kind)) + detail);
    };
    std::optional<Source> listing;
    BareCode code;
    try {
      listing.emplace("listing", decode(answer.output));
      code = setting_.target->load(listing->text(), setting_.options);
    } catch (const EmptyListing&) {
      // That is right for a program that does nothing.
    } catch (const InputError& error) {
      if (!listing || !is_text(answer.output))
        return note(prints(FailureKind::garbage, "bytes that are no text", ""), inputs.front(), answer);
      Failure failure = prints(FailureKind::unreadable, error.what(), ": " + gist(error.what()));
      if (const std::optional<Position> at = error.diagnostic().at)
        failure.instructions = {
            fmt::format("line {}: {}", listing->line_number(*at), listing->line(*at).substr(0, 200))};
      return note(std::move(failure), inputs.front(), answer);
    }
    for_each_input(inputs, [&](const Input& input, const Expectation& expected) {
      const std::uint64_t patience = least_patience + per_step_ * std::min(expected.steps(), default_machine_fuel);
      const std::uint64_t fuel = std::min(patience, default_machine_fuel);
      BareRun run =
          (code ? code : do_nothing)(as_handed_over(input), fuel, shown_ == Shown::in_cells ? expected.cells() : 0);
      Judged verdict = expected.judge(run);
      if (run.ending == Ending{Limit::fuel} && run.activity.steps >= patience && !expected.unchecked())
        verdict = expected.other_ending(FailureKind::diverges,
                                        fmt::format("diverges: it still runs after {} instructions", fuel));
      if (!code && is<Failure>(verdict)) verdict = prints(FailureKind::empty, "no instruction", "");
      if (auto* failure = std::get_if<Failure>(&verdict)) failure->instructions = first_lines(listing->text());
      note(std::move(verdict), input, answer, std::move(run.activity), expected.executed());
      return true;
    });
  }

  static std::vector<std::string> first_lines(std::string_view listing) {
    constexpr std::size_t most = 40;
    std::vector<std::string> lines;
    for (const std::string_view line : split(trim(listing), '\n')) {
      if (lines.size() <= most) lines.push_back(lines.size() < most ? printable(trim(line).substr(0, 200)) : "…");
    }
    return lines;
  }

  const ast::Program& program_;
  const Setting& setting_;
  const Foreign& foreign_;
  Caller& caller_;
  syntax::Analysis analysis_;
  Shown shown_;
  RunCounter counts_;
  std::uint64_t per_step_;
};

}  // namespace

Checked check_foreign(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
                      Caller& caller) {
  return ForeignCheck(program, setting, caller).run(inputs);
}

void confirm(Failure& failure, const ast::Program& program, const Setting& setting, Caller& caller) {
  if (is<GivenListing>(setting.foreign->subject) || failure.kind == FailureKind::flaky) return;
  caller.forget();
  const Checked again = check_foreign(program, setting, {&failure.input, 1}, caller);
  const auto answer_of = [](const Failure& each) { return each.subject + ": " + each.machine; };
  if (again.failure ? answer_of(*again.failure) == answer_of(failure) : again.tally.inconclusive > 0) return;
  failure.machine += "; but when it was asked again, " + (again.failure ? answer_of(*again.failure) : "it agreed");
  failure.kind = FailureKind::flaky;
  failure.symptom = name_of(FailureKind::flaky);
}

Checked check_foreign(const ast::Program& program, const Setting& setting, std::span<const Input> inputs) {
  Caller caller(setting);
  Checked checked = check_foreign(program, setting, inputs, caller);
  // To confirm a hang would double the wait.
  if (checked.failure && checked.failure->kind != FailureKind::hang)
    confirm(*checked.failure, program, setting, caller);
  checked.tally.calls = caller.calls();
  return checked;
}

}  // namespace epl::props
