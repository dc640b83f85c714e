#include "props/foreign/dialect_runner.h"

#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/caller.h"
#include "props/foreign/printed_ints.h"
#include "props/generate/fit/defined.h"
#include "props/generate/fit/kit/nodes.h"
#include "props/generate/fit/showing.h"
#include "props/generate/programs.h"
#include "support/random.h"
#include "syntax/build.h"
#include "syntax/dialects/int_types.h"
#include "syntax/export/typesetting.h"
#include "syntax/forms/spell.h"
#include "syntax/reader.h"
#include "syntax/rewrite.h"

namespace epl::props {

namespace {

/// Fitting would give the `in/out` variables other values than those that the theme has chosen.
ast::Program with_first_input(const Trial& trial) {
  ast::Program program{{}, trial.program.block};
  for (std::size_t i = 0; i < trial.program.header.size(); ++i) {
    const Name& name = trial.program.header[i].name;
    declare_int(program.block, name);
    insert_at(program.block.commands, i, ast::assign(ast::named(name), ast::number(trial.inputs.front().values[i])));
    program.block.commands.push_back(put_line(ast::read(name)));
  }
  return program;
}

/// From the first index on, something happens once in each period. After so many turns, the later period holds.
struct Schedule {
  std::uint64_t first;
  std::uint64_t turns;
  std::uint64_t period;
  std::uint64_t later_period;
};

std::optional<std::uint64_t> turn_at(std::uint64_t index, const Schedule& schedule) {
  if (index < schedule.first) return std::nullopt;
  const std::uint64_t last_early = schedule.first + (schedule.turns - 1) * schedule.period;
  const bool is_early = index <= last_early;
  const std::uint64_t since = index - (is_early ? schedule.first : last_early);
  const std::uint64_t period = is_early ? schedule.period : schedule.later_period;
  return since % period == 0 ? std::optional((is_early ? 0 : schedule.turns - 1) + since / period) : std::nullopt;
}

/// A pack runs longer than any one program.
Allowance allowance_for(const Options& options) { return {std::max(Allowance{}.steps, options.fuel.value_or(0))}; }

}  // namespace

DialectRunner::DialectRunner(ShellCommand command, Detection detection)
    : BlackBox("runner", std::move(command)),
      dialect_(std::move(detection.dialect)),
      findings_(std::move(detection.findings)) {
  count_calls(detection.calls);
}

std::shared_ptr<const DialectRunner> DialectRunner::in(forms::Dialect dialect) const {
  auto other = std::make_shared<DialectRunner>(*this);
  other->dialect_ = std::move(dialect);
  other->findings_.clear();
  return other;
}

std::vector<Label> DialectRunner::labels() const {
  std::vector<Label> labels = BlackBox::labels();
  labels.push_back({"dialect", print_dialect(dialect_, true)});
  return labels;
}

std::vector<Label> DialectRunner::identity() const {
  std::vector<Label> identity = BlackBox::identity();
  identity.push_back(labels().back());
  identity.push_back({"pack", std::to_string(costs().batch_size)});
  return identity;
}

Costs DialectRunner::costs() const {
  constexpr std::size_t usual_pack = 64;
  Costs costs = BlackBox::costs();
  costs.batch_size = command().pack.value_or(usual_pack);
  costs.packs = costs.batch_size > 1;
  return costs;
}

std::size_t DialectRunner::room_for_a_pack() const {
  return dialect_.pack_tokens.value_or(std::min(room_in(dialect_.capacities), largest_pack));
}

std::size_t DialectRunner::weight_in_a_pack(const ast::Program& program) {
  constexpr std::size_t call_and_mark = 20;
  return fitting::weight_of(program) + call_and_mark;
}

// The generator's numbers are plain ints. Wider ones come from fitting.
Language DialectRunner::writable(const Language& language, const Setting& /*setting*/) const {
  return language.within(full_features - Features{Feature::skip}, range_of(forms::IntType::plain, dialect_));
}

Trial DialectRunner::trial_of(const Finding& finding) const {
  // The final dialect knows best how the command answers.
  const bool suits =
      is_expressible(finding.program, dialect_) && is_defined(finding.program, finding.standard_input, dialect_);
  return {.program = finding.program,
          .inputs = {{{}, finding.standard_input}},
          .subject = in(suits ? dialect_ : finding.dialect),
          .goes_alone = true};
}

// The programs that cannot share a call come often at first, until each kind has had its turn, and then seldom.
Trial DialectRunner::trial(const Setting& /*setting*/, const Supply& supply, std::uint64_t index) const {
  if (index < findings_.size()) return trial_of(findings_[index]);
  // A plain fault then shows in a small program, which is shrunk in few calls.
  constexpr std::uint64_t smallest = 3;
  const int size = static_cast<int>(std::min(static_cast<std::uint64_t>(supply.size), smallest + index / 2));
  // The first programs must meet each idiom. Later, large ones find more.
  const std::uint64_t period = index < 120 ? 2 : 10;
  // `goto` is written only where there is no other way to leave, so some programs do without those.
  const bool jumps = dialect_.has(forms::Construct::go_to) && index / (index < 128 ? 8 : 64) % 8 == 5;
  forms::Dialect dialect = dialect_;
  if (jumps)
    dialect.constructs =
        dialect.constructs - forms::Constructs{forms::Construct::exit_loop, forms::Construct::early_return};
  // The detection has asked for more than this, and C89 promises 15 levels of statements.
  constexpr Reach reach{.first = 121, .period = 6, .items = 60, .depth = 12, .levels = 5, .cells = 300, .calls = 16};
  const std::optional<Trial> themed = supply.themed(index, reach);
  const Aim aim{.idiom = !themed && index % period == 0 ? std::optional(index / period) : std::nullopt,
                .trap = turn_at(index + 1, {.first = 8, .turns = kinds_of_trap, .period = 8, .later_period = 64}),
                .is_dense = !themed && index > reach.first && index % 6 == 3 && supply.size >= default_size};
  DialectProgram fitted = fit(themed ? with_first_input(*themed) : supply.program(index, size), dialect,
                              Random(Random(supply.seed).next() + index).next(), aim);
  Trial trial{std::move(fitted.program), {}, jumps ? in(dialect) : nullptr};
  for (std::string& standard_input : fitted.standard_inputs) trial.inputs.push_back({{}, std::move(standard_input)});
  // An echo of the source in another layout could pass for values, and a longer text might not fit.
  const bool has_room = !dialect_.capacities.source_bytes && !dialect_.capacities.line_length;
  const std::optional<std::uint64_t> layout = turn_at(
      index, {.first = 144, .turns = syntax::layouts_of(dialect_.form).size(), .period = 24, .later_period = 360});
  const bool varies_layout = layout && supply.varies_layout && has_room && !dialect_.answers.has_other_lines;
  constexpr std::uint64_t first_packed = 4;
  trial.goes_alone = index < first_packed || varies_layout || !costs().packs;
  if (trial.goes_alone) trial.inputs.resize(1);
  if (varies_layout) (jumps ? *in(dialect) : *this).vary_layout(trial, supply, *layout);
  return trial;
}

bool DialectRunner::is_well_defined(const Case& run, const Setting& setting) const {
  return is_defined(run.program, run.input.standard_input, dialect_, allowance_for(setting.options)) &&
         is_expressible(run.program, dialect_);
}

Case DialectRunner::showing_its_result(const Case& run) const {
  DialectProgram shown = showing_ints(run.program, run.input.values, run.input.standard_input, dialect_);
  return {std::move(shown.program), {{}, std::move(shown.standard_inputs.front())}};
}

Case DialectRunner::smallest_like(const ast::Program& /*program*/) const {
  return {syntax::parse("var x: int; x := 1; put x, newline").program, {}};
}

Handed DialectRunner::hand_over(const ast::Program& program, const Setting& /*setting*/) const {
  return {{}, laid_out(spell(program, dialect_)), Shown::nowhere};
}

Reception DialectRunner::reception_of(const Answer& answer, const Setting& /*setting*/) const {
  const RunEnd end = read_answer(dialect_, answer).end;
  return end == RunEnd::finished ? Reception::taken : end < RunEnd::crashed ? Reception::refused : Reception::neither;
}

Answer DialectRunner::answer(const Handed& handed, const std::string& standard_input, std::size_t most_output,
                             Seconds timeout) const {
  return run(handed.text, standard_input, most_output, timeout);
}

void DialectRunner::judge(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
                          Caller& caller, RunCounter& counts) const {
  const bool is_the_users = command().file && command().file->program == program;
  semantics::Settings settings = reference_settings(language(setting), counts.options());
  settings.booleans = booleans_of(dialect_);
  settings.keep_values = false;
  constexpr std::size_t deepest_of_a_user = 1000;
  const Allowance allowance{settings.fuel, is_the_users ? deepest_of_a_user : Allowance{}.calls};
  std::size_t inexpressible = 0;
  for (const Input& input : inputs) {
    const Case run = is_the_users ? showing_its_result({program, input}) : Case{program, input};
    // An input may be what makes a user's program too wide for the dialect.
    if (const std::optional<std::string> cause = why_inexpressible(run.program, dialect_)) {
      if (++inexpressible == inputs.size())
        throw TooLarge(
            fmt::format("the program cannot be written in this dialect of {}: {}", name_of(dialect_.form), *cause));
      counts.add({Inconclusive{Limit::dialect}});
      continue;
    }
    const semantics::Run expected = semantics::run(run.program, {}, run.input.standard_input, settings);
    if (is<Limit>(*expected.ending) || !is_defined(run.program, run.input.standard_input, dialect_, allowance)) {
      counts.add({Inconclusive{is<Limit>(*expected.ending) ? std::get<Limit>(*expected.ending) : Limit::dialect}});
      continue;
    }
    const Handed handed = hand_over(run.program, setting);
    const Answer& answer =
        caller.ask(handed, run.input.standard_input, ample_output + 20 * expected.output.size(), counts.tally());
    std::optional<RunVerdict> verdict = compare_ints(expected, read_answer(dialect_, answer), dialect_.answers);
    if (!verdict) verdict = caller.misbehaviour(answer, program).value();
    if (auto* failure = std::get_if<Failure>(&*verdict)) {
      failure->source = handed.text;
      failure->source_stdin = run.input.standard_input;
    }
    caller.note({std::move(*verdict), expected.executed}, input, answer, counts);
    if (counts.has_failed() || counts.tally().limits.contains(Limit::time)) return;
  }
}

forms::Dialect without_features(forms::Dialect dialect, Features dropped) {
  using C = forms::Construct;
  using F = Feature;
  const std::initializer_list<std::pair<Feature, forms::Constructs>> needing{
      {F::constants, {C::constants}},
      {F::types, {C::named_types, C::type_aliases}},
      {F::bools, {C::bools, C::bool_comparison}},
      {F::reals, {C::reals}},
      {F::arrays, {C::arrays, C::array_parameters, C::open_arrays, C::array_copy, C::pointer_walk}},
      {F::records, {C::records, C::record_copy, C::with}},
      {F::procedures, {C::procedures}},
      {F::functions, {C::functions}},
      {F::parameters, {C::parameters, C::var_parameters, C::array_parameters, C::open_arrays}},
      {F::var_parameters, {C::var_parameters, C::array_parameters, C::open_arrays}},
      {F::open_arrays, {C::open_arrays}},
      {F::branches, {C::if_then, C::else_part, C::elsif, C::case_of}},
      {F::while_loops, {C::while_loop, C::for_up, C::for_down, C::for_step}},
      {F::repeat_loops, {C::repeat_loop}},
      {F::exits, {C::exit_loop}},
      {F::returns, {C::early_return}},
      {F::logic, {C::logical_and, C::logical_or, C::logical_not}},
      {F::division, {C::divide}},
      {F::modulo, {C::modulo, C::mask, C::odd}},
      {F::negation, {C::sign, C::inner_sign}},
      {F::conditional, {C::conditional}},
      {F::grouping, {C::grouping}},
      {F::blocks, {C::block_variables}},
      {F::get, {C::input, C::input_parts}},
      {F::pointers, {C::pointers, C::dispose}},
      {F::dispose, {C::dispose}}};
  for (const auto& [feature, constructs] : needing) {
    if (dropped.has(feature)) dialect.constructs = dialect.constructs - constructs;
  }
  return dialect;
}

}  // namespace epl::props
