// The parts of shrinking that save calls, and the joining of programs.
#include <gtest/gtest.h>

#include "props/foreign/packs/joining.h"
#include "props/shrink/combining.h"
#include "props/shrink/slices.h"
#include "props/tests/checking.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

Case case_of(const std::string& text, std::vector<std::int64_t> values = {}) {
  return {syntax::parse(text).program, {std::move(values), ""}};
}

std::string as_printed(const std::string& text) { return syntax::print(syntax::parse(text).program); }

std::string slice_of(const Case& failing, FirstWrong wrong) {
  const Failure failure = wrong_result(Failure::Kind::output, "", "", "", std::move(wrong));
  return syntax::print(slices_of(failing, failure, on_am()).front().program);
}

TEST(Slices, KeepWhatTheFirstWrongValueDependsOn) {
  const Case two_values =
      case_of("var x, y, i; x := 1; y := 2; while i < 2 do x := x + x; y := y + 1; i := i + 1 end; put y; put x");
  EXPECT_EQ(slice_of(two_values, WrongOutput{1}),
            as_printed("var x, i; x := 1; while i < 2 do x := x + x; i := i + 1 end; put x"));
  EXPECT_EQ(slice_of(case_of("in/out x, y; x := 5; y := 6; x := y; y := 7", {0, 0}), WrongFinalValue{"x"}),
            as_printed("in/out x, y; y := 6; x := y"));
}

TEST(Slices, KeepCallsJumpsAndTheCommandThatStops) {
  const std::string leaving = "proc P(var a: int); while true do a := a + 1; exit when a > 2 end end; ";
  EXPECT_EQ(slice_of(case_of("var x, y; " + leaving + "y := 4; P(x); put x"), WrongOutput{0}),
            as_printed("var x; " + leaving + "P(x); put x"));
  EXPECT_EQ(slice_of(case_of("var x, y; y := 3; x := 0; put y; put 1 / x; y := 2"), {}),
            as_printed("var x; x := 0; put 1 / x"));
}

TEST(Combinations, JoinEditsThatDoNotMeet) {
  const Case original = case_of("in/out x; var y, z; x := x + 11; y := 22; z := 33; put x, y, z", {9});
  const Case first = case_of("in/out x; var y, z; x := x; y := 22; z := 33; put x, y, z", {9});
  const Case meets_it = case_of("in/out x; var y, z; x := x + 1; y := 22; z := 33; put x, y, z", {9});
  const Case last = case_of("in/out x; var y, z; x := x + 11; y := 22; put x, y, z", {9});
  const Case other_input{original.program, {{0}, ""}};
  const std::vector<Case> found = combinations(original, {&first, &meets_it, &last, &other_input});
  ASSERT_EQ(found.size(), 3U);
  EXPECT_EQ(syntax::print(found.back().program), as_printed("in/out x; var y, z; x := x; y := 22; put x, y, z"));
  EXPECT_EQ(found.back().input.values, std::vector<std::int64_t>{0});
}

TEST(Joining, KeepsWhatEachPartWrites) {
  const std::array parts{"var x, y; proc P; var y; y := 1; x := x + y end; y := 5; P(); put x, y",
                         "const y = 3; var x, xp2; func P(): int; result x + y end; x := 1; xp2 := 2; put P(), xp2"};
  for (const bool in_procedures : {false, true}) {
    Joined joined;
    ast::Commands main;
    for (const char* text : parts) {
      const ast::Program part = syntax::parse(text).program;
      const ast::Commands own =
          in_procedures ? ast::Commands{joined.add_as_procedure(part, [](const ast::TypeExpr&) { return true; })}
                        : joined.add(part);
      main.insert(main.end(), own.begin(), own.end());
    }
    joined.program.block.commands = main;
    syntax::analyse(joined.program);
    EXPECT_EQ(run_reference(joined.program, {}, on_am()).output, "1542");
  }
}

TEST(Joining, NotesTheInputThatARunHasRead) {
  EXPECT_EQ(run_and_note_input(syntax::parse("var x, y; get x, y; get x").program, " 1 2\n3 4", {}).read, "1\n2\n3\n");
}

}  // namespace
}  // namespace epl::props
