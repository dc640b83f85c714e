#include "syntax/reader.h"

#include <gtest/gtest.h>

#include "syntax/printer.h"

namespace epl::syntax {
namespace {

void expect_reads_as(const std::string& text, const std::string& closed, std::size_t warnings = 0) {
  const Parsed parsed = parse(text);
  EXPECT_EQ(print(parsed.program), print(parse(closed).program));
  EXPECT_EQ(parse(print(parsed.program)).program, parsed.program) << text;
  EXPECT_EQ(parsed.warnings.size(), warnings) << text;
}

std::string printed_value(const std::string& expression) {
  return print(std::get<ast::Assign>(parse("x := " + expression).program.block.commands[0].node).value);
}

TEST(Layout, ABodyIsTheDeeperLines) {
  expect_reads_as("while a do\n  x := 1;\n  if b then\n    y := 2\nz := 3",
                  "while a do x := 1; if b then y := 2 end end; z := 3 end.");
}

TEST(Layout, AnElseBelongsToTheIfThatItLinesUpWith) {
  expect_reads_as("if a then\n  if b then\n    x := 1\nelse\n  x := 2",
                  "if a then if b then x := 1 end else x := 2 end end.");
  expect_reads_as("if a then if b then x := 1\nelse x := 2", "if a then if b then x := 1 end else x := 2 end end.");
  expect_reads_as("if a then x := 1\nelse if b then x := 2\nelse x := 3",
                  "if a then x := 1 else if b then x := 2 else x := 3 end end");
}

TEST(Layout, ABodyOnTheSameLineIsTheRestOfIt) {
  expect_reads_as("if a then x := 1; y := 2\nz := 3", "if a then x := 1; y := 2 end; z := 3", 1);
}

TEST(Layout, AnUnindentedBodyIsOneCommand) {
  expect_reads_as("while a do\nbegin\n  x := 1; y := 2\nend;\nz := 3",
                  "while a do begin x := 1; y := 2 end end; z := 3");
  expect_reads_as("while a do\nx := 1;\nz := 3", "while a do x := 1 end; z := 3", 1);
}

TEST(Layout, APastedProcedureEndsAtTheFirstMissingSemicolon) {
  expect_reads_as("proc P;\n  x := 1;\n  if a then\n    P()\n  y := 2;\n  P().",
                  "proc P; x := 1; if a then P() end end; y := 2; P() end.", 1);
}

TEST(Closed, WarnsOfAForgottenEnd) {
  expect_reads_as("if a then\n  x := 1;\ny := 2\nend.", "if a then x := 1; y := 2 end end.", 1);
}

TEST(Reader, TakesTheOtherSpellings) {
  expect_reads_as("(* a *) if a == −1 or b != 2 or c ≤ 3 then % b\n x := 1 // c\nend",
                  "if a = -1 or b <> 2 or c <= 3 then x := 1 end");
  expect_reads_as("var m: array[1..2, 3..4] of int; m[1, 3] := 1.",
                  "var m: array[1..2] of array[3..4] of int; m[1][3] := 1");
}

TEST(Reader, ADefinitionListEndsAtAVariable) {
  expect_reads_as("in/out x; const a := 1; b := 2; x := 3; x := 4.", "in/out x; const a = 1, b = 2; x := 3; x := 4.");
  expect_reads_as("proc P; const a := 1; x := 2; x := 3 end; var x; P() end.",
                  "proc P; const a = 1; x := 2; x := 3 end; var x: int; P()");
}

TEST(Reader, AddedWordsStayUsableAsNames) {
  const ast::Program program =
      parse("var mod, nil, begin; proc P; put(1) end; proc put(v: int); mod := nil mod v end; begin := 1; P() end.")
          .program;
  const auto body_of = [&](std::size_t i) {
    return std::get<ast::Routine>(program.block.declarations[i].node).body.commands[0];
  };
  EXPECT_TRUE(std::holds_alternative<ast::Call>(body_of(3).node));
  EXPECT_TRUE(std::holds_alternative<ast::Read>(
      std::get<ast::Binary>(std::get<ast::Assign>(body_of(4).node).value.node).left->node));
  EXPECT_EQ(parse(print(program)).program, program);
}

TEST(Printer, KeepsJustTheParenthesesThatMatter) {
  EXPECT_EQ(printed_value("((a - b) - (c - d)) * (e * f)"), "(a - b - (c - d)) * (e * f)");
  EXPECT_EQ(printed_value("not a = b and (c or d)"), "not (a = b) and (c or d)");
  EXPECT_EQ(printed_value("- 5 - -(5) - (-9223372036854775808)"), "-5 - -(5) - -9223372036854775808");
  EXPECT_EQ(printed_value("3.00 + 0.00001 + 1.0e+16 + 100000.0"), "3.0 + 1.0e-5 + 1.0e16 + 100000.0");
}

TEST(Printer, KeepsToTheLecturesGrammars) {
  EXPECT_EQ(print(parse("in/out x; const a := 1; b := 2; var y: int; z: int; x := a").program),
            "in/out x;\nconst a = 1, b = 2;\nvar y, z;\nx := a;\nend.\n");
  EXPECT_EQ(print(parse("var y, z; y := 1").program), "var y: int; z: int;\ny := 1;\nend.\n");
}

}  // namespace
}  // namespace epl::syntax
