#include "props/foreign/black_box.h"

#include "props/foreign/caller.h"
#include "props/shrink/traits.h"
#include "syntax/csc488/csc488.h"
#include "syntax/export/reporting.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

/// Brings in no construct that the program lacks, so that shrinking stays with one fault.
class SameTraits final : public Pursuit {
 public:
  SameTraits(const BlackBox& subject, const Setting& setting, const Case& failing, const Failure& failure)
      : hangs_(failure.kind == Failure::Kind::hang),
        features_(syntax::analyse(failing.program).features | Features{Feature::skip}),
        traits_(traits_of(failing.program)),
        setting_(setting),
        caller_(subject, setting),
        patient_(subject, setting) {
    if (hangs_) caller_.lose_patience(failing.program);
  }

  std::optional<Failure> failure_of(const Case& candidate, const Setting& setting) override {
    if (!syntax::analyse(candidate.program).features.within(features_)) return std::nullopt;
    if ((traits_of(candidate.program) & ~traits_).any()) return std::nullopt;
    return caller_.check(candidate.program, setting, {&candidate.input, 1}).failure;
  }

  void accept(const Case& candidate) override { traits_ = traits_of(candidate.program); }

  // A candidate that differs only in its input needs no new translation, so it is the calls that count.
  [[nodiscard]] std::uint64_t spent(std::uint64_t /*candidates*/) const override {
    return caller_.calls() + patient_.calls() + confirmations_left_;
  }

  bool confirm(const Case& smallest, Failure& failure, bool in_a_hurry) override {
    const std::uint64_t planned = std::exchange(confirmations_left_, 0);
    for (std::uint64_t i = 0; i < (hangs_ || in_a_hurry ? 1 : planned); ++i)
      patient_.confirm(failure, smallest.program, setting_);
    // With less patience, a program that is only slow may have passed for one that hangs.
    return !hangs_ || failure.kind == Failure::Kind::hang;
  }

 private:
  bool hangs_;
  Features features_;
  Traits traits_;
  Setting setting_;
  Caller caller_;
  Caller patient_;
  std::uint64_t confirmations_left_ =
      3;  ///< a command that fails at random passes each with a chance of one half at most
};

}  // namespace

std::vector<Label> BlackBox::labels() const { return {{"foreign", way_in_}, {"emit", name_of(command_.form)}}; }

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

Case BlackBox::smallest_like(const ast::Program& program) const {
  if (program.header.empty()) return {syntax::parse("var x: int; x := 1").program, {}};
  return {syntax::parse("in/out x; x := 1").program, {{0}, ""}};
}

Checked BlackBox::compare_results(const ast::Program& program, const Setting& setting,
                                  std::span<const Input> inputs) const {
  Caller caller(*this, setting);
  Checked checked = caller.check(program, setting, inputs);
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
  handed.text = print_as(command_.form, handed.program, setting.options.booleans, ints);
  return handed;
}

Answer BlackBox::run(std::string_view file_name, std::string_view text, std::string_view standard_input,
                     std::size_t most_output, Seconds timeout) const {
  count_call();
  return run_command({command_.line, file_name, text, standard_input, timeout, most_output}, command_.interrupted);
}

Input as_handed_over(const Input& input, Shown shown) {
  if (shown != Shown::in_output || input.values.empty()) return input;
  return {{}, print_values(input.values, " ") + "\n" + input.standard_input};
}

std::shared_ptr<const Subject> stand_in_for(
    const std::function<std::optional<std::string>(const std::string&)>& label) {
  if (!label("emit")) return own_translator();
  ShellCommand command{"false", syntax::form_named(*label("emit"))};
  return label("runner") ? runner_command(std::move(command)) : translator_command(std::move(command));
}

}  // namespace epl::props
