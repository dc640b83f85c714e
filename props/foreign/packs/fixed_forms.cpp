#include "props/foreign/packs/fixed_forms.h"

#include <fmt/core.h>

#include <list>

#include "props/foreign/packs/joining.h"
#include "support/files.h"
#include "syntax/build.h"
#include "syntax/export/reporting.h"
#include "syntax/printer.h"
#include "syntax/queries.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

/// What one part must do. It cannot move, as the expectation refers to the analysis.
struct Expected {
  Expected(const Part& part, const Setting& setting, Shown shown)
      : input(part.inputs.front()),
        analysis(syntax::analyse(*part.program, setting.language().ints)),
        result(*part.program, analysis, setting.language(), RunCounter(setting.options).options(), input, shown),
        patience(patience_for(*part.program)) {}

  [[nodiscard]] std::uint64_t fuel() const { return patience.per_step * result.steps(); }

  const Input& input;
  syntax::Analysis analysis;
  Expectation result;
  Patience patience;
};
using AllExpected = std::list<Expected>;

/// Gives the pack a run for each part that `takes` accepts.
std::shared_ptr<const AllExpected> add_runs(Pack& pack, std::span<const Part> parts, const Setting& setting,
                                            const std::function<bool(const Part&, const Expectation&)>& takes) {
  auto all = std::make_shared<AllExpected>();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (takes(parts[i], all->emplace_back(parts[i], setting, pack.handed.shown).result)) {
      pack.runs.push_back({i, 0});
    } else {
      all->pop_back();
    }
  }
  return all;
}

std::uint64_t fuel_for(const AllExpected& all) {
  std::uint64_t fuel = Patience{}.least;
  for (const Expected& each : all) fuel += each.fuel();
  return std::min(fuel, default_machine_fuel);
}

/// A search by halves. It does not look at the choice again once a part has run, which may have overwritten it.
ast::Commands branch_by_halves(const Name& choice, std::span<ast::Commands> branches, std::int64_t first) {
  if (branches.size() == 1) return std::move(branches.front());
  const std::size_t half = branches.size() / 2;
  const std::int64_t middle = first + static_cast<std::int64_t>(half);
  return {{ast::If{ast::binary(ast::read(choice), ast::BinaryOp::less, ast::number(middle)),
                   branch_by_halves(choice, branches.first(half), first),
                   branch_by_halves(choice, branches.subspan(half), middle)}}};
}

/// Runs the branch whose number the choice holds. The two ways share no operator, as the fault may lie in one.
ast::Commands choosing(const Name& choice, std::vector<ast::Commands> branches, Arrangement arrangement) {
  if (arrangement == Arrangement::close && !branches.empty()) return branch_by_halves(choice, branches, 0);
  ast::Commands tests;
  for (ast::Commands& branch : branches) {
    ast::Expr is_chosen = ast::binary(ast::read(choice), ast::BinaryOp::equal, ast::number(std::ssize(tests)));
    tests.push_back({ast::If{std::move(is_chosen), std::move(branch), {}}});
  }
  return tests;
}

/// `run` runs the part with that number, and its own cells begin at `first_cells[number]`.
Pack::Results judge_each(const AllExpected& all, const std::vector<std::size_t>& first_cells,
                         const std::function<BareRun(const Expected&, std::size_t number, std::uint64_t fuel)>& run) {
  Pack::Results results;
  for (const Expected& each : all) {
    const std::size_t number = results.size();
    results.emplace_back(each.result.judge(each.patience, [&](std::uint64_t fuel) {
      BareRun found = run(each, number, fuel);
      ast::erase_at(found.cells, 0, std::min(first_cells[number], found.cells.size()));
      return found;
    }));
  }
  return results;
}

}  // namespace

BareCode code_in(const Answer& answer, const Setting& setting, std::optional<std::int64_t> literal) try {
  const auto* exited = std::get_if<Exited>(&answer.end);
  if (exited == nullptr || exited->status != 0) return nullptr;
  const std::string listing = decode(answer.output);
  return literal ? setting.target->load_reading_for(*literal, listing, setting.options)
                 : setting.target->load(listing, setting.options);
} catch (const InputError&) {
  return nullptr;
}

// A very long command takes more instructions for its one step.
Patience patience_for(const ast::Program& program) {
  Patience patience;
  ast::walk(program, [&](const ast::Command& each) {
    patience.per_step = std::max<std::uint64_t>(patience.per_step, 50 * syntax::headline(each).size());
  });
  return patience;
}

