#include <gtest/gtest.h>

#include "semantics/reference.h"
#include "support/match.h"
#include "syntax/analysis.h"
#include "syntax/reader.h"

namespace epl::semantics {
namespace {

/// What the program writes, then its error or limit in angle brackets.
std::string meaning(const std::string& text, const Settings& settings = {}, std::string_view input = "") {
  const ast::Program program = syntax::parse(text).program;
  syntax::analyse(program, settings.ints);
  const semantics::Run result = run(program, {}, input, settings);
  return result.output + match(
                             *result.ending, [](ErrorKind kind) { return "<" + std::string(name_of(kind)) + ">"; },
                             [](Limit limit) { return "<limit " + std::string(name_of(limit)) + ">"; },
                             [](Normal) { return std::string(); }, [](const Stuck&) { return std::string("<stuck>"); });
}

TEST(Meaning, OfIntArithmetic) {
  EXPECT_EQ(meaning(R"(put -7 / 2, " ", -7 mod 2, " ", 7 mod -2, " ", -9223372036854775808 mod -1)"), "-3 -1 1 0");
  EXPECT_EQ(meaning("put -9223372036854775808 / -1"), "<overflow>");
  EXPECT_EQ(meaning("put -(-9223372036854775808)"), "<overflow>");
  EXPECT_EQ(meaning("put 1, 1 mod 0"), "1<division>");
  EXPECT_EQ(meaning("put 32767, 32767 + 1", {.ints = {-32767, 32767}}), "32767<overflow>");
}

TEST(Meaning, OfDivisionIsAParameter) {
  const std::string text = R"(put -7 / 2, " ", -7 mod 2, " ", 7 / -2, " ", 7 mod -2, " ", -6 / 2, " ", 0 / -2)";
  EXPECT_EQ(meaning(text, {.division = {Rounding::down, Rounding::down}}), "-4 1 -4 -1 -3 0");
  EXPECT_EQ(meaning(text, {.division = {Rounding::toward_zero, Rounding::down}}), "-3 1 -3 -1 -3 0");
}

TEST(Meaning, OfFirstValuesIsAParameter) {
  const Settings stale{.first_values = FirstValues::undefined};
  EXPECT_EQ(meaning("var x; put x", stale), "<uninitialised>");
  EXPECT_EQ(meaning("proc P; var x; put x end; P()", stale), "<uninitialised>");
  EXPECT_EQ(meaning("var p: ^int; new(p); put p^", stale), "<uninitialised>");
  EXPECT_EQ(meaning("const n = 2; var a: array[1..n] of int; a[2] := 5; put a[2]", stale), "5");
}

TEST(Meaning, OfReals) {
  EXPECT_EQ(meaning(R"(var r: real; r := 7; put r / 2, " ", 7 / 2 + 0.1, " ", trunc(-2.9), " ", -1 * 0.0)"),
            "3.5 3.1 -2 0.0");
  EXPECT_EQ(meaning("put 1.0e308 * 10"), "<overflow>");
  EXPECT_EQ(meaning("put trunc(-9223372036854775808.0), trunc(9223372036854775808.0)"),
            "-9223372036854775808<overflow>");
  EXPECT_EQ(meaning("put 1.5 / 0"), "<division>");
}

TEST(Meaning, OfBooleansIsAParameter) {
  const std::string guard = "var x; put x <> 0 and 1 / x > 0, x = 0 or 1 / x > 0";
  EXPECT_EQ(meaning(guard), "<division>");
  EXPECT_EQ(meaning(guard, {.booleans = Booleans::sequential}), "falsetrue");
}

TEST(Meaning, GoesLeftToRight) {
  const std::string say = "var m: array[1..2, 1..2] of int; func F(n: int): int; put n; result n end; ";
  EXPECT_EQ(meaning(say + "m[F(1), F(2)] := F(3) - F(4)"), "1234");
  EXPECT_EQ(meaning(say + "m[F(5), F(2)] := F(3)"), "5<bounds>");
  EXPECT_EQ(meaning(say + "put high(m[F(1)])"), "12");
}

TEST(Meaning, OfScopesAndParameters) {
  EXPECT_EQ(meaning("var v; proc Show; put v end; proc Hide; var v; v := 2; Show() end; v := 1; Hide()"), "1");
  EXPECT_EQ(meaning("var x; proc P(var a, b: int; c: int); a := 5; put b, c end; x := 1; P(x, x, x)"), "51");
  EXPECT_EQ(
      meaning("var a: array[4..6] of int; proc P(var o: array of int); o[0] := high(o); put a[4]; o[3] := 1 end; P(a)"),
      "2<bounds>");
  EXPECT_EQ(meaning("func F(): real; result 1 end; func G(): int; skip end; put F(), G()"), "1.0<no-result>");
}

// A block with many names keeps them in another way than one with few.
TEST(Meaning, OfScopesIsTheSameForBlocksOfAnySize) {
  const auto names = [](const std::string& stem, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += "var " + stem + std::to_string(i) + "; ";
    return text;
  };
  for (const int outer : {1, 61, 62, 300}) {
    for (const int middle : {1, 62, 63, 300}) {
      for (const int inner : {1, 64, 300}) {
        const std::string program = "var x, y; " + names("a", outer) + "proc Show; put x, y, a0 end; proc P(x: int); " +
                                    names("b", middle) + "proc Own; put x, b0 end; b0 := 5; begin var y; " +
                                    names("a", inner) + "y := 6; a0 := 7; Show(); Own(); put x, y, a0, b0 end; " +
                                    "put y, a0 end; x := 1; y := 2; a0 := 3; P(4); P(8); Show()";
        EXPECT_EQ(meaning(program), "1234546752312385867523123") << outer << " " << middle << " " << inner;
      }
    }
  }
}

TEST(Meaning, OfLoopsAndBlocks) {
  EXPECT_EQ(meaning("var i; repeat i := i + 1; while true do exit when i > 0 end; put i until i = 3"), "123");
  EXPECT_EQ(meaning("var i; while i < 2 do begin var t; if i = 0 then t := 7 end; put t end; i := i + 1 end"),
            "7<uninitialised>");
  EXPECT_EQ(meaning("var n; n := 2; begin var a: array[0..n] of int; n := 0; put high(a) end; "
                    "begin var b: array[1..n] of int; skip end"),
            "2<bounds>");
}

TEST(Meaning, OfVariants) {
  const std::string record = "var r: record case k: (a, b) of a: (x: int); b: (y: real) end; ";
  EXPECT_EQ(meaning(record + "r.x := 4; r.k := a; put r.x; r.k := b; put r.y; r.k := a; put r.x, r.y"),
            "40.00<variant>");
  EXPECT_EQ(meaning(record + "r.k := 2"), "<bounds>");
  EXPECT_EQ(meaning(record + "proc P(var v: int); r.k := b; v := 1 end; P(r.x)"), "<dangling>");
}

TEST(Meaning, OfPointers) {
  EXPECT_EQ(meaning("var p, q: ^int; new(p); q := p; q^ := 3; put p^, p = q; dispose(p); put p = nil; dispose(p)"),
            "3truetrue<nil>");
  EXPECT_EQ(meaning("var p, q: ^int; new(p); q := p; dispose(p); new(p); put q = nil"), "<dangling>");
  EXPECT_EQ(meaning("var p: ^int; func F(): ^int; dispose(p); new(p); result p end; new(p); put p = F()"),
            "<dangling>");
}

TEST(Meaning, OfInput) {
  EXPECT_EQ(meaning("var x; r: real; get x, r; put x, r; get x", {}, " +4\n-2 3x"), "4-2.0<input>");
}

TEST(Meaning, KeepsLimitsApartFromErrors) {
  EXPECT_EQ(meaning("while true do skip end", {.fuel = 100}), "<limit fuel>");
  EXPECT_EQ(meaning("proc P; P() end; P()"), "<limit depth>");
  EXPECT_EQ(meaning("var a: array[-9223372036854775808..9223372036854775807] of int; skip"), "<limit memory>");
}

TEST(Meaning, ObservesTheHeaderOrElseTheOutermostVariables) {
  const std::array<std::int64_t, 1> five{5};
  EXPECT_EQ(describe(Observed{run(syntax::parse("in/out x; var y; x := x + 1").program, five, "", {}).values}),
            "{x: 6}");
  const ast::Program data =
      syntax::parse("var p, q: ^int; r: record case k: (a, b) of b: (y: bool) end; new(q); r.k := b").program;
  EXPECT_EQ(describe(Observed{run(data, {}, "", {}).values}), "{p: nil, q: pointer, r: {k: 1, y: false}}");
}

}  // namespace
}  // namespace epl::semantics
