#include <gtest/gtest.h>

#include "props/tests/checking.h"
#include "support/files.h"

namespace epl::props {
namespace {

Verdict verdict(const std::string& text, const Options& options = {}) {
  return verdict_of(check_text(text, on_am(options)).tally);
}

TEST(Check, NamesTheFirstCommandTheVariableBothValuesAndTheCode) {
  const std::string text = "var a: array[1..2] of record x, y: int end;\na[1].x := 1;\na[2].y := 5 - 3;\na[2].y := 0";
  const std::optional<Failure> failure = check_text(text, setting_for("subtraction-reversed")).failure;
  ASSERT_TRUE(failure);
  EXPECT_EQ(Source("", text).line_number(*failure->at), 3);
  EXPECT_EQ(failure->subject, "a[2].y");
  EXPECT_EQ(failure->reference, "2");
  EXPECT_EQ(failure->machine, "-2");
  EXPECT_EQ(failure->instructions.back(), "27 : STORE;");
}

TEST(Check, SeesAStrayWriteToAVariableThatIsNeverRead) {
  const std::optional<Failure> stray =
      check_text("var a: array[1..2] of int; b: int; b := 3; a[2] := 0", setting_for("index-ignores-lower-bound"))
          .failure;
  ASSERT_TRUE(stray);
  EXPECT_EQ(stray->subject, "b");
}

TEST(Check, LooksIntoEveryLiveFrame) {
  const std::string text =
      "proc P(n: int); var v; proc Q; v := 9 end; proc R; var w; Q() end; if n = 0 then P(1) else R() end end; P(0)";
  const std::optional<Failure> failure = check_text(text, setting_for("static-link-is-caller")).failure;
  ASSERT_TRUE(failure);
  EXPECT_EQ(failure->command, "v := 9");
}

TEST(Check, NeverCountsALimitAsAPass) {
  EXPECT_EQ(verdict("while true do skip end", {.fuel = 1000}), Verdict::inconclusive);
  EXPECT_EQ(verdict("proc P; P() end; P()", {.memory = 100}), Verdict::inconclusive);
  EXPECT_EQ(verdict("var a: array[1..200] of int; skip", {.memory = 100}), Verdict::inconclusive);
}

TEST(Check, ComparesUpToAnUncheckedErrorAndCountsItApart) {
  const Checked checked = check_text("begin var x; put 1, x end");
  EXPECT_EQ(verdict_of(checked.tally), Verdict::agree);
  EXPECT_EQ(checked.tally.unchecked.at(ErrorKind::uninitialised), 1);
  EXPECT_TRUE(check_text("begin var x; put true, x end", setting_for("bool-put-as-int")).failure);
}

TEST(Check, RaisesNoFalseAlarmAtTheEdgesOfTheHeap) {
  const std::string node =
      "type L = ^N; N = record v: int; case k: (a, b) of a: (n: L); b: (r: real) end; var p, q: L; i: int; "
      "func Churn(): int; var t: L; p := nil; new(t); new(t); new(t); result 1 end; ";
  for (const char* commands :
       {"new(p); new(p^.n); q := p; dispose(p); i := Churn() + Churn()", "new(p); p^.v := Churn()",
        "new(p); p^.n := p; dispose(p^.n); new(q)", "new(p); new(p^.n); p^.k := b; i := Churn(); put 1",
        "while true do begin var t: L; new(t); exit end end; i := Churn()",
        "proc P(var x: L; y: int); i := Churn(); new(x) end; new(p); P(p^.n, Churn())",
        "proc P(var x: L); q^.k := b; i := Churn() end; new(q); P(q^.n)",
        "func F(): L; var t: L; new(t); result t end; put F() = F(), Churn()"}) {
    for (const bool collector : {false, true})
      EXPECT_EQ(verdict(node + commands, {.collector = collector}), Verdict::agree) << commands;
  }
}

TEST(Check, NeedsTheCollectorForGarbageInCycles) {
  const std::string text = read_source(EPL_SOURCE_DIR "/examples/garbage-cycles.epl").text();
  const Checked collected = check_text(text, on_am({.collector = true, .memory = 400}));
  EXPECT_EQ(verdict_of(collected.tally), Verdict::agree);
  EXPECT_GT(collected.tally.activity.events.at("collections"), 10);
  EXPECT_EQ(verdict(text, {.memory = 400}), Verdict::inconclusive);
}

TEST(Check, SaysWhichStageBroke) {
  const std::string text = "in/out x; var a: array[1..2] of int; a[2] := 4; x := -(x - a[2])";
  const auto stage_for = [&](const char* mutant) {
    return check_text(text, setting_for(mutant), {{1}, ""}).failure.value().stage;
  };
  EXPECT_TRUE(stage_for("printed-index-clobbers-operand").starts_with("stage one"));
  EXPECT_TRUE(stage_for("subscript-from-zero").starts_with("stage two"));
  EXPECT_TRUE(stage_for("unary-not-written-back").starts_with("register allocation"));
}

TEST(Check, TakesAnArrayTooLargeForTheStoreAsALimit) {
  const std::string text = "in/out n; begin var a: array[-n..n, 1..2] of int; a[0, 1] := 1 end";
  for (const std::int64_t n : {1'100'000, 2'147'483'647}) {
    EXPECT_EQ(verdict_of(check_text(text, {&target_named("register"), {}}, {{n}, ""}).tally), Verdict::inconclusive);
  }
}

TEST(Campaign, GivesTheSameResultOnOneThreadAndOnTwo) {
  Campaign campaign{.setting = setting_for("exit-leaves-outermost-loop"), .seed = 2, .count = 5000, .proofs = false};
  const CampaignResult one = run_campaign(campaign);
  campaign.jobs = 2;
  const CampaignResult two = run_campaign(campaign);
  EXPECT_EQ(one.tally.runs, two.tally.runs);
  EXPECT_EQ(one.counterexamples.at(0).text, two.counterexamples.at(0).text);
}

TEST(Header, ReadsBackWithItsStandardInputAsText) {
  Failure failure{Failure::Kind::value, {}, "put \"\r\"", "x", "1", "2"};
  failure.input = {{5, -3}, "1 \"2\"\n// mutant: none\n"};
  failure.options.memory = 17;
  const Header header = *read_header({"", write_header(setting_for("gc-keeps-marks"), failure, "here") + "skip"});
  EXPECT_EQ(header.input, failure.input);
  EXPECT_EQ(header.setting.options.mutant, "gc-keeps-marks");
  EXPECT_EQ(header.setting.options.memory, 17);
  EXPECT_TRUE(header.setting.options.collector);
}

TEST(Header, OfALaterVersionIsRefused) {
  EXPECT_THROW(read_header({"", "// epl-counterexample 2\nskip"}), InputError);
  EXPECT_THROW(read_header({"", "// epl-counterexample 1\n// heap: both\nskip"}), InputError);
  EXPECT_FALSE(read_header({"", "// target: am\nskip"}));
}

}  // namespace
}  // namespace epl::props
