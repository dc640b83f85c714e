#include "props/generate/breaches.h"

#include <gtest/gtest.h>

#include "props/campaign/campaign.h"
#include "props/foreign/foreign.h"
#include "syntax/csc488/csc488.h"
#include "syntax/json/json.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

using syntax::Form;

void read_and_check(const std::string& text, Form form) {
  syntax::analyse(form == Form::csc488 ? csc488::read(text)
                  : form == Form::json ? syntax::json::read(text)
                                       : syntax::parse(text).program);
}

TEST(Breaches, EachTwinIsValidAndEachEditIsNot) {
  for (const Form form : {Form::epl, Form::json, Form::csc488}) {
    const Language language = language_from(form == Form::csc488 ? "csc488" : "full", {});
    std::size_t tried = 0;
    for (const Breach& breach : all_breaches()) {
      const ast::Program twin = snippet_alone(breach, language);
      if (std::ranges::count(breach.not_in, form) != 0 || !syntax::analyse(twin).features.within(language.features))
        continue;
      const std::string text = print_as(form, twin, Booleans::sequential, language.ints);
      EXPECT_NO_THROW(read_and_check(text, form)) << breach.rule;
      EXPECT_THROW(read_and_check(breach.edit.applied_to(text).value(), form), InputError) << breach.rule;
      ++tried;
    }
    EXPECT_GE(tried, form == Form::epl ? all_breaches().size() : 30) << name_of(form);
  }
}

TEST(Breaches, OurCheckerRefusesThemWithinGeneratedPrograms) {
  for (const Target* target : targets()) {
    const CampaignResult result =
        run_campaign({.setting = {target, {}, refusing(own_translator())}, .seed = 1, .count = 200});
    EXPECT_EQ(result.verdict(), Verdict::agree);
    EXPECT_EQ(result.tally.normal_runs, 200);
  }
}

TEST(Breaches, AnEditThatBreaksNothingIsReportedAsAccepted) {
  const Setting setting{&am_target(), {}, refusing(own_translator(), "nothing", "uses qa")};
  const Input none;
  const Checked checked = check(syntax::parse("var qa, qb; qb := 1").program, setting, {&none, 1}, nullptr);
  EXPECT_EQ(checked.failure.value().kind, Failure::Kind::accepted);
  EXPECT_EQ(checked.failure.value().source, "var qa: int; qb: int;\nqa := 1;\nend.\n");
}

}  // namespace
}  // namespace epl::props
