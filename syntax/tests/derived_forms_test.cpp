#include <gtest/gtest.h>

#include "support/tests/refusal.h"
#include "syntax/analysis.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::syntax {
namespace {

void expect_same(const std::string& derived, const std::string& plain) {
  const Parsed parsed = parse(derived);
  EXPECT_EQ(print(parsed.program), print(parse(plain).program)) << derived;
  EXPECT_EQ(parse(print(parsed.program)).program, parsed.program) << derived;
  EXPECT_TRUE(parsed.warnings.empty()) << derived;
}

/// A `$` in the program marks where the caret must point.
void expect_error(std::string text, const std::string& message) {
  const std::size_t caret = text.find('$');
  text.erase(caret, 1);
  try {
    analyse(parse(text).program);
    ADD_FAILURE() << "accepted: " << text;
  } catch (const InputError& error) {
    EXPECT_EQ(error.what(), message) << text;
    EXPECT_EQ(error.diagnostic().at->offset, caret) << text;
  }
}

std::size_t commands_in(const std::string& text) {
  const ast::Program program = parse(text).program;
  analyse(program);
  EXPECT_EQ(parse(print(program)).program, program) << text;
  return program.block.commands.size();
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

TEST(Elsif, IsAnIfInTheElsePart) {
  const std::string plain =
      "if a then x := 1 else if b then x := 2 else if c then x := 3 else x := 4 end end end; y := 5";
  expect_same("if a then x := 1 elsif b then x := 2; elsif (c) then x := 3 else x := 4 end; y := 5", plain);
  expect_same("if a then\n  x := 1\nelsif b then x := 2\nelsif c then\n  x := 3\nelse\n  x := 4\ny := 5", plain);
}

TEST(Elsif, BelongsToTheIfThatItLinesUpWith) {
  expect_same("if a then\n  if b then\n    x := 1\nelsif c then\n  x := 2",
              "if a then if b then x := 1 end else if c then x := 2 end end");
  expect_same("if a then\n  if b then\n    x := 1\n  elsif c then\n    x := 2\nelse\n  x := 3",
              "if a then if b then x := 1 else if c then x := 2 end end else x := 3 end");
  expect_error("var x; x := 1 $elsif x > 0 then x := 2", "this 'elsif' belongs to no 'if'");
}

TEST(Div, BindsAsADivisionAndTakesInts) {
  expect_same("var x; x := 1 + x div 2 * x div (x - 1) div -3", "var x; x := 1 + x / 2 * x / (x - 1) / -3");
  expect_same("var r: real; r := 7 div 2 / r", "var r: real; r := 7 / 2 / r");
  expect_error("var r: real; r := r $div 2", "'div' takes two ints, not real and int");
  expect_error("proc P; put 1 $div r end; var r: real; P()", "'div' takes two ints, not int and real");
}

TEST(Routines, HaveTheirLongWordsAndCall) {
  const std::string plain =
      "proc P; Q(F(1)) end; proc Q(a: int); skip end; func F(a: int): int; result a end; P(); P()";
  expect_same(
      "procedure P; call Q(F(1)) end; procedure Q(a: int); skip end; function F(a: int): int; result a end; "
      "call P; call P().",
      plain);
  expect_same(
      "procedure P;\n  call Q(F(1))\nprocedure Q(a: int);\n  skip\nfunction F(a: int): int;\n  result a\n"
      "call P\ncall P.",
      plain);
  expect_same("procedure put(a, b: int); skip end; put(1, 2)", "proc put(a, b: int); skip end; put(1, 2)");
  expect_error("proc P(a: int); skip end; call $P", "'P' takes 1 argument, not 0");
}

TEST(For, TestsBeforeItSteps) {
  expect_same("var i, n; for i := n downto 1 do put i end",
              "var i, n; begin var first1; first1 := n; if first1 >= 1 then i := first1; "
              "while i >= 1 do put i; exit when i <= 1; i := i - 1 end end end end.");
  expect_same("var i;\nfor i := 1 to 3 do\n  put i\n  put 0\nput 9",
              "var i; for i := 1 to 3 do put i; put 0 end; put 9");
}

TEST(For, SpeaksOfTheTextAsItWasWritten) {
  expect_error("var r: real; for $r := 1 to 2 do skip end", "the variable of 'for' must be int, not real");
  expect_error("var a: array[1..2] of bool; for $a[1] := 1 to 2 do skip end",
               "the variable of 'for' must be int, not bool");
  expect_error("const c = 1; for $c := 1 to 2 do skip end", "'c' is a constant, not a variable");
  expect_error("var i; for i := $0.5 to 2 do skip end", "a limit of 'for' must be int, not real");
  expect_error("var i; for i := 1 to i $< 2 do skip end", "a limit of 'for' must be int, not bool");
  expect_error("var i; for i := 1 to $last do skip end", "'last' is not declared");
  expect_error("var i; for i := 1 to i do put $last1 end", "'last1' is not declared");
  expect_error("var i; for i := 1 $until 2 do skip end", "expected 'to' or 'downto', found 'until'");
  expect_error("var i; $FOR i := 1 to 2 do skip end", "case matters: write 'for' for 'FOR'");
  expect_error("var a: array[1..2] of int; func F(): int; result 1 end; for a[$F()] := 1 to 2 do skip end",
               "the variable of 'for' is looked up at each step, so it cannot hold a call");
}

TEST(DerivedForms, CountAsDeepAsTheirTrees) {
  expect_input_error([] { parse("var i; " + repeated("for i := 1 to i do ", nesting_limit / 3 + 1) + "skip"); },
                     "nested deeper");
  expect_input_error([] { parse("if a then skip " + repeated("elsif a then skip ", nesting_limit) + "end"); },
                     "nested deeper");
}

TEST(DerivedForms, LeaveTheirWordsUsableAsNames) {
  for (const std::string word : {"for", "to", "downto", "div", "elsif", "call", "procedure", "function"}) {
    const auto with_word = [&](std::string text) {
      for (std::size_t at = 0; (at = text.find('W')) != std::string::npos;) text.replace(at, 1, word);
      return text;
    };
    EXPECT_EQ(commands_in(with_word("var x, W; x := W W := x x := W put (1) * 2, W if x > W then W := 1 W := 2 end")),
              5);
    EXPECT_EQ(commands_in(with_word("var x; W: array[1..2] of int; x := x W[1] := x")), 2);
    EXPECT_EQ(commands_in(with_word("var x; W: record f: int end; x := x W.f := x")), 2);
    EXPECT_EQ(commands_in(with_word("var x; proc W(a: int); x := a W (a) end; x := x W (x) W(1)")), 3);
    EXPECT_EQ(commands_in(with_word("var x; proc W; skip end; x := x W() call W")), 3);
    EXPECT_EQ(commands_in(with_word("var W; for W := W to W div W do W := W end")), 1);
  }
}

TEST(Percent, BetweenTwoOperandsGetsAWarning) {
  for (const std::string text : {"x := x % 3.", "x := (x + 1)%n", "x := a[1] % (n + 1)", "x := 7 % -2",
                                 "put x % x put x", "x := -x % high(a) + 1", "x := x % 2 mod 3"}) {
    const Parsed parsed = parse(text);
    ASSERT_EQ(parsed.warnings.size(), 1) << text;
    EXPECT_EQ(parsed.warnings[0].at->offset, text.find('%'));
    EXPECT_EQ(parsed.warnings[0].message, "'%' starts a comment; for a remainder, write 'mod'");
    EXPECT_EQ(parsed.program, parse(text.substr(0, text.find('%'))).program);
  }
}

TEST(Percent, AsAPlainCommentGetsNone) {
  for (const char* text : {"x := 1; % 3", "x := 1\n% 3", "x := 1 %\ny := 3", "x := 1 % set x to one", "x := 1 %% 3",
                           "var x % 3\n; skip % 3", "x := 1 // % 3", "x := 1 % x is one", "put \"5\" % 3"}) {
    EXPECT_TRUE(parse(text).warnings.empty()) << text;
  }
}

TEST(Percent, IsNamedByTheErrorThatItCauses) {
  expect_error(
      "var x; if x$ % 2 = 0 then x := 1 end",
      "expected 'then', found the end of the file (the '%' of line 1 starts a comment; for a remainder, write 'mod')");
}

}  // namespace
}  // namespace epl::syntax
