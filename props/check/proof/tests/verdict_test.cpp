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

TEST(FailedWrite, OfAValueThatOverflowsExcusesNothing) {
  for (const char* target : {"am", "display", "register"}) {
    const Setting setting{&target_named(target), {}};
    const Validation result =
        validate_as("in/out k, x; if k = 4242 then x := x + 1; x := x - 1 end", "in/out k, x; k := k", setting);
    ASSERT_EQ(result.verdict, ProofVerdict::refuted) << target;
    EXPECT_EQ(result.failure->input.values, (std::vector<std::int64_t>{4242, setting.target->language().ints.max}));
  }
}

TEST(FailedWrite, BehindAnArrayExcusesNothing) {
  const auto checked_to = [](int upper) {
    return Validator().validate(
        parsed("in/out i; var a: array[0..3] of int; b: bool; a[i - 5000] := 7; if b then i := 1 end"),
        with_listing(
            on_am(),
            fmt::format("CALL(m,0,5); JMP(0); m: ADDR(0,1); LOAD(1,1); LIT(5000); SUB; CAB(0,{}); ADD; LIT(7); STORE; "
                        "LOAD(0,5); JFALSE(e); LIT(1); STORE(1,1); e: RET",
                        upper)));
  };
  EXPECT_EQ(checked_to(3).verdict, ProofVerdict::proved);
  const Validation result = checked_to(4);
  ASSERT_EQ(result.verdict, ProofVerdict::refuted);
  EXPECT_EQ(result.failure->input.values.front(), 5004);
}

TEST(FailedWrite, OverAVarParameterExcusesNothing) {
  const ast::Program program =
      parsed("in/out i; proc p(var n: int); var a: array[0..1] of int; a[i] := -7; if n > 0 then put 1 end end; p(i)");
  const auto checked_from = [&](int lower) {
    const std::string listing = fmt::format(
        "CALL(m,0,0); JMP(0); m: ADDR(1,1); CALL(p,0,3); RET; p: STORE(0,1); "
        "ADDR(0,2); LOAD(2,1); CAB({},1); ADD; LIT(-7); STORE; LOAD(0,1); LOAD; LIT(0); GT; JFALSE(e); "
        "LIT(1); PUTI; e: RET",
        lower);
    return gap_in(Validator().simulate(program, with_listing(on_am(), listing)));
  };
  EXPECT_EQ(checked_from(0), "");
  EXPECT_NE(checked_from(-1), "");
}

TEST(Memory, OfTheAmMustBeInProportion) {
  const ast::Program program = parsed("in/out x; proc p; if x > 0 then x := x - 1; p() end end; p()");
  // Each of these takes so many cells at one place, and the others none.
  for (std::size_t place = 0; place < 5; ++place) {
    const auto gap_with = [&](std::int64_t cells) {
      std::array<std::int64_t, 5> taken{};
      taken.at(place) = cells;
      const std::string listing = fmt::format(
          "STATIC({}); SETEP({}); CALL(m,0,{}); JMP(0); m: CALL(p,0,0); RET; p: LOAD(2,1); LIT(0); GT; JFALSE(e); "
          "SETEP({}); LOAD(2,1); LIT(1); SUB; STORE(2,1); CALL(p,1,{}); e: RET",
          taken[0], taken[1], taken[2], taken[3], taken[4]);
      return gap_in(Validator().simulate(program, with_listing(on_am(), listing)));
    };
    EXPECT_EQ(gap_with(1000), "") << place;
    EXPECT_NE(gap_with(place == 4 ? 50'000 : 4'000'000).find("far more memory"), std::string::npos) << place;
    EXPECT_NE(gap_with(std::int64_t{1} << 62U), "") << place;
  }
}

TEST(Memory, OfTheDisplayMachineMustBeInProportion) {
  const Setting setting{&target_named("display"), {}};
  const ast::Program program = parsed("in/out x; proc p; x := 1 end; p()");
  const auto gap_with = [&](const std::string& before, const std::string& added) {
    std::string listing = listing_for(program, setting);
    listing.insert(before.empty() ? listing.size() : listing.find(before), added);
    return gap_in(Validator().simulate(program, with_listing(setting, listing)));
  };
  const auto pile = [](const std::string& count) { return fmt::format("PUSH 0\n{0}\nDUPN\n{0}\nPOPN\n", count); };
  const std::string grows_with_x = "ADDR 0 -1\nLOAD\nPUSH 2\nDIV\nPUSH 16383\nADD";
  EXPECT_EQ(gap_with("ADDR 0 -1", pile("PUSH 300")), "");
  EXPECT_NE(gap_with("ADDR 0 -1", pile("PUSH 16000")), "");
  EXPECT_NE(gap_with("ADDR 0 -1", pile(grows_with_x)), "");
  const auto padding = [](std::size_t words) { return join(std::vector<std::string>(words, "WORD 0\n"), ""); };
  EXPECT_EQ(gap_with("", padding(2000)), "");
  EXPECT_NE(gap_with("", padding(16000)), "");
}

TEST(Memory, ThatIsLackingExcusesOnlyALimit) {
  const Setting registers{&target_named("register"), {}};
  const std::string block = "begin var a: array[1..n] of int; a[1] := 1 end";
  const auto gap_if_huge = [&](const std::string& instead) {
    const ast::Program other = parsed(fmt::format("in/out n; if n = 4500000 then {} else {} end", instead, block));
    return gap_in(
        Validator().simulate(parsed("in/out n; " + block), with_listing(registers, listing_for(other, registers))));
  };
  EXPECT_EQ(gap_if_huge(block), "");
  EXPECT_NE(gap_if_huge("n := 0"), "");
  EXPECT_NE(gap_if_huge("n := 1 / 0"), "");

  const Setting display{&target_named("display"), {}};
  const ast::Program program =
      parsed("in/out n; proc p; var a: array[1..5000] of int; if n > 0 then n := n - 1; p() end end; p()");
  const auto gap_if_deep = [&](const std::string& instead) {
    std::string listing = listing_for(program, display);
    listing.insert(listing.find("%SAVE_CONTEXT 1"),
                   "PUSHMT\nPUSH 12000\nSWAP\nLT\n%BFALSE fits\n" + instead + "fits:\n");
    return gap_in(Validator().simulate(program, with_listing(display, listing)));
  };
  EXPECT_EQ(gap_if_deep(""), "");
  EXPECT_NE(gap_if_deep("HALT\n"), "");
}

TEST(OpenArray, KeepsItsLengthOverACallInItsIndex) {
  const std::string text =
      "in/out x; var a: array[0..3] of int; func f(): int; result x end; "
      "proc s(var b: array of int); b[f()] := 1; x := b[f() - f()] end; s(a)";
  EXPECT_EQ(Validator().validate(parsed(text), on_am()).verdict, ProofVerdict::proved);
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
      text += fmt::format("; if x > {0} and y < {0} or x = y then y := y + 1 else x := x - 1 end", 100 + i);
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
