#include "syntax/csc488/csc488.h"

#include <gtest/gtest.h>

#include "support/tests/refusal.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::csc488 {
namespace {

void expect_means(const std::string& text, const std::string& in_epl) {
  EXPECT_EQ(syntax::print(read(text)), syntax::print(syntax::parse(in_epl).program));
}

TEST(Csc488, ReadsTokensAsTheCourseDoes) {
  expect_means(
      "{ var x, a[3], m[-1 . . 1, 2] : integer % note\n x : = - 2 if x not = 1 and not x < = 0 then { } fi m[0, 1] := "
      "a[1] }",
      "var x: int; a: array[1..3] of int; m: array[-1..1, 1..2] of int; x := -2; if x <> 1 and not x <= 0 then skip "
      "end; m[0, 1] := a[1]");
}

TEST(Csc488, DoesNotLetALaterDeclarationCaptureAnEarlierUse) {
  expect_means("{ var x, x_1 : integer proc P() { proc Q() { x := 1 } var x : boolean x := true } P() }",
               "var x, x_1: int; proc P; proc Q; x := 1 end; var x_2: bool; x_2 := true end; P()");
}

TEST(Csc488, TakesAForwardWithOtherParameterNames) {
  expect_means(
      "{ forward func F(a : integer) : boolean proc P() { if F(1) then return fi } func F(b : integer) : boolean { "
      "result b > 0 } P() }",
      "proc P; if F(1) then return end end; func F(b: int): bool; result b > 0 end; P()");
}

TEST(Csc488, RefusesWhatEplWouldAllow) {
  expect_refusals(read, {{"{ proc P() { Q() } proc Q() { } P() }", "not declared before"},
                         {"{ forward proc P() P() }", "does not declare it"},
                         {"{ var x : integer }", "expected a statement"},
                         {"{ forward proc P(a : integer) proc P(a : boolean) { } P(true) }", "does not match"},
                         {"{ put true }", "'put-bool'"},
                         {"{ put 32768 }", "at most 32767"},
                         {"{ put 1 != 2 }", "'not ='"},
                         {"{ proc P(a : integer) { var a : integer a := 1 } P(1) }", "declared twice"},
                         {"{ var _x : integer { } }", "'_'"},
                         {"{ var a[2, 2, 2] : integer { } }", "expected ']'"},
                         {"{ if 1 < 2 < 3 then { } fi }", "expected 'then'"},
                         {"{ } { }", "the end of the program"}});
}

TEST(Csc488, PrintsDeclarationsBeforeTheirUses) {
  EXPECT_EQ(
      print(syntax::parse("proc P; fi := 1; Q() end; var fi; proc Q; skip end; P()").program, Booleans::sequential),
      "{\n  var fi_1 : integer\n  forward proc Q()\n  proc P() {\n    fi_1 := 1\n    Q()\n  }\n  proc Q() {\n    { }\n "
      " }\n  P()\n}\n");
}

TEST(Csc488, SplitsALongText) {
  const ast::Program program =
      read(print(syntax::parse("put \"" + std::string(300, 'a') + "\"").program, Booleans::sequential));
  const std::vector<ast::Item>& items = std::get<ast::Put>(program.block.commands[0].node).items;
  ASSERT_EQ(items.size(), 2);
  EXPECT_EQ(std::get<ast::Text>(items[0]).text + std::get<ast::Text>(items[1]).text, std::string(300, 'a'));
}

}  // namespace
}  // namespace epl::csc488
