#include "props/foreign/black_box.h"

#include "props/foreign/calling_pursuit.h"
#include "props/foreign/dialect_runner.h"
#include "props/shrink/traits.h"
#include "support/text.h"
#include "syntax/csc488/csc488.h"
#include "syntax/export/reporting.h"
#include "syntax/export/typesetting.h"
#include "syntax/forms/spell.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

constexpr const char* nothing_to_prove = "a runner gives no listing, so there is nothing to prove";

/// Brings in no construct that the program lacks, so that shrinking stays with one fault.
class SameTraits final : public CallingPursuit {
 public:
  SameTraits(const BlackBox& subject, const Setting& setting, const Case& failing, const Failure& failure)
      : CallingPursuit(subject, setting, failing, failure),
        features_(syntax::analyse(failing.program).features | Features{Feature::skip}),
        traits_(traits_of(failing.program)) {}

  [[nodiscard]] bool admits(const Case& candidate) const override {
    return syntax::analyse(candidate.program).features.within(features_) &&
           (traits_of(candidate.program) & ~traits_).none();
  }

  void accept(const Case& candidate) override { traits_ = traits_of(candidate.program); }

 private:
  Features features_;
  Traits traits_;
};

}  // namespace

std::vector<Label> BlackBox::labels() const {
  std::vector<Label> labels{{"foreign", way_in_}, {"emit", name_of(command_.form)}};
  if (has_layout()) labels.push_back({"layout", layout_});
  return labels;
}

std::string BlackBox::file_name() const {
  return has_dialects(command_.form) ? std::string(forms::file_name_of(command_.form))
                                     : "program" + std::string(extension_of(command_.form));
}

Reception BlackBox::reception_of(const Answer& answer, const Setting& /*setting*/) const {
  const auto* exited = std::get_if<Exited>(&answer.end);
  return exited == nullptr ? Reception::neither : exited->status == 0 ? Reception::taken : Reception::refused;
}

std::shared_ptr<const BlackBox> BlackBox::in_layout(std::string layout, bool if_known) const {
  const std::shared_ptr<BlackBox> other = copy();
  if (!other) return nullptr;
  other->layout_ = std::move(layout);
  other->layout_may_be_unknown_ = if_known;
  return other;
}

std::shared_ptr<const BlackBox> BlackBox::until(const std::function<bool()>& stops) const {
  const std::shared_ptr<BlackBox> other = copy();
  other->command_.interrupted = [stops, usual = command_.interrupted] { return usual() || stops(); };
  return other;
}

std::string BlackBox::laid_out(std::string printed) const {
  return has_layout() ? syntax::typeset(printed, command_.form, layout_) : std::move(printed);
}

std::vector<Label> BlackBox::identity() const {
  return {{way_in_, command_.line}, {"emit", name_of(command_.form)}, {"timeout", command_.timeout.count()}};
}

Language BlackBox::writable(const Language& language, const Setting& setting) const {
  if (command_.form != syntax::Form::csc488) return language;
  // A header is rewritten to `get` and `put`, and strict `and` and `or` to conditionals.
  Features features = language_named("csc488") | Features{Feature::header};
  if (setting.options.booleans == Booleans::strict && !language.features.has(Feature::conditional))
    features = features - Features{Feature::logic};
  return language.within(features, csc488::ints);
}

Oracles BlackBox::oracles(Oracles asked) const {
  if (asked.validation) throw NoCode(nothing_to_prove);
  return {.result = true, .retrieve = false, .addresses = false};
}

Provable BlackBox::provable(const ast::Program& /*program*/, const syntax::Analysis& /*analysis*/,
                            const Setting& /*setting*/) const {
  throw NoCode(nothing_to_prove);
}

Case BlackBox::smallest_like(const ast::Program& program) const {
  if (program.header.empty()) return {syntax::parse("var x: int; x := 1").program, {}};
  return {syntax::parse("in/out x; x := 1").program, {{0}, ""}};
}

