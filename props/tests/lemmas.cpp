// The results of Jones's chapter 8, each under its own name. docs/machines.md has the list.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

#include "compiler/register/mutants.h"
#include "compiler/register/retrieve.h"
#include "props/campaign/rc_programs.h"
#include "props/tests/checking.h"
#include "support/match.h"
#include "support/random.h"
#include "syntax/reverse_polish.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

/// Runs MC beside the reference. Before each assignment it also tries MCloc and MCtgi on a copy of the state in which
/// random registers are in use, and afterwards holds what they gave against what the reference did.
class Lemmas : public semantics::Observer {
 public:
  Lemmas(const ast::Program& program, const reg::Design& design)
      : dictionary_(program), retrieve_(dictionary_), mc_(design.mc()) {
    const Input input = sample_inputs(program, ints(), 0, 1).front();
    mc_->start(program, dictionary_, {}, input.values);
    semantics::run(program, input.values, "", {.ints = ints(), .observer = this});
  }

  static IntRange ints() { return target_named("register").language().ints; }

  bool at(ast::Boundary boundary, const semantics::State& state) override {
    if (const std::optional<Attempt> attempt = std::exchange(attempt_, std::nullopt)) judge(*attempt, state);
    // After a fault, the states say nothing more about each other.
    if (mc_->advance() != boundary || retrieve_.retr(state, mc_->state())) {
      broken.insert("retr");
      return false;
    }
    mc_->state().clear_log();
    std::set<reg::Address> taken;
    for (const semantics::LiveVariable& variable : state.variables) check_layout(state.store, variable.location, taken);
    const ast::Commands& list = *boundary.commands;
    if (boundary.index < list.size() && is<ast::Assign>(list[boundary.index].node))
      attempt(std::get<ast::Assign>(list[boundary.index].node));
    return true;
  }
  void ended(const Ending& /*ending*/, const semantics::State& /*state*/) override {}

  std::set<std::string> broken;

 private:
  struct Attempt {
    reg::Address address;
    reg::Int value;
    bool registers_kept;
    bool none_freed;
  };

  void attempt(const ast::Assign& assign) {
    const reg::State saved = mc_->state();
    std::vector<std::pair<reg::Regno, reg::Int>> in_use;
    reg::Registers rs;
    for (std::uint8_t number = 0; number < 8; ++number) {
      if (!random_.percent(40)) continue;
      rs = rs.with(reg::Regno{number});
      in_use.emplace_back(reg::Regno{number}, mc_->state()[reg::Regno{number}] = static_cast<reg::Int>(random_.next()));
    }
    const reg::Reference target = mc_->loc(assign.target, rs);
    const reg::Regno r = reg::newreg(target.rs);
    mc_->tgi(assign.value, r, target.rs);
    attempt_ = {mc_->state().sr(target.ref), mc_->state()[r],
                std::ranges::all_of(in_use, [&](const auto& each) { return mc_->state()[each.first] == each.second; }),
                std::ranges::all_of(in_use, [&](const auto& each) { return target.rs.has(each.first); })};
    mc_->state() = saved;
  }

  void judge(const Attempt& attempt, const semantics::State& state) {
    const semantics::Location location = state.changes.store.written.back();
    const semantics::Value value = state.store.contents(location).value();
    if (!attempt.registers_kept) broken.insert("regs");
    if (attempt.address != retrieve_.address_of(location) || !attempt.none_freed) broken.insert("MCloc");
    if (attempt.value != (is<bool>(value) ? std::int64_t{std::get<bool>(value)} : std::get<std::int64_t>(value)))
      broken.insert("MCtgi");
  }

  void check_layout(const semantics::Store& store, semantics::Location location, std::set<reg::Address>& taken) {
    for (const semantics::Location part : store.parts(location)) check_layout(store, part, taken);
    const auto* base = std::get_if<ast::BaseType>(&store.type(location).shape);
    if (base == nullptr) return;
    const reg::Address width = *base == ast::BaseType::integer ? 4 : 1;
    if (retrieve_.address_of(location) % width != 0) broken.insert("alignment");
    for (reg::Address byte = 0; byte < width; ++byte) {
      if (!taken.insert(retrieve_.address_of(location) + byte).second) broken.insert("overlap");
    }
  }

  reg::Dictionary dictionary_;
  reg::Retrieve retrieve_;
  std::unique_ptr<reg::Mc> mc_;
  Random random_{1};
  std::optional<Attempt> attempt_;
};

Language jones_fragment() { return {language_named("blocks"), Lemmas::ints()}; }

void lemma_holds(const std::string& name) {
  const ast::Program program = *rc::gen::scale(0.2, programs(jones_fragment()));
  const std::set<std::string> broken = Lemmas(program, reg::design()).broken;
  RC_ASSERT_FALSE(broken.contains(name));
  RC_ASSERT_FALSE(broken.contains("retr"));
}

RC_GTEST_PROP(Jones, RegsKeepsTheRegistersInUse, ()) { lemma_holds("regs"); }
RC_GTEST_PROP(Jones, MClocGivesTheLocationOfMloc, ()) { lemma_holds("MCloc"); }
RC_GTEST_PROP(Jones, MCtgiGivesTheValueOfM, ()) { lemma_holds("MCtgi"); }
RC_GTEST_PROP(Jones, NoOverlap, ()) { lemma_holds("overlap"); }
RC_GTEST_PROP(Jones, Alignment, ()) { lemma_holds("alignment"); }

RC_GTEST_PROP(Jones, NewregIsTheLowestRegisterNotInRs, (const std::set<std::uint8_t>& used)) {
  reg::Registers rs;
  for (const std::uint8_t number : used) rs = rs.with(reg::Regno{number});
  std::uint8_t lowest = 0;
  while (used.contains(lowest)) ++lowest;
  RC_ASSERT(reg::newreg(rs) == reg::Regno{lowest});
}

RC_GTEST_PROP(Jones, RetrExprInvertsReversePolish, ()) {
  const ast::Program program = *rc::gen::scale(0.1, programs(jones_fragment()));
  ast::walk(program, [](const ast::Expr& expr) {
    const std::vector<syntax::PolishToken> tokens = syntax::reverse_polish(expr);
    RC_ASSERT((syntax::retr_expr(tokens) == expr));
    RC_ASSERT_FALSE(syntax::retr_expr(std::span(tokens).subspan(1)).has_value());
  });
}

TEST(Jones, ThePrintedFormsBreakTheirLemmas) {
  const ast::Program program = syntax::parse("in/out x; var a: array[0..3] of int; a[2] := 7; x := 5 - a[1]").program;
  const auto broken_by = [&](const std::string& mutant) {
    return Lemmas(program, find_mutant(reg::mutants(), mutant).design).broken;
  };
  EXPECT_TRUE(broken_by("printed-index-clobbers-operand").contains("MCtgi"));
  EXPECT_TRUE(broken_by("printed-arref-adds").contains("MCloc"));
}

}  // namespace
}  // namespace epl::props