Pack pack_by_input(std::span<const Part> parts, const Setting& setting, Arrangement arrangement) {
  const Joined::Sharing sharing = arrangement == Arrangement::close ? Joined::Sharing::ints : Joined::Sharing::nothing;
  Pack pack{.handed = {{}, "", Shown::in_cells}, .most_output = file_size_limit};
  const auto all = add_runs(pack, parts, setting, [](const Part& part, const Expectation& expected) {
    return !part.program->header.empty() && !is<Limit>(expected.ending());
  });
  Joined joined(sharing);
  const Name choice = joined.fresh("choice");
  std::vector<std::size_t> first_cells;
  std::vector<ast::Commands> branches;
  for (const Pack::Run& run : pack.runs) {
    first_cells.push_back(sharing == Joined::Sharing::ints ? 0 : joined.program.header.size());
    branches.push_back(joined.add(*parts[run.part].program));
  }
  joined.program.block.commands = choosing(choice, std::move(branches), arrangement);
  joined.program.header.push_back({choice});
  pack.read = [all, first_cells, cells = joined.program.header.size(), setting](const Answer& answer) {
    const BareCode code = code_in(answer, setting);
    if (!code) return Pack::Results(all->size());
    return judge_each(*all, first_cells, [&](const Expected& each, std::size_t number, std::uint64_t fuel) {
      Input input{std::vector<std::int64_t>(cells), each.input.standard_input};
      std::ranges::copy(each.input.values, input.values.begin() + static_cast<std::ptrdiff_t>(first_cells[number]));
      input.values.back() = static_cast<std::int64_t>(number);
      return code(input, fuel, cells);
    });
  };
  pack.handed.program = std::move(joined.program);
  return pack;
}

// The parts that have the declarations of the last one share them, so that their addresses are their own.
Pack pack_by_literal(std::span<const Part> parts, const Setting& setting, Arrangement arrangement) {
  constexpr std::int64_t stand_in = 1'000'003;
  Pack pack{.handed = {{}, "", Shown::in_cells}, .most_output = file_size_limit};
  const auto all = add_runs(pack, parts, setting, [](const Part& part, const Expectation& expected) {
    return part.program->header.empty() && !is<Limit>(expected.ending());
  });
  Joined joined;
  const Name choice = joined.fresh("choice");
  const ast::Program& model = *parts.back().program;
  joined.add(model);
  std::size_t cells = cells_of_main_storage(model);
  std::vector<ast::Commands> branches;
  std::vector<std::size_t> first_cells;
  for (const Pack::Run& run : pack.runs) {
    const ast::Program& part = *parts[run.part].program;
    const bool shares = part.block.declarations == model.block.declarations;
    first_cells.push_back(shares ? 0 : std::exchange(cells, cells + cells_of_main_storage(part)));
    branches.push_back(shares ? part.block.commands : joined.add(part));
  }
  declare_int(joined.program.block, choice);
  joined.program.block.commands = choosing(choice, std::move(branches), arrangement);
  insert_at(joined.program.block.commands, 0, ast::assign(ast::named(choice), ast::number(stand_in)));
  pack.handed.program = std::move(joined.program);
  pack.read = [all, first_cells, setting](const Answer& answer) {
    const BareCode code = code_in(answer, setting, std::int64_t{stand_in});
    if (!code) return Pack::Results(all->size());
    return judge_each(*all, first_cells, [&](const Expected& each, std::size_t number, std::uint64_t fuel) {
      const Input input{{}, fmt::format("{}\n{}", number, each.input.standard_input)};
      return code(input, fuel, first_cells[number] + each.result.cells());
    });
  };
  return pack;
}

Pack pack_in_turn(std::span<const Part> parts, const Setting& setting, const WrittenBy& written_by) {
  constexpr std::int64_t first_mark = 20'011;
  Pack pack{.handed = {{}, "", Shown::in_output}, .most_output = file_size_limit};
  const auto all = add_runs(pack, parts, setting,
                            [](const Part&, const Expectation& expected) { return is<Normal>(expected.ending()); });
  Joined joined;
  const semantics::Settings settings = reference_settings(setting.language(), {.booleans = setting.options.booleans});
  for (std::int64_t mark = first_mark; const Pack::Run& run : pack.runs) {
    ast::Program reporting = syntax::self_reporting(*parts[run.part].program, setting.language().ints);
    const Input input = as_handed_over(parts[run.part].inputs.front(), Shown::in_output);
    pack.standard_input += run_and_note_input(reporting, input.standard_input, settings).read;
    std::ranges::move(joined.add(std::move(reporting)), std::back_inserter(joined.program.block.commands));
    joined.program.block.commands.push_back({ast::Put{{ast::Newline{}, ast::number(mark++), ast::Newline{}}}});
  }
  pack.handed.program = std::move(joined.program);
  pack.read = [all, written_by, standard_input = pack.standard_input](const Answer& answer) {
    const std::string output = written_by(answer, standard_input, fuel_for(*all));
    Pack::Results results;
    std::size_t start = 0;
    for (const Expected& each : *all) {
      const std::string mark = fmt::format("\n{}\n", first_mark + std::ssize(results));
      const std::size_t end = output.find(mark, start);
      if (end == std::string::npos) break;
      results.emplace_back(RunResult{each.result.judge({Normal{}, output.substr(start, end - start)})});
      start = end + mark.size();
    }
    results.resize(all->size());
    return results;
  };
  return pack;
}

}  // namespace epl::props
