#include <fmt/core.h>

#include "props/check/proof/tests/validating.h"

namespace epl::props {
namespace {

ast::Program parsed(const std::string& text) { return syntax::parse(text).program; }

/// Validates the code of one program as a translation of another.
Validation validate_as(const std::string& meant, const std::string& translated, const Setting& setting = on_am()) {
  return Validator().validate(parsed(meant), with_listing(setting, listing_for(parsed(translated), setting)));
}

/// Validates a listing for the body of the main program.
Validation validate_body(const std::string& meant, const std::string& body) {
  return Validator().validate(parsed(meant), with_listing(on_am(), "CALL(main,0,0); JMP(0); main: " + body + "; RET"));
}

TEST(Refuted, ComesWithTheOneInputThatShowsIt) {
  const Validation result =
      validate_as("in/out x, y; y := x",
                  "in/out x, y; y := x; if x > 0 and x < 1000000000 then if 7 * x = 6913580247 then y := 0 end end");
  ASSERT_EQ(result.verdict, ProofVerdict::refuted);
  EXPECT_EQ(result.failure->input.values.front(), 987654321);
}

TEST(Refuted, FindsAnInputThroughLoopsAndCalls) {
  const auto program = [](const char* test) {
    return fmt::format(
        "in/out n, s; proc p; if s {} 123456 then s := 1 end end; while n > 0 and n < 4 do s := s + n; n := n - 1 end; "
        "if n = 0 then p() end",
        test);
  };
  const Validation result = validate_as(program("<"), program("<="));
  ASSERT_EQ(result.verdict, ProofVerdict::refuted);
  EXPECT_GT(result.failure->input.values.back(), 123449);
}

TEST(Refuted, FindsAStandardInput) {
  for (const char* target : {"am", "display"}) {
    const Validation result =
        validate_as("var a, b; get a, b; put (a = 12345 ? b : 0)",
                    "var a, b; get a, b; put (a = 12345 and b <> 777 ? b : 0)", {&target_named(target), {}});
    ASSERT_EQ(result.verdict, ProofVerdict::refuted) << target;
    EXPECT_TRUE(result.failure->input.standard_input.starts_with("12345 777")) << target;
  }
}

TEST(LateFault, IsNeverProved) {
  const std::string right = "in/out n, s; var i; while i < n do i := i + 1; s := 1 end";
  const auto wrong_in = [](const char* round) {
    return fmt::format("in/out n, s; var i; while i < n do i := i + 1; s := (i = {} ? 2 : 1) end", round);
  };
  EXPECT_EQ(validate_as(right, wrong_in("5000")).verdict, ProofVerdict::refuted);
  const Validation late = validate_as(right, wrong_in("5000000000000"));
  EXPECT_EQ(late.verdict, ProofVerdict::bounded);
  EXPECT_EQ(late.reason->at->offset, right.find("s := 1"));
}

TEST(Divergence, MustBeTheSameOnBothSides) {
  EXPECT_NE(validate_body("in/out x; while true do skip end", "LIT(0); POP").verdict, ProofVerdict::proved);
  EXPECT_NE(validate_body("in/out x; while x = x do x := x end", "LIT(0); POP").verdict, ProofVerdict::proved);
  EXPECT_EQ(validate_body("in/out x; x := x", "again: JMP(again)").verdict, ProofVerdict::refuted);
  EXPECT_EQ(validate_body("in/out x; while true do skip end", "again: JMP(again)").verdict, ProofVerdict::proved);
}

TEST(Errors, MustBeTheSameAndComeInTheSameOrder) {
  EXPECT_EQ(validate_as("in/out x; x := x + 1 - 1", "in/out x; x := x").verdict, ProofVerdict::refuted);
  EXPECT_EQ(validate_as("in/out x, y; x := 1 / y + (x + 1)", "in/out x, y; x := (x + 1) + 1 / y").verdict,
            ProofVerdict::refuted);
  EXPECT_EQ(validate_as("in/out x; put 1, 1 / x", "in/out x; if 1 / x < 2 then put 1, 1 / x end").verdict,
            ProofVerdict::refuted);
}

TEST(Errors, ThatTheTargetNeedNotCheckEndWhatIsOwed) {
  EXPECT_EQ(validate_as("in/out x; func f(): int; if x > 0 then result 1 end end; x := f()",
                        "in/out x; func f(): int; if x > 0 then result 1 end; result 2 end; x := f()")
                .verdict,
            ProofVerdict::proved);
}

TEST(Peepholes, AreProved) {
  for (const auto& [meant, translated] : std::vector<std::pair<const char*, const char*>>{
           {"in/out x, y; y := x * 2", "in/out x, y; y := x + x"},
           {"in/out x, y; y := x * y", "in/out x, y; y := y * x"},
           {"in/out x, y; y := x mod y + 0", "in/out x, y; y := x mod y"},
           {"in/out x, y; x := 3; y := x * 4", "in/out x, y; x := 3; y := 12"},
           {"in/out x, y; if x < y then skip end; y := 1", "in/out x, y; y := 1"},
           {"in/out x, y; if x = x then if y > 0 then y := 1 end end", "in/out x, y; if y > 0 then y := 1 end"},
           {"in/out x; while 1 > 2 do x := 1 end; x := 2", "in/out x; x := 2"},
           {"in/out x; var i; while i < x do i := i + 1 end", "in/out x; var i; i := 0; while i < x do i := i + 1 end"},
           {"in/out x, y; if x > 0 then y := 1 else y := 2 end", "in/out x, y; y := (x > 0 ? 1 : 2)"},
           {"in/out x, y; if x > 0 then if y > 0 then y := 1 end end",
            "in/out x, y; if x > 0 and y > 0 then y := 1 end"},
           {"var r: real; get r; put r * 1, 2 * 1.5", "var r: real; get r; put r, 3.0"},
           {"in/out x, y; x := 1; x := y", "in/out x, y; x := y"},
       }) {
    const Validation result = validate_as(meant, translated);
    EXPECT_EQ(name_of(result.verdict), "proved") << meant << ": " << result.reason.value_or(Diagnostic{}).message;
  }
}

TEST(Pieces, GrowWithTheLengthAndNotWithThePaths) {
  const auto cost = [](int branches) {
    std::string text = "in/out x, y; skip";
    for (int i = 0; i < branches; ++i)
      text += fmt::format("; if x > {0} and y < {0} or x = y then y := y + 1 else x := x - 1 end", i);
    const symbolic::Simulated simulated = Validator().simulate(parsed(text), on_am({.booleans = Booleans::sequential}));
    EXPECT_EQ(gap_in(simulated), "");
    return simulated.solver_calls;
  };
  EXPECT_LE(cost(60), 10 * cost(6));
}

TEST(Unknown, IsWhatALimitGives) {
  const Validation result = Validator(1).validate(parsed("in/out x; x := x + 1"), on_am());
  EXPECT_EQ(result.verdict, ProofVerdict::unknown);
  EXPECT_NE(result.reason->message.find("limit"), std::string::npos);
}

TEST(Hypotheses, ThatContradictEachOtherProveNothing) {
  // The two frames can never be on the stack together, so all would follow from "the stack has room".
  const ast::Program program =
      parsed("var a: array[1..9000] of int; proc p; var b: array[1..9000] of int; b[1] := 1 end; p()");
  EXPECT_NE(gap_in(Validator().simulate(program, {&target_named("display"), {}})), "");
  EXPECT_NE(gap_in(Validator().simulate(parsed("in/out x; var a: array[1..900000000] of int; a[1] := 1"),
                                        {&target_named("register"), {}})),
            "");
}

TEST(Validation, DoesNotDependOnWhatCameBefore) {
  const Setting setting = setting_for("less-equal-is-less");
  const auto summary = [&](Validator& validator, std::uint64_t index) {
    const Validation result = validator.validate(generated(setting, "procedures", index), setting);
    return std::tuple(result.verdict, result.obligations, result.solver_calls, result.runs);
  };
  Validator used;
  for (std::uint64_t index = 0; index < 4; ++index) {
    Validator fresh;
    EXPECT_EQ(summary(used, index), summary(fresh, index));
  }
}

}  // namespace
}  // namespace epl::props
