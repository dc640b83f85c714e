#include <gtest/gtest.h>

#include <algorithm>

#include "machine/display/listing.h"
#include "machine/display/machine.h"
#include "support/match.h"
#include "support/tests/refusal.h"

namespace epl::display {
namespace {

/// The output, then the stack after a normal end or else the error or limit. `;` stands for a line's end.
std::string outcome(std::string listing, std::string_view input = "") {
  std::ranges::replace(listing, ';', '\n');
  Machine machine(assemble(read_listing(listing)), {}, input);
  machine.run(1'000'000);
  const Ending ending = machine.ending().value();
  std::string text = machine.output();
  if (is<ErrorKind>(ending)) return text + "<" + std::string(name_of(std::get<ErrorKind>(ending))) + ">";
  if (is<Limit>(ending)) return text + "<limit>";
  for (const Word word : machine.stack()) text += " " + std::to_string(word);
  return text;
}

TEST(DisplayMachine, ComputesWithinItsInts) {
  EXPECT_EQ(outcome("PUSH -9; PUSH 4; DIV; PUSH undefined; PUSH 1; ADD; PUSH True; PUSH MACHINE_FALSE; OR; HALT"),
            " -2 -32767 1");
  EXPECT_EQ(outcome("PUSH -16384; PUSH 2; MUL"), "<overflow>");
  EXPECT_EQ(outcome("PUSH UNDEFINED; NEG"), "<overflow>");
  EXPECT_EQ(outcome("PUSH 3; PUSH 0; DIV"), "<division>");
}

TEST(DisplayMachine, CountsAsPopnAndDupnDo) {
  EXPECT_EQ(outcome("PUSH 7; PUSH 2; DUPN; PUSH 8; PUSH 0; DUPN; HALT"), " 7 7");
  EXPECT_EQ(outcome("PUSH 1; PUSH 2; PUSH 9; PUSH -1; DUPN; HALT"), " 1");
  EXPECT_EQ(outcome("PUSH 5; PUSH -1; POPN; HALT"), " 5 -1");
}

TEST(DisplayMachine, NoticesAnUnderflowOnlyAtTheNextStep) {
  EXPECT_EQ(outcome("DUP; HALT; WORD 41"), " 41");
  EXPECT_EQ(outcome("PUSH 1; ADD; HALT; WORD 41"), "");
  EXPECT_EQ(outcome("PRINTI; HALT; WORD 41"), "41<machine>");
}

TEST(DisplayMachine, GuardsItsCodeButForTheLastWord) {
  EXPECT_EQ(outcome("PUSH last; PUSH 6; STORE; PUSH last; LOAD; HALT; last: WORD 0"), " 6");
  EXPECT_EQ(outcome("PUSH 0; PUSH 6; STORE; HALT"), "<machine>");
}

TEST(DisplayMachine, KeepsTheDisplay) {
  EXPECT_EQ(outcome("%SAVE_CONTEXT 3; %RESERVE 1; ADDR 3 0; LOAD; ADDR 3 1; PUSHMT; SUB; HALT"), " -32767 0 -32767 -3");
  EXPECT_EQ(outcome("PUSH 4; %SAVE_CONTEXT 3; %RESTORE_CONTEXT 3 1; ADDR 3 -2; HALT"), " 32767");
  EXPECT_EQ(outcome("PUSH 0; SETD 1; HALT"), "<machine>");
}

TEST(DisplayMachine, Reads) {
  EXPECT_EQ(outcome("READI; READI; READC; READC; HALT", " +5\n-007 \r\nA"), " 5 -7 65 10");
  for (const char* input : {"", "1,2", "-32768", "-"}) EXPECT_EQ(outcome("READI; HALT", input), "<input>") << input;
}

TEST(DisplayMachine, TakesAnyWhiteSpaceBetweenNumbers) {
  EXPECT_EQ(outcome("READI; READI; READI; READI; HALT", "1\r2\v3\f4\r"), " 1 2 3 4");
  EXPECT_EQ(outcome("READC; READC; READC; HALT", "A\rB\r"), " 65 66 10");
}

TEST(DisplayMachine, CountsTheRoundsOfAnEndlessLoopWithoutRunningThem) {
  Machine machine(assemble(read_listing("PUSH 0\nagain: PUSH 1\nSWAP\nSUB\n%JMP again")), {}, "");
  machine.run(1 + 5 * 1'000'000'000'000'001);
  EXPECT_EQ(machine.steps(), 1 + 5 * 1'000'000'000'000'001);
  EXPECT_EQ(machine.ending(), std::nullopt);
  EXPECT_EQ(std::vector(machine.stack().begin(), machine.stack().end()), std::vector<Word>{1});
}

// A run with breakpoints skips nothing. The last four listings only look as if they repeated.
TEST(DisplayMachine, EndsALongRunAsIfItHadSkippedNothing) {
  const std::vector<std::uint8_t> no_breakpoints{0};
  std::string numbers;
  for (int i = 0; i < 50'000; ++i) numbers += "0 ";
  for (std::string listing :
       {"a: PUSH 65; PRINTC; PUSH 7; PRINTI; %JMP a", "a: PUSH 0; PUSH 3; DUPN; PUSH 3; POPN; %JMP a",
        "a: READI; POP; %JMP a", "PUSH 0; a: PUSH 1; ADD; PUSH 0; POP; %JMP a",
        "a: PUSH n; DUP; LOAD; PUSH 1; ADD; STORE; PUSH 0; DUP; POP; POP; %JMP a; n: WORD 0",
        "PUSH 0; a: PUSH 1; ADD; DUP; PUSH 18000; LT; %BFALSE b; %JMP a; b: ILIMIT 30000; c: %JMP c"}) {
    std::ranges::replace(listing, ';', '\n');
    Machine skipping(assemble(read_listing(listing)), {}, numbers, SweepBudget(100'000));
    Machine plain = skipping;
    skipping.run(400'003);
    plain.run(400'003, no_breakpoints);
    EXPECT_GT(plain.steps(), Repetition::long_run) << listing;
    EXPECT_EQ(std::tuple(skipping.ending(), skipping.steps(), skipping.last_pc(), skipping.dump()),
              std::tuple(plain.ending(), plain.steps(), plain.last_pc(), plain.dump()))
        << listing;
    EXPECT_TRUE(skipping.output() == plain.output()) << listing;
  }
}

TEST(DisplayMachine, TellsBoundsLimitsAndOtherErrorsApart) {
  EXPECT_EQ(outcome("%JMP _BOUNDS_ERROR; _BOUNDS_ERROR: PUSH 197; PRINTC; PUSH 1; PUSH 0; DIV"), "E<bounds>");
  EXPECT_EQ(outcome("again: PUSH 1; %JMP again"), "<limit>");
  EXPECT_EQ(outcome("ILIMIT 2; PUSH 1; HALT"), " 1");
  EXPECT_EQ(outcome("ILIMIT 1; PUSH 1; HALT"), "<machine>");
}

TEST(DisplayListing, RefusesWhatItCannotMean) {
  expect_refusals(read_listing, {{"# nothing", "no instruction"},
                                 {"PUSH", "takes 1 operand"},
                                 {"PUSH 40000", "found '40000'"},
                                 {"%JMP nowhere", "no label 'nowhere'"},
                                 {"a: POP\na: POP", "defined twice"},
                                 {"PSUH 1", "did you mean 'PUSH'"},
                                 {"# epl-listing 2\nHALT", "up to version 1"}});
}

}  // namespace
}  // namespace epl::display
