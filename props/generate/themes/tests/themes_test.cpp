#include "props/generate/themes/themes.h"

#include <gtest/gtest.h>

#include <set>

#include "props/campaign/campaign.h"
#include "syntax/csc488/csc488.h"
#include "syntax/export/typesetting.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

constexpr Reach every_program{
    .first = 0, .period = 1, .items = 40, .depth = 20, .levels = 8, .cells = 300, .calls = 20};

TEST(Themes, EachTurnGivesAProgramOfTheLanguage) {
  std::set<std::string> seen;
  for (const char* set : {"procedures", "data", "blocks", "csc488", "full"}) {
    const Language language = language_from(set, {});
    for (std::uint64_t index = 0; index < 100; ++index) {
      const std::optional<Trial> trial = themed_trial(language, {1, index}, every_program);
      ASSERT_TRUE(trial) << set << " " << index;
      seen.insert(trial->theme);
      EXPECT_TRUE(syntax::analyse(trial->program, language.ints).features.within(usable(language.features)));
    }
  }
  EXPECT_EQ(seen.size(), 40);
}

TEST(Themes, AGeneratorIsNamedAfterEachKind) {
  for (const char* name : {"sizes", "values", "spelling", "optimisers", "ordinary", "directed", "sizes+loop.up=9"})
    EXPECT_EQ(name_of(policy_named(name)), name);
  const Language language = language_from("full", {});
  EXPECT_FALSE(themed_trial(language, {1, 0, default_size, policy_named("ordinary")}, every_program));
  EXPECT_FALSE(themed_trial(language, {1, 0, default_size, policy_named("swarm")}, every_program));
  EXPECT_FALSE(themed_trial(language, {1, 0, 5}, every_program));
  EXPECT_EQ(themed_trial(language, {1, 1, 5, policy_named("sizes")}, every_program).value().theme, "many variables");
}

TEST(Themes, OurTranslatorsAgreeOnThem) {
  for (const Target* target : targets()) {
    for (const char* kind : {"sizes", "values", "spelling", "optimisers"}) {
      const CampaignResult result =
          run_campaign({.setting = {target, {}}, .seed = 1, .count = 12, .generator = policy_named(kind)});
      EXPECT_EQ(result.verdict(), Verdict::agree) << target->name() << " " << kind;
      EXPECT_EQ(result.tally.inconclusive + result.tally.unknown_obligations, 0);
    }
  }
}

TEST(Layouts, EachReadsBackAsTheSameProgram) {
  const Language language = language_from("csc488", {});
  for (std::uint64_t index = 0; index < 12; ++index) {
    const ast::Program program =
        index % 2 == 0
            ? program_at(language, {1, index})
            : themed_trial(language, {1, index / 2, default_size, policy_named("spelling")}, every_program)->program;
    for (const std::string& layout : syntax::layouts_of(syntax::Form::epl))
      EXPECT_TRUE(syntax::parse(typeset(syntax::print(program), syntax::Form::epl, layout)).program == program)
          << layout;
    const std::string printed = csc488::print(program, Booleans::sequential);
    for (const std::string& layout : syntax::layouts_of(syntax::Form::csc488))
      EXPECT_TRUE(csc488::read(typeset(printed, syntax::Form::csc488, layout)) == csc488::read(printed)) << layout;
  }
}

TEST(Layouts, ALateDeclarationIsPrintedWhereItWasRead) {
  const std::string text =
      "{\n  var x : integer\n  proc q() {\n    proc p() {\n      x := 5\n    }\n    var x : integer\n"
      "    x := 1\n    p()\n  }\n  q()\n}\n";
  EXPECT_EQ(csc488::print(csc488::read(text), Booleans::sequential), text);
}

}  // namespace
}  // namespace epl::props
