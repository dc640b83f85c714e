// Each kind of undefinedness is refused, beside a program that differs little and is taken.
#include "props/generate/fit/defined.h"

#include <gtest/gtest.h>

#include "syntax/reader.h"

namespace epl::props {
namespace {

using forms::Construct;
using forms::Dialect;
using forms::Form;

Dialect standard(Form form, std::size_t int_bits = 32) {
  Dialect dialect = forms::standard_dialect(form);
  dialect.int_bits = int_bits;
  dialect.wide_bits = 32;
  return dialect;
}

std::string verdict(const Dialect& dialect, const std::string& text, std::string_view input = "") {
  const std::optional<Diagnostic> cause = why_undefined(syntax::parse(text).program, input, dialect);
  return cause ? cause->message : "defined";
}

#define EXPECT_VERDICT(part, ...) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, verdict(__VA_ARGS__))
#define EXPECT_DEFINED(...) EXPECT_EQ("defined", verdict(__VA_ARGS__))

TEST(Defined, OverflowCountsInTheTypeOfTheOperation) {
  const Dialect small = standard(Form::c, 16);
  EXPECT_DEFINED(small, "var x; x := 32766; put x + 1");
  EXPECT_VERDICT("'x + 2' is 32768", small, "var x; x := 32766; put x + 2 - 5");
  EXPECT_DEFINED(small, "type long = int; var x: long; x := 32766; put x + 2");
  EXPECT_VERDICT("outside", standard(Form::pl0), "var x; x := 2147483647; put x + 1");
  EXPECT_VERDICT("outside", standard(Form::c), "var x, y; x := -2147483647 - 1; y := -1; put x mod y");
}

TEST(Defined, AValueMustSurviveItsConversion) {
  const Dialect c = standard(Form::c);
  EXPECT_DEFINED(c, "type uint8 = int; var c: uint8; x; c := 3; x := -2; if c < x then put 1 end");
  EXPECT_VERDICT("'x' is -2", c, "type uint = int; var c: uint; x; c := 3; x := -2; if c < x then put 1 end");
  EXPECT_VERDICT("is 256", c, "type uint8 = int; var c: uint8; c := 255; c := c + 1");
  EXPECT_VERDICT("is 200", c, "type int8 = int; var x; proc P(a: int8); skip end; x := 200; P(x)");
  EXPECT_VERDICT("is 4", standard(Form::iso_pascal), "type range_1_3 = int; var r: range_1_3; r := 3; r := r + 1");
}

TEST(Defined, DivisionNeedsADivisorAndSignsThatAreFixed) {
  EXPECT_VERDICT("divisor", standard(Form::c), "var x; x := 0; put 1 / x");
  EXPECT_DEFINED(standard(Form::oberon), "var x; x := -7; put x / 2, x mod 2");
  EXPECT_VERDICT("'x' is -2", standard(Form::oberon), "var x; x := -2; put 7 / x");
  EXPECT_DEFINED(standard(Form::iso_pascal), "var x; x := -2; put 7 / x");
  EXPECT_VERDICT("'x' is -2", standard(Form::iso_pascal), "var x; x := -2; put 7 mod x");
}

TEST(Defined, ConstantsCountWhereNoRunComes) {
  const auto dead = [](const std::string& command) {
    return verdict(standard(Form::c),
                   "type uint8 = int; var x; c: uint8; a: array[0..2] of int; x := 0; "
                   "if x > 0 then " +
                       command + " end");
  };
  EXPECT_EQ(dead("put 1 / x, a[x + 3]; c := 255"), "defined");
  for (const char* command : {"put 1 / (2 - 2)", "put 1 mod (x * 0)", "put a[3]", "c := 256", "put 2147483647 + 1"})
    EXPECT_NE(dead(command), "defined") << command;
}

TEST(Defined, PascalMayRefuseAnErrorThatItsOptimiserSees) {
  const Dialect pascal = standard(Form::iso_pascal);
  EXPECT_VERDICT("divisor", pascal, "var x, y; proc P; x := 0; y := x; put 1 / y end; skip");
  EXPECT_VERDICT("divisor", pascal, "var x; x := 0; if x > 0 then put 1 / x end");
  EXPECT_DEFINED(pascal, "var x; proc P; x := 1 end; x := 0; P(); if x > 0 then put 1 / x end");
  EXPECT_DEFINED(pascal, "var x; x := 0; while x < 2 do if x > 0 then put 1 / x end; x := x + 1 end");
  EXPECT_VERDICT("divisor", pascal, "proc P; var x; x := 0; while x <= 0 do put 1 / x; x := x + 1 end end; skip");
}

TEST(Defined, OnlyWhatExistsAndIsSetMayBeUsed) {
  Dialect c = standard(Form::c);
  EXPECT_VERDICT("before it is set", c, "var x; put x");
  EXPECT_VERDICT("bounds 0..2", c, "var i; a: array[0..2] of int; i := 3; a[i] := 1");
  EXPECT_VERDICT("nil", c, "var p: ^int; p := nil; put p^");
  EXPECT_VERDICT("freed", c, "var p, q: ^int; new(p); p^ := 1; q := p; dispose(p); put q^");
  EXPECT_VERDICT("frees", c, "var p: ^int; proc P(var a: int); dispose(p) end; new(p); P(p^)");
  EXPECT_VERDICT("without a result", c, "func F(a: int): int; if a > 0 then result 1 end end; put F(0)");
  EXPECT_VERDICT("no int to read", c, "var x; get x, x", "1\n");
  EXPECT_VERDICT("the input '-1'", c, "var x; get x", "-1\n");
  c.first_values = FirstValues::zero;
  EXPECT_DEFINED(c, "var x; put x");
  EXPECT_VERDICT("before it is set", c, "var p: ^int; new(p); put p^");
}

TEST(Defined, NothingMayDependOnTheOrderOfEvaluation) {
  const auto with_calls = [](Form form, const std::string& command) {
    return verdict(standard(form),
                   "var x, y; a: array[0..9] of int;"
                   "func Step(): int; x := x + 1; result x end;"
                   "func Loud(): int; put 1; result 1 end;"
                   "func Pure(n: int): int; var t; t := n + x; n := t; result n end;"
                   "proc Two(m, n: int); skip end;"
                   "x := 0; y := 0;" +
                       command);
  };
  for (const char* command : {"put y + Step()", "x := Step()", "put Pure(1) + Pure(x)", "put Step() + Loud()",
                              "put Pure(Step())", "if Step() > 0 and x > 0 then skip end", "put y * Step()"})
    EXPECT_EQ(with_calls(Form::c, command), "defined") << command;
  for (const char* command : {"put x + Step()", "put Step() - x", "put Loud() + Loud()", "a[x] := Step()",
                              "Two(x, Step())", "put Pure(1) + (y + Step())", "x := x + Step()"})
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "order", with_calls(Form::c, command)) << command;
  // Pascal may leave out an operand that it does not need.
  for (const char* command : {"if y > 0 and Loud() > y then skip end", "put y * Step()"})
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "order", with_calls(Form::iso_pascal, command)) << command;
}

