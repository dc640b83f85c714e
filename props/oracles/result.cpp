#include "props/oracles/result.h"

#include <fmt/core.h>

#include "machine/am/trace.h"
#include "props/foreign/check.h"
#include "props/foreign/expectation.h"
#include "props/run_counter.h"
#include "props/targets/am.h"
#include "props/targets/am_code.h"
#include "support/match.h"
#include "syntax/export/reporting.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

struct WholeRun {
  BareRun run;
  std::vector<Options> tighter_options;
};
struct WholeCode {
  std::function<WholeRun(const Input& input, const Options& options, std::uint64_t fuel)> run;
  // It diverges if it still runs after the first, and the second for each step of the reference.
  std::uint64_t least_instructions = least_patience;
  std::uint64_t instructions_per_step = patience_per_step;
};

WholeRun run_on_am(const am::Translation& code, const Input& input, const Options& options, std::uint64_t fuel) {
  if (!am_fits(code, input, options)) return {{Limit::memory, ""}, {}};
  am::Machine machine = am_machine(code, input, options);
  const Ending ending = am::run_to_end(machine, fuel);
  const am::Usage& usage = machine.usage();
  WholeRun whole{{ending, machine.output(), {usage.executed.to_ullong(), usage.steps, {}}}, {}};
  if (machine.address_beyond_memory()) whole.run.ending = Stuck{"an address is outside the memory"};
  if (options.collector) whole.run.activity.events["collections"] = usage.collections;
  const auto& memory = machine.state().memory;
  for (am::Address at = memory.size() - std::ssize(input.values); at < memory.size(); ++at) {
    const am::Cell cell = memory.get(at);
    whole.run.cells.push_back(am::is_int(cell) ? Number{am::int_of(cell)} : Number{am::real_of(cell)});
  }
  whole.tighter_options = tighter_than(usage, options);
  return whole;
}

WholeCode whole_code(const ast::Program& program, const syntax::Analysis& analysis, const Setting& setting) {
  if (setting.target == &am_target()) {
    const auto code = std::make_shared<am::Translation>(am_code(program, setting.options));
    // True code runs at most its own length between two boundaries, and a step has no more than three of those.
    const std::uint64_t ample = 10 * code->code.instructions.size();
    return {[code](const auto&... run) { return run_on_am(*code, run...); }, ample, ample};
  }
  return {[&](const Input& input, const Options& options, std::uint64_t fuel) -> WholeRun {
    const std::unique_ptr<Translation> translation = setting.target->translate(program, analysis, options);
    const BareCode code = setting.target->load(translation->listing(Source("", "")), options);
    return {code(input, fuel, input.values.size()), translation->start(input, options)->tighter_options()};
  }};
}

RunResult compare_run(const WholeCode& code, const Expectation& expected, const Input& input, const Options& options) {
  if (const auto* limit = std::get_if<Limit>(&expected.ending())) return {Inconclusive{*limit}};
  const std::uint64_t patience = code.least_instructions + code.instructions_per_step * expected.steps();
  WholeRun whole = code.run(input, options, std::min(patience, default_machine_fuel));
  RunResult result{expected.judge(whole.run), expected.executed(), whole.run.activity, whole.tighter_options};
  if (whole.run.ending == Ending{Limit::fuel} && whole.run.activity.steps >= patience && !expected.unchecked())
    result.verdict = expected.other_ending(Failure::Kind::diverges, "diverges");
  if (auto* failure = std::get_if<Failure>(&result.verdict)) failure->input = input;
  return result;
}

}  // namespace

ast::Program showing_its_result(ast::Program program, IntRange ints) {
  return program.header.empty() ? syntax::self_reporting(program, ints) : std::move(program);
}

Checked compare_results(const ast::Program& program, const Setting& setting, std::span<const Input> inputs) {
  const syntax::Analysis analysis = analyse_for(program, *setting.target);
  const WholeCode code = whole_code(program, analysis, setting);
  RunCounter counts(setting.options);
  for (const Input& input : inputs) {
    if (counts.has_failed()) break;
    const Setting fuelled{setting.target, counts.options()};
    const Expectation expected(program, analysis, fuelled, input,
                               program.header.empty() ? Shown::nowhere : Shown::in_cells);
    const RunResult result = compare_run(code, expected, input, fuelled.options);
    counts.add(result);
    if (&input != inputs.data() || is<Inconclusive>(result.verdict)) continue;
    for (const Options& tight : result.tighter_options) {
      if (!counts.has_failed()) add_tight_run(counts, compare_run(code, expected, input, tight));
    }
  }
  return std::move(counts).result();
}

Failure in_lock_step(const ast::Program& program, const Setting& setting, const Input& input) {
  std::optional<Failure> failure = check(program, setting, {&input, 1}, nullptr).failure;
  if (failure) return std::move(*failure);
  throw std::logic_error(fmt::format("with the input '{}' this program fails, but not in lock step:\n{}",
                                     print_values(input.values), syntax::print(program)));
}

Counterexample shrink_by_result(const ast::Program& program, const Failure& failure, const Setting& setting,
                                const Language& language, const std::string& origin, const ShrinkBudget& budget) {
  const semantics::Run run = run_reference(program, failure.input, setting);
  const bool well_defined = is_well_defined(run, *setting.target);
  // An edit can make a loop endless, and each such candidate costs all its fuel.
  Setting short_runs = setting;
  short_runs.options.fuel = 1000 + 2 * run.steps;
  const auto still_differs = [&](const Case& candidate) {
    if (well_defined &&
        !is_well_defined(run_reference(candidate.program, candidate.input, short_runs), *setting.target))
      return false;
    try {
      const std::optional<Failure> found =
          compare_results(candidate.program, short_runs, {&candidate.input, 1}).failure;
      return found && found->kind == failure.kind;
    } catch (const InputError&) {
      return false;  // too large for the target
    }
  };
  // What puts the result may lie outside the language.
  const Language allowed{usable(language.features) | analyse_for(program, *setting.target).features, language.ints};
  const Shrunk shrunk = shrink({program, failure.input}, allowed, still_differs, budget);
  const Case& small = shrunk.smallest;
  Counterexample found = make_counterexample(small.program, in_lock_step(small.program, setting, small.input), setting,
                                             allowed, origin, {.calls = 0});
  found.tokens_before = syntax::count_tokens(syntax::print(program));
  found.shrink_calls = shrunk.calls;
  found.fully_shrunk = shrunk.complete;
  return found;
}

}  // namespace epl::props