Checked BlackBox::compare_results(const ast::Program& program, const Setting& setting,
                                  std::span<const Input> inputs) const {
  Caller caller(*this, setting);
  Checked checked = caller.check(program, setting, inputs);
  if (checked.failure && layout_may_be_unknown_) {
    const Case smallest = smallest_like(program);
    const auto plainest = in_layout(syntax::plainest_like(layout_), false);
    Caller asking(*plainest, setting);
    const bool is_unknown = asking.check(smallest.program, setting, {&smallest.input, 1}).failure.has_value();
    if (is_unknown) {
      checked = in_layout("", false)->compare_results(program, setting, inputs);
      checked.tally.calls += caller.calls() + asking.calls();
      ++checked.tally.activity.events["plain layout"];
      return checked;
    }
  }
  // To confirm a hang would double the wait.
  if (checked.failure && checked.failure->kind != Failure::Kind::hang)
    caller.confirm(*checked.failure, program, setting);
  checked.tally.calls = caller.calls();
  return checked;
}

std::unique_ptr<Pursuit> BlackBox::pursue(const Case& failing, const Failure& failure, const Setting& setting) const {
  return std::make_unique<SameTraits>(*this, setting, failing, failure);
}

Handed BlackBox::in_its_form(const ast::Program& program, const Setting& setting, bool reports_itself) const {
  const Shown usual = program.header.empty() && !setting.target->has_main_storage() ? Shown::nowhere : Shown::in_cells;
  if (command_.file && command_.file->program == program) {
    if (!reports_itself) return {program, command_.file->bytes, usual};
    // A program that writes its own results needs no rewriting.
    if (program.header.empty() && syntax::uses_put(program)) return {program, command_.file->bytes, Shown::nowhere};
  }
  const IntRange ints = setting.language().ints;
  Handed handed{reports_itself ? syntax::self_reporting(program, ints) : program, "",
                reports_itself ? Shown::in_output : usual};
  handed.text = laid_out(print_as(command_.form, handed.program, setting.options.booleans, ints));
  return handed;
}

std::optional<Pack> BlackBox::with_its_text(std::optional<Pack> pack, const Setting& setting) const try {
  if (!pack || pack->runs.empty()) return pack;
  analyse_for(pack->handed.program, *setting.target);
  pack->handed.text = in_its_form(pack->handed.program, setting, false).text;
  return pack;
} catch (const InputError&) {
  return std::nullopt;
}

Answer BlackBox::run(std::string_view text, std::string_view standard_input, std::size_t most_output,
                     Seconds timeout) const {
  count_calls(1);
  return run_command({line_to_run(command_), file_name(), text, standard_input, timeout, most_output},
                     command_.interrupted);
}

std::string line_to_run(const ShellCommand& command) {
  // A program need not free its cells. AddressSanitizer would end it with an error for that, and lose its output.
  return (has_dialects(command.form) ? "export LSAN_OPTIONS=\"${LSAN_OPTIONS-detect_leaks=0}\"; " : "") + command.line;
}

Input as_handed_over(const Input& input, Shown shown) {
  if (shown != Shown::in_output || input.values.empty()) return input;
  return {{}, print_values(input.values, " ") + "\n" + input.standard_input};
}

std::shared_ptr<const Subject> in_layout(const std::shared_ptr<const Subject>& subject, const std::string& layout) {
  const auto* foreign = dynamic_cast<const BlackBox*>(subject.get());
  const std::shared_ptr<const Subject> other = foreign != nullptr ? foreign->in_layout(layout, false) : nullptr;
  return other ? other : subject;
}

std::shared_ptr<const Subject> stand_in_for(
    const std::function<std::optional<std::string>(const std::string&)>& label) {
  std::shared_ptr<const Subject> subject = own_translator();
  if (label("emit")) {
    ShellCommand command{"false", syntax::form_named(*label("emit"))};
    command.pack =
        static_cast<std::size_t>(std::max<std::int64_t>(to_integer(label("pack").value_or("")).value_or(1), 1));
    subject = label("dialect")  ? dialect_runner(command, {forms::read_dialect(*label("dialect"))})
              : label("runner") ? runner_command(command)
                                : translator_command(command);
  }
  return label("programs") == "invalid" ? refusing(subject) : subject;
}

}  // namespace epl::props
