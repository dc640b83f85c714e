#include <gtest/gtest.h>

#include "props/campaign/merge.h"
#include "props/tests/checking.h"
#include "syntax/export/reporting.h"

namespace epl::props {
namespace {

Checked judged_by(std::string_view oracles, const std::string& mutant, const std::string& text) {
  const Setting setting = mutant.empty() ? on_am() : setting_for(mutant);
  ast::Program program = syntax::parse(text).program;
  if (program.header.empty()) program = syntax::self_reporting(program, {});
  Provers provers;
  return judge(program, sample_inputs(program, {}, 1, 4), setting, oracles_named(oracles), provers);
}

TEST(Oracles, TheResultShowsOnlyWhatLastsToTheEnd) {
  for (const std::string start : {"in/out x; x := 7 - 2", "var x; x := 7 - 2"}) {
    EXPECT_TRUE(judged_by("result", "subtraction-reversed", start).failure);
    EXPECT_EQ(verdict_of(judged_by("result", "subtraction-reversed", start + "; x := 0").tally), Verdict::agree);
    EXPECT_TRUE(judged_by("retrieve", "subtraction-reversed", start + "; x := 0").failure);
  }
  EXPECT_TRUE(judged_by("result", "while-tests-once", "in/out x; x := 0; while x < 1 do x := 1 end").failure);
}

TEST(Oracles, TheResultIsOfTheMutantsCollectorInATightMemory) {
  const std::string text = "var p, q: ^int; new(p); p^ := 5; new(q); new(q); new(q); put p^";
  EXPECT_TRUE(judged_by("result", "gc-skips-statics", text).failure);
  EXPECT_EQ(verdict_of(judged_by("result", "", text).tally), Verdict::agree);
}

TEST(Oracles, AddressesFindWhatNoRunReachesButNeverAgreeAlone) {
  const std::string text = "in/out x; var a: array[0..1] of int; a[1] := x";
  EXPECT_FALSE(judged_by("retrieve", "no-bounds-check", text).failure);
  EXPECT_TRUE(judged_by("addresses", "no-bounds-check", text).failure);
  EXPECT_TRUE(judged_by("result+addresses", "no-bounds-check", text).failure);
  EXPECT_EQ(verdict_of(judged_by("addresses", "", text).tally), Verdict::inconclusive);
  EXPECT_EQ(verdict_of(judged_by("result+addresses", "", text).tally), Verdict::agree);
}

TEST(Oracles, ValidationFindsTheInputThatNoSampleHas) {
  const std::string text = "in/out x; if x <= 123456 then x := 0 end";
  EXPECT_FALSE(judged_by("retrieve+addresses", "less-equal-is-less", text).failure);
  const Checked refuted = judged_by("retrieve+validation", "less-equal-is-less", text);
  EXPECT_EQ(refuted.failure.value().input.values, std::vector<std::int64_t>{123456});
  EXPECT_EQ(refuted.tally.validations.refuted, 1);
  EXPECT_EQ(verdict_of(refuted.tally), Verdict::disagree);
  const Tally proved = judged_by("validation", "", text).tally;
  EXPECT_EQ(proved.validations.proved, 1);
  EXPECT_EQ(verdict_of(proved), Verdict::agree);
}

TEST(Oracles, ValidationThatProvesNothingDoesNotAgree) {
  // The fault is in code that no input reaches, so it can be neither proved nor refuted.
  const Tally tally = judged_by("validation", "stride-is-one",
                                "in/out x; var a: array[0..1, 0..1] of int; proc P; a[1, 0] := 1 end; x := 0")
                          .tally;
  EXPECT_EQ(tally.validations.bounded + tally.validations.unknown, 1);
  EXPECT_EQ(verdict_of(tally), Verdict::inconclusive);
}

TEST(Strategies, RaiseNoFalseAlarmOnAnyTarget) {
  for (const Target* target : targets()) {
    for (const char* generator : {"uniform", "swarm", "directed"}) {
      for (const char* oracle : {"result", "retrieve"}) {
        const CampaignResult result = run_campaign({.setting = {target, {.collector = target == targets().front()}},
                                                    .seed = test_seed(),
                                                    .count = 30,
                                                    .generator = policy_named(generator),
                                                    .oracles = oracles_named(oracle)});
        EXPECT_EQ(result.verdict(), Verdict::agree) << target->name() << " " << generator << " " << oracle;
        EXPECT_EQ(result.tally.inconclusive, 0);
      }
    }
  }
}

TEST(Strategies, ACounterexampleOfTheResultStillDiffersInIt) {
  for (const char* mutant :
       {"subtraction-reversed", "stride-is-one", "exit-when-not-negated", "unary-not-written-back"}) {
    const Campaign campaign{
        .setting = setting_for(mutant), .seed = 1, .count = 2000, .oracles = oracles_named("result")};
    const Source saved("saved.epl", run_campaign(campaign).counterexamples.at(0).text);
    const Header header = read_header(saved).value();
    const ast::Program program = syntax::parse(saved.text()).program;
    EXPECT_TRUE(header.setting.subject->compare_results(program, header.setting, {&header.input, 1}).failure)
        << saved.text();
    EXPECT_TRUE(replay(program, header, nullptr).failure) << saved.text();
  }
}

TEST(Shards, TakeWholeBatchesAndLeaveNoGap) {
  for (const std::uint64_t count : {1ULL, 32ULL, 1000ULL, 0x7FFF'FFFF'FFFF'FFFFULL}) {
    for (const std::uint64_t shards : {1U, 3U, 50U}) {
      Campaign campaign{.setting = on_am(), .count = count};
      std::uint64_t next = 0;
      for (std::uint64_t index = 0; index < shards; ++index) {
        campaign.shard = {index, shards};
        EXPECT_EQ(campaign.indices().first, next);
        next = campaign.indices().end;
        EXPECT_TRUE(next == count || next % campaign.batch_size() == 0);
      }
      EXPECT_EQ(next, count);
    }
  }
}

TEST(Shards, DoNotAgreeIfOneGaveUpOnTimeOuts) {
  const CampaignResult whole{{.programs = 32}, {}};
  const CampaignResult gave_up{{.programs = 1, .inconclusive = 1, .limits = {{Limit::time, 1}}}, {}};
  const Campaign campaign{.setting = on_am(), .count = 64};
  EXPECT_EQ(merge(campaign, {{{"a", {0, 2}}, whole}, {{"b", {1, 2}}, whole}}).verdict(), Verdict::agree);
  EXPECT_EQ(merge(campaign, {{{"a", {0, 2}}, whole}, {{"b", {1, 2}}, gave_up}}).verdict(), Verdict::inconclusive);
}

}  // namespace
}  // namespace epl::props
