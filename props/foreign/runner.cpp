// The subject that compiles a program and runs it too.
#include "props/foreign/caller.h"
#include "props/foreign/packs/fixed_forms.h"

namespace epl::props {
namespace {

std::optional<ErrorKind> error_named_in(const Answer& answer) {
  for (std::size_t i = 0; i < static_cast<std::size_t>(ErrorKind::machine); ++i) {
    if (ends_with_error(answer, name_of(static_cast<ErrorKind>(i)))) return static_cast<ErrorKind>(i);
  }
  return std::nullopt;
}

RunVerdict judge_answer(const Answer& answer, const Expectation& expected, const ast::Program& program,
                        Caller& caller) {
  if (ends_with_error(answer, "limit")) return Inconclusive{Limit::capacity};
  if (expected.unchecked())
    return expected.judge({is<TimedOut>(answer.end) ? Ending{Limit::time} : Normal{}, answer.output});
  const auto* exited = std::get_if<Exited>(&answer.end);
  if (exited != nullptr && exited->status == 0) return expected.judge({Normal{}, answer.output});
  if (const std::optional<ErrorKind> named = error_named_in(answer)) return expected.judge({*named, answer.output});
  if (is<TimedOut>(answer.end) || is<Flooded>(answer.end) || is<Normal>(expected.ending()))
    return *caller.misbehaviour(answer, program);
  return expected.judge({expected.ending(), answer.output});
}

class Runner final : public BlackBox {
 public:
  explicit Runner(ShellCommand command) : BlackBox("runner", std::move(command)) {}

  [[nodiscard]] std::shared_ptr<BlackBox> copy() const override { return std::make_shared<Runner>(*this); }
  [[nodiscard]] bool runs_on_its_own() const override { return true; }

  [[nodiscard]] Handed hand_over(const ast::Program& program, const Setting& setting) const override {
    return in_its_form(program, setting, true);
  }

  [[nodiscard]] Answer answer(const Handed& handed, const std::string& standard_input, std::size_t most_output,
                              Seconds timeout) const override {
    return run(handed.text, standard_input, most_output, timeout);
  }

  [[nodiscard]] std::size_t arrangements() const override { return 1; }

  [[nodiscard]] std::optional<Pack> pack(std::span<const Part> parts, const Setting& setting,
                                         Arrangement /*arrangement*/, Features /*allowed*/) const override {
    const auto written_by = [](const Answer& answer, const std::string&, std::uint64_t) { return answer.output; };
    return with_its_text(pack_in_turn(parts, setting, written_by), setting);
  }

  void judge(const ast::Program& program, const Setting& setting, std::span<const Input> inputs, Caller& caller,
             RunCounter& counts) const override {
    const syntax::Analysis analysis = analyse_for(program, *setting.target);
    const Handed handed = hand_over(program, setting);
    for (const Input& input : inputs) {
      const Expectation expected(program, analysis, setting.language(), counts.options(), input, handed.shown);
      if (const auto* limit = std::get_if<Limit>(&expected.ending())) {
        counts.add({Inconclusive{*limit}});
        continue;
      }
      constexpr std::size_t ample = std::size_t{1} << 20U;
      const Answer& answer = caller.ask(handed, as_handed_over(input, handed.shown).standard_input,
                                        ample + 20 * expected.output_size(), counts.tally());
      caller.note({judge_answer(answer, expected, program, caller), expected.executed()}, input, answer, counts);
      // After a time-out, each further input would take the whole of it again.
      if (counts.has_failed() || counts.tally().limits.contains(Limit::time)) return;
    }
  }
};

}  // namespace

std::shared_ptr<const Subject> runner_command(ShellCommand command) {
  return std::make_shared<Runner>(std::move(command));
}

}  // namespace epl::props
