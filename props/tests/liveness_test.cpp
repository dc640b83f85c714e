// How much of a program for foreign code matters to its result. docs/measurements.md gives what this prints.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <set>

#include "props/campaign/campaign.h"
#include "props/foreign/foreign.h"
#include "props/tests/checking.h"
#include "support/random.h"
#include "syntax/build.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

struct Outcomes final : semantics::Watcher {
  void leave(const ast::Expr& expr, semantics::Operand value, const semantics::State& /*state*/) override {
    seen[&expr].insert(value.is<bool>() && value.as<bool>());
  }
  std::map<const ast::Expr*, std::set<bool>> seen;
};

/// The result of each input, as text.
std::vector<std::string> results_of(const ast::Program& program, const Trial& trial, semantics::Watcher* watcher) {
  std::vector<std::string> results;
  for (const Input& input : trial.inputs) {
    const semantics::Run run =
        semantics::run(program, input.values, input.standard_input, {.fuel = 300'000, .watcher = watcher});
    std::string& result = results.emplace_back(describe(*run.ending) + run.output);
    for (const semantics::NamedValue& each : run.values) result += describe(each.value) + " ";
  }
  return results;
}

/// After Sethi and Ullman, with each operand in a register.
std::size_t registers_for(const ast::Expr& expr) {
  const auto* operation = std::get_if<ast::Binary>(&expr.node);
  if (operation == nullptr) return 1;
  const std::size_t left = registers_for(*operation->left);
  const std::size_t right = registers_for(*operation->right);
  return left == right ? left + 1 : std::max(left, right);
}

/// Each program counts the same, however many operators it has.
struct Mean {
  double sum = 0;
  double programs = 0;
  void add(std::size_t hits, std::size_t tries) {
    sum += tries > 0 ? static_cast<double>(hits) / static_cast<double>(tries) : 0;
    programs += tries > 0 ? 1 : 0;
  }
  [[nodiscard]] double percent() const { return 100 * sum / programs; }
};

struct Liveness {
  Mean showing;
  Mean executed;
  Mean both_ways;
  std::size_t registers = 0;

  void add(const Trial& trial, Random& random) {
    Outcomes outcomes;
    const std::vector<std::string> right = results_of(trial.program, trial, &outcomes);
    const std::vector<const ast::Expr*> all = ast::all<const ast::Expr>(trial.program);
    std::vector<std::size_t> operators;
    std::size_t written = 0;
    std::size_t comparisons = 0;
    std::size_t live = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto* operation = std::get_if<ast::Binary>(&all[i]->node);
      if (operation == nullptr) continue;
      registers = std::max(registers, registers_for(*all[i]));
      if (is_arithmetic(operation->op) && outcomes.seen.contains(all[i])) operators.push_back(i);
      written += is_arithmetic(operation->op) ? 1U : 0U;
      comparisons += is_comparison(operation->op) ? 1U : 0U;
      live += is_comparison(operation->op) && outcomes.seen[all[i]].size() == 2 ? 1U : 0U;
    }
    executed.add(operators.size(), written);
    both_ways.add(live, comparisons);
    const std::size_t tries = operators.empty() ? 0 : 6;
    std::size_t shown = 0;
    for (std::size_t i = 0; i < tries; ++i) {
      ast::Program wrong = trial.program;
      ast::Expr& spoiled = *ast::all<ast::Expr>(wrong)[random.pick(operators)];
      spoiled = ast::binary(spoiled, ast::BinaryOp::add, ast::number(1));
      shown += results_of(wrong, trial, nullptr) != right ? 1U : 0U;
    }
    showing.add(shown, tries);
  }
};

Liveness liveness_of(const char* set, const char* generator) {
  const Campaign campaign{.setting = {&am_target(), {}, translator_command({"false"})},
                          .features = language_named(set),
                          .seed = test_seed(),
                          .generator = policy_named(generator)};
  Liveness liveness;
  Random random(test_seed());
  for (std::uint64_t index = 0; index < static_cast<std::uint64_t>(from_environment("EPL_PROGRAMS", 100)); ++index)
    liveness.add(campaign.setting.subject->trial(campaign.setting, campaign.supply(), index), random);
  fmt::print(
      "{} {}: {:.0f}% of operators run, {:.0f}% of their wrong values show, {:.0f}% of comparisons go both ways, {} "
      "registers\n",
      set, generator, liveness.executed.percent(), liveness.showing.percent(), liveness.both_ways.percent(),
      liveness.registers);
  return liveness;
}

TEST(Liveness, MostOfAProgramMattersToItsResult) {
  for (const char* set : {"procedures", "data", "full"}) {
    const Liveness live = liveness_of(set, "directed");
    EXPECT_GE(live.showing.percent(), 80);
    EXPECT_GE(live.both_ways.percent(), 50);
    EXPECT_GE(live.registers, 8);
  }
}

TEST(Liveness, WithoutItsPassesFarLessDoes) {
  for (const char* set : {"procedures", "data", "full"})
    EXPECT_LT(liveness_of(set, "ordinary+program.live=0").both_ways.percent(), 50);
}

}  // namespace
}  // namespace epl::props
