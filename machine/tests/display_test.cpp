#include <gtest/gtest.h>

#include <algorithm>

#include "machine/display/listing.h"
#include "machine/display/machine.h"
#include "support/match.h"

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

TEST(DisplayMachine, TellsBoundsLimitsAndOtherErrorsApart) {
  EXPECT_EQ(outcome("%JMP _BOUNDS_ERROR; _BOUNDS_ERROR: PUSH 197; PRINTC; PUSH 1; PUSH 0; DIV"), "E<bounds>");
  EXPECT_EQ(outcome("again: PUSH 1; %JMP again"), "<limit>");
  EXPECT_EQ(outcome("ILIMIT 2; PUSH 1; HALT"), " 1");
  EXPECT_EQ(outcome("ILIMIT 1; PUSH 1; HALT"), "<machine>");
}

TEST(DisplayListing, RefusesWhatItCannotMean) {
  for (const char* text :
       {"# nothing", "PUSH", "PUSH 40000", "%JMP nowhere", "a: POP\na: POP", "PSUH 1", "# epl-listing 2\nHALT"}) {
    EXPECT_THROW(read_listing(text), InputError) << text;
  }
}

}  // namespace
}  // namespace epl::display
