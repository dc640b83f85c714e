// A pack in a dialect. Its parts run one after the other, and a number that is printed between them, the mark, tells
// their values apart.
#include <algorithm>

#include "props/foreign/dialect_runner.h"
#include "props/foreign/packs/joining.h"
#include "props/foreign/printed_ints.h"
#include "props/generate/fit/defined.h"
#include "syntax/build.h"
#include "syntax/dialects/int_types.h"
#include "syntax/forms/spell.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

using forms::Construct;

struct PlannedRun {
  Pack::Run run;
  ReadingRun expected;
  std::int64_t mark = 0;  ///< printed behind it, unless it is the last

  [[nodiscard]] bool stops() const { return !is<Normal>(*expected.run.ending); }
};
using Plan = std::vector<std::vector<PlannedRun>>;  ///< the runs of each part that is taken

/// A second run finds in the outermost variables what the first has left there.
bool may_run_again(const ast::Program& program, const Input& input, forms::Dialect dialect) {
  return std::exchange(dialect.first_values, FirstValues::undefined) == FirstValues::undefined ||
         is_defined(program, input.standard_input, dialect);
}

/// A part that stops with an error has just that run, and only the last such part is taken. It comes last.
Plan plan_runs(std::span<const Part> parts, const forms::Dialect& dialect, Arrangement arrangement) {
  const semantics::Settings settings = semantics::settings_for(language_of(dialect), booleans_of(dialect));
  Plan plan;
  std::vector<PlannedRun> stopping;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const auto& [program, inputs] = parts[part];
    std::vector<PlannedRun> runs;
    for (std::size_t input = 0; input < (arrangement == Arrangement::close ? 1 : inputs.size()); ++input) {
      if (input > 0 && !may_run_again(*program, inputs[input], dialect)) continue;
      runs.push_back({{part, input}, run_and_note_input(*program, inputs[input].standard_input, settings)});
      if (runs.back().stops()) break;
    }
    if (runs.size() > 1 && runs.back().stops()) runs.pop_back();
    if (!runs.front().stops()) {
      plan.push_back(std::move(runs));
    } else if (is<ErrorKind>(*runs.front().expected.run.ending) && !dialect.answers.loses_output) {
      stopping = std::move(runs);
    }
  }
  if (!stopping.empty()) {
    plan.push_back(std::move(stopping));
  } else if (arrangement == Arrangement::one_as_main) {
    const auto single = std::find_if(plan.rbegin(), plan.rend(), [](const auto& runs) { return runs.size() == 1; });
    if (single != plan.rend()) std::rotate(plan.rbegin(), single, single + 1);
  }
  return plan;
}

/// The marks rise, and pass over what the run before them must print. False if the dialect has too few numbers.
bool choose_marks(Plan& plan, const forms::Dialect& dialect) {
  const std::int64_t most = std::min(range_of(forms::IntType::plain, dialect).max,
                                     dialect.capacities.largest_literal.value_or(IntRange{}.max));
  constexpr std::int64_t seldom_printed = 7300;
  std::int64_t mark = std::min(seldom_printed, most / 3);
  for (std::vector<PlannedRun>& runs : plan) {
    for (PlannedRun& each : runs) {
      const std::vector<std::int64_t> printed = ints_in(each.expected.run.output);
      while (std::ranges::count(printed, ++mark) != 0) {
      }
      each.mark = mark;
    }
  }
  return mark <= most;
}

ast::Program program_of(const Plan& plan, std::span<const Part> parts, const forms::Dialect& dialect,
                        Arrangement arrangement) {
  const auto may_be_local = [&](const ast::TypeExpr& type) {
    return dialect.has(Construct::locals) && (is<ast::BaseType>(type.node) || dialect.has(Construct::local_arrays));
  };
  Joined joined;
  ast::Commands main;
  for (const std::vector<PlannedRun>& runs : plan) {
    const ast::Program& part = *parts[runs.front().run.part].program;
    const bool stays = arrangement == Arrangement::close ||
                       (arrangement == Arrangement::one_as_main && &runs == &plan.back() && runs.size() == 1);
    const ast::Commands commands =
        stays ? joined.add(part) : ast::Commands{joined.add_as_procedure(part, may_be_local)};
    for (const PlannedRun& each : runs) {
      main.insert(main.end(), commands.begin(), commands.end());
      main.push_back(ast::put_line(ast::number(each.mark)));
    }
  }
  main.pop_back();
  joined.program.block.commands = std::move(main);
  return std::move(joined.program);
}

Pack::Results results_in(const Reading& whole, const std::vector<PlannedRun>& runs, const forms::Answers& frame) {
  Pack::Results results;
  auto start = whole.values.begin();
  for (const PlannedRun& each : runs) {
    const bool is_last = &each == &runs.back();
    const auto end = is_last ? whole.values.end() : std::find(start, whole.values.end(), each.mark);
    if (!is_last && end == whole.values.end()) break;
    const Reading own =
        is_last ? Reading{{start, end}, whole.end, whole.garbled, whole.message} : Reading{{start, end}};
    std::optional<RunVerdict> verdict = compare_ints(each.expected.run, own, frame);
    if (!verdict || is<Inconclusive>(*verdict)) break;
    results.emplace_back(RunResult{std::move(*verdict), each.expected.run.executed});
    if (!is_last) start = end + 1;
  }
  results.resize(runs.size());
  return results;
}

}  // namespace

std::size_t DialectRunner::arrangements() const {
  const bool has_procedures = forms::Constructs{Construct::procedures, Construct::globals}.within(dialect_.constructs);
  return has_procedures && dialect_.capacities.levels != 0U ? 2 : 1;
}

std::optional<Pack> DialectRunner::pack(std::span<const Part> parts, const Setting& /*setting*/,
                                        Arrangement arrangement, Features /*allowed*/) const try {
  std::size_t weight = 0;
  for (const Part& part : parts) weight += weight_in_a_pack(*part.program);
  if (weight > room_for_a_pack()) return std::nullopt;
  if (arrangements() == 1) arrangement = Arrangement::close;
  Plan plan = plan_runs(parts, dialect_, arrangement);
  if (plan.empty()) return Pack{};
  if (!choose_marks(plan, dialect_)) return std::nullopt;
  ast::Program program = program_of(plan, parts, dialect_, arrangement);
  std::string text = spell(program, dialect_);
  forms::Dialect roomy = dialect_;
  if (dialect_.pack_tokens && arrangement != Arrangement::close)
    roomy.capacities.names = roomy.capacities.tokens = roomy.capacities.source_bytes = std::nullopt;
  if (!within_capacities(program, text, roomy)) return std::nullopt;
  Pack pack{{std::move(program), laid_out(std::move(text)), Shown::nowhere}, "", ample_output};
  std::vector<PlannedRun> runs;
  for (std::vector<PlannedRun>& own : plan) std::ranges::move(own, std::back_inserter(runs));
  for (const PlannedRun& each : runs) {
    pack.runs.push_back(each.run);
    pack.standard_input += each.expected.read;
    // A compiler may print its listing, or a trace, for each part.
    pack.most_output += ample_output / 16 + 20 * each.expected.run.output.size();
  }
  pack.read = [runs = std::move(runs), frame = dialect_.answers](const Answer& answer) {
    return results_in(read_answer(frame, answer), runs, frame);
  };
  return pack;
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace epl::props
