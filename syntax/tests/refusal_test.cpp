#include <gtest/gtest.h>

#include "support/tests/refusal.h"
#include "syntax/analysis.h"
#include "syntax/reader.h"

namespace epl::syntax {
namespace {

/// A `$` in the program marks where the caret must point.
void expect_refused(std::string text, const std::string& part) {
  const std::size_t caret = text.find('$');
  text.erase(caret, 1);
  try {
    analyse(parse(text).program);
    ADD_FAILURE() << "accepted: " << text;
  } catch (const InputError& error) {
    EXPECT_NE(std::string(error.what()).find(part), std::string::npos) << text << "\n" << error.what();
    EXPECT_EQ(error.diagnostic().at->offset, caret) << text;
  }
}

TEST(Refusal, OfBadSyntax) {
  expect_refused("$", "no program");
  expect_refused("var x; $WHILE x > 0 do x := 0 end", "case matters");
  expect_refused("var x; if 1 < 2 $< 3 then x := 0 end", "do not chain");
  expect_refused("var x; x := $9223372036854775808", "64 bits");
  expect_refused("var x; x := 1 $# 2", "'#'");
  expect_refused("var x; $(* x := 1", "no closing");
  expect_refused("proc P; skip end; $P; skip", "write 'P()'");
  expect_refused("var x; while x > 0 do if x > 1 then x := 0 end$", "the 'end' of the 'while' of line 1");
}

TEST(Refusal, OfNestingBeyondTheLimit) {
  std::string sum = "var x; x := 1";
  for (std::size_t i = 0; i < nesting_limit; ++i) sum += " + 1";
  expect_input_error([&] { parse(sum); }, "nested deeper");
}

TEST(Refusal, OfAnIndexOrAConditionOfAnotherType) {
  expect_refused("var a: array[1..2] of int; a[$true] := 0", "an index must be");
  expect_refused("var x; while $x do skip end", "a condition must be");
}

TEST(Refusal, OfBadNames) {
  expect_refused("var count; count := $cuont", "did you mean 'count'?");
  expect_refused("proc P(x: int); var $x; skip end; skip", "declared twice");
  expect_refused("const c = 1; var x; $c := x", "is a constant");
  expect_refused("type A = array[1..2] of $A; skip", "before its declaration");
  expect_refused("const n = 2; proc P; var a: array[1..$n] of int; const n = 3; skip end; skip",
                 "before its declaration");
  expect_refused("var r: record left: int end; r.$lfet := 1", "did you mean 'left'?");
  expect_refused("var r: record a: int; case k: (p, q) of p: ($a: int) end; skip", "two fields");
}

TEST(Refusal, OfBadTypes) {
  expect_refused("var x; x := $1.5", "'trunc'");
  expect_refused("var x; x := 1.5 $mod 2", "two ints");
  expect_refused("var r: real; r := (true ? 1 : $1.5)", "one type");
  expect_refused("var a, b: array[1..2] of int; $a := b", "as a whole");
  expect_refused("var a: array[$2..1] of int; skip", "above the upper bound");
  expect_refused("var n; a: array[1..$n] of int; skip", "computed bounds");
  expect_refused("var p: ^record f: int end; q: ^record f: int end; p := $q", "must be");
  expect_refused("var r: real; proc P(var x: int); skip end; P($r)", "must be int");
  expect_refused("var x; proc P(var v: int); skip end; P(($x))", "not a value");
  expect_refused("proc P(a: $array of int); skip end; skip", "'var' parameter");
  expect_refused("var r: record case k: (p) of p: () end; get r.$k", "a tag cannot");
}

TEST(Refusal, OfCommandsOutOfPlace) {
  expect_refused("while true do begin proc P; $exit end; P() end end", "needs a loop");
  expect_refused("func F(): int; $return end; skip", "procedure only");
  expect_refused("$result 1", "function only");
  expect_refused("func F(): int; result 1 end; $F()", "no command");
}

TEST(ContextConditions, AllowWhatTheLanguageAllows) {
  for (const char* text :
       {"type P = ^P; Q = ^^Q; var p: P; q: Q; p := q", "var a, b: ^record f: int end; a := b",
        "proc P; Q(); x := c end; proc Q; P() end; var x; const c = 1; P()",
        "var n; begin var n: array[1..n] of int; n[1] := 1 end", "in/out x; var x: bool; x := true"}) {
    EXPECT_NO_THROW(analyse(parse(text).program)) << text;
  }
}

TEST(ContextConditions, NameTheFeatureThatIsNotTaken) {
  const ast::Program program = parse("in/out x; x := x mod 2").program;
  EXPECT_NO_THROW(require_features(analyse(program), language_named("blocks"), "it"));
  expect_input_error([&] { require_features(analyse(program), language_named("procedures"), "it"); },
                     "it does not take the feature 'mod'");
}

TEST(FeatureSets, FullIsFixed) {
  std::string names;
  for (const Feature feature : language_named("full").list()) names += std::string(name_of(feature)) + " ";
  EXPECT_EQ(
      names,
      "header no-header constants types bools reals arrays 3d-arrays records procedures if while logic division "
      "skip mod trunc negation grouping blocks computed-bounds parameters var-parameters functions return repeat exit "
      "conditional put put-bool get variants open-arrays pointers dispose ");
}

}  // namespace
}  // namespace epl::syntax
