#include <gtest/gtest.h>

#include <algorithm>

#include "compiler/display/translation.h"
#include "machine/display/listing.h"
#include "syntax/reader.h"

namespace epl::display {
namespace {

void expect_words(const std::string& program, std::string listing) {
  std::ranges::replace(listing, ';', '\n');
  EXPECT_EQ(translate(syntax::parse(program).program, Booleans::sequential).image.words,
            assemble(read_listing(listing)).words);
}

TEST(DisplayTranslation, OfAFunctionAndItsCall) {
  expect_words("in/out x; func F(a, b: int): int; var v; result b end; x := F(1, 2)",
               "%SAVE_CONTEXT 0; %RESERVE 0; %JMP body;"
               "F: %SAVE_CONTEXT 1; %RESERVE 1; ADDR 1 -4; ADDR 1 -1; LOAD; STORE; %JMP out; out: PUSH 1; POPN; "
               "%RESTORE_CONTEXT 1 2; BR;"
               "body: ADDR 0 -1; PUSH 0; PUSH back; PUSH 1; PUSH 2; %JMP F; back: STORE; PUSH 0; POPN; "
               "%RESTORE_CONTEXT 0 0; HALT");
}

TEST(DisplayTranslation, SharesAFrameBetweenBlocksSideBySide) {
  expect_words("var a; begin var b, c; c := 1 end; begin var d; d := 2 end",
               "%SAVE_CONTEXT 0; %RESERVE 3; ADDR 0 3; PUSH 1; STORE; ADDR 0 2; PUSH 2; STORE; PUSH 3; POPN; "
               "%RESTORE_CONTEXT 0 0; HALT");
}

TEST(DisplayTranslation, ListsTheSourceAsCommentsThatReadBack) {
  const Source source("p", "var x;\nput \"a: # b\", x % HALT\n");
  const ast::Program program = syntax::parse(source.text()).program;
  const Translation translation = translate(program, Booleans::strict);
  const std::string listing = print(translation.assembly, source);
  EXPECT_NE(listing.find("# 2: put \"a: # b\", x % HALT\n"), std::string::npos) << listing;
  EXPECT_EQ(assemble(read_listing(listing)).words, translation.image.words);
}

TEST(DisplayTranslation, RefusesWhatDoesNotFit) {
  const auto nested = [](int routines) {
    std::string text = "skip";
    for (int i = 0; i < routines; ++i) text.insert(0, "proc P; ").append(" end; P()");
    return syntax::parse(text).program;
  };
  EXPECT_NO_THROW(translate(nested(15), Booleans::strict));
  EXPECT_THROW(translate(nested(16), Booleans::strict), TooLarge);
  EXPECT_THROW(
      translate(syntax::parse("var a: array[-32767..32767, -32767..32767] of int; skip").program, Booleans::strict),
      TooLarge);
}

}  // namespace
}  // namespace epl::display