TEST(Defined, AGuardProtectsOnlyWhereTheRightSideIsSkipped) {
  const std::string guarded = "var x; x := 0; if x <> 0 and 6 / x > 1 then put 1 end";
  EXPECT_DEFINED(standard(Form::oberon), guarded);
  Dialect pascal = standard(Form::iso_pascal);
  pascal.trapped.add(ErrorKind::division);
  EXPECT_VERDICT("divisor", pascal, guarded);
}

TEST(Defined, AnErrorMayStayOnlyIfItIsSureToBeTrapped) {
  Dialect pascal = standard(Form::iso_pascal);
  pascal.trapped.add(ErrorKind::division);
  EXPECT_DEFINED(pascal, "var x; x := 0; put 7 / x");
  EXPECT_VERDICT("divisor", pascal, "var x, y; x := 0; y := 7 / x");
  EXPECT_VERDICT("divisor", pascal, "var x; func F(): int; put 1; result 1 end; x := 0; put 7 / x + F()");
  EXPECT_VERDICT("bounds", pascal, "var i; a: array[0..2] of int; i := 3; put a[i]");
  pascal.trapped.add(ErrorKind::bounds);
  EXPECT_DEFINED(pascal, "var i; a: array[0..2] of int; i := 3; put a[i]");
}

TEST(Defined, RealsMustBeExact) {
  EXPECT_DEFINED(standard(Form::c), "var u: real; u := 1.5; put trunc(u * u / 0.25)");
  EXPECT_VERDICT("rounded", standard(Form::c), "var u: real; u := 1.0; put trunc(u / 3 * 3)");
}

TEST(Defined, ARunMustBeShortAndShallow) {
  EXPECT_VERDICT("too long", standard(Form::pl0), "while 0 < 1 do skip end");
  EXPECT_VERDICT("too deeply", standard(Form::pl0),
                 "var n; proc P; n := n - 1; if n > 0 then P() end end; n := 99; P()");
}

TEST(Defined, NotIfTheContextConditionsFail) { EXPECT_VERDICT("not declared", standard(Form::c), "put x"); }

TEST(Expressible, OnlyWithinTheDialect) {
  Dialect dialect = standard(Form::pl0);
  const auto takes = [&](const std::string& text) { return is_expressible(syntax::parse(text).program, dialect); };
  EXPECT_TRUE(takes("var x; x := 123456; put x * 2, newline"));
  for (const char* text : {"put 1", "put 1 < 2, newline", "put \"a\", newline", "in/out x; x := 1", "put x, newline",
                           "var a: array[0..1] of int; a[0] := 1"})
    EXPECT_FALSE(takes(text)) << text;
  dialect.constructs.remove(Construct::multiply);
  EXPECT_FALSE(takes("put 3 * 2, newline"));
  dialect.capacities.largest_literal = 99'999;
  EXPECT_FALSE(takes("put 123456, newline"));
  dialect = standard(Form::c);
  EXPECT_FALSE(takes("put trunc(0.1), newline"));
  EXPECT_FALSE(takes("func F(): int; skip end; put 1, newline"));
}

}  // namespace
}  // namespace epl::props
