#include <gtest/gtest.h>

#include "machine/am/listing.h"
#include "machine/am/trace.h"
#include "support/files.h"
#include "support/match.h"
#include "support/tests/refusal.h"

namespace epl::am {
namespace {

/// The output and the data stack at the end, then how the run ended unless that was normal.
std::string outcome(const std::string& listing, const am::Setup& setup = {}) {
  const Code code = read_listing(listing);
  Machine machine(code, setup);
  const Ending ending = run_to_end(machine, 1'000'000);
  const std::string how = is<ErrorKind>(ending) ? std::string(name_of(std::get<ErrorKind>(ending)))
                          : is<Limit>(ending)   ? "limit " + std::string(name_of(std::get<Limit>(ending)))
                                                : std::string(outcome_of(ending));
  return machine.output() + print(machine.state().ds) + (is<Normal>(ending) ? "" : " " + how);
}

TEST(AmListing, ReadsWhatPeopleType) {
  const Code typed =
      read_listing("1. lit −1 a1 : LIT (2.50); mul // twice\nLoad 1, 2\n5: GEQ; jfalse a1 % back\nload\nJMP(end) end:");
  EXPECT_EQ(
      print(typed),
      "1 : LIT(-1);\n2 : LIT(2.5);\n3 : MULT;\n4 : LOAD(1,2);\n5 : GE;\n6 : JFALSE(2);\n7 : LOAD;\n8 : JMP(9);\n");
}

TEST(AmMachine, ATagIsItsNumberWhereverItCameFrom) {
  const std::string zero_from_new = "STATIC(2); LIT 0; LIT 1; NEW; LIT 2; SUB; STORE; LIT 1; LIT 7; STORE; ";
  EXPECT_EQ(outcome(zero_from_new + "LIT 0; CTAG(0,0)"), "0");
  EXPECT_EQ(outcome(zero_from_new + "LIT 0; LIT 0; SETTAG(1); LIT 1; LOAD"), "7");
}

TEST(AmListing, KeepsATextAsText) {
  const Code code{{{Op::puts}}, {"50% \"; // \\n\n"}};
  EXPECT_EQ(read_listing(print(code)), code);
}

TEST(AmListing, RefusesWhatItCannotMean) {
  expect_refusals(read_listing, {{"", "no instruction"},
                                 {"1: ADD; 3: ADD", "its label says 3"},
                                 {"JMP(nowhere)", "no label 'nowhere'"},
                                 {"a: ADD a: ADD", "defined twice"},
                                 {"LOAD(1)", "2 operands or none"},
                                 {"LIT(x)", "found 'x'"},
                                 {"LODA", "did you mean 'LOAD'"},
                                 {"CALL(1,-1,0)", "cannot be negative"},
                                 {"% epl-listing 2\nADD", "up to version 1"}});
}

TEST(AmMachine, ComputesWithIntsUnlessOneOperandIsReal) {
  EXPECT_EQ(outcome("LIT -7; LIT 2; DIV; LIT -7; LIT 2; MOD; LIT -7; LIT 2.0; DIV; LIT 2.9; NEG; TRUNC"),
            "-3 : -1 : -3.5 : -2");
  EXPECT_EQ(outcome("LIT 9223372036854775807; LIT 1; ADD"), "9223372036854775807 : 1 overflow");
  EXPECT_EQ(outcome("LIT 1; LIT 0.0; DIV"), "1 : 0.0 division");
  EXPECT_EQ(outcome("LIT 9007199254740993; LIT 9007199254740992; GT"), "1");
}

TEST(AmMachine, IsStuckWhereAnInstructionIsUndefined) {
  EXPECT_EQ(outcome("LIT 1; ADD"), "1 stuck");
  EXPECT_EQ(outcome("LIT 2; JFALSE 1"), "2 stuck");
  EXPECT_EQ(outcome("LIT -1; LOAD"), "-1 stuck");
  EXPECT_EQ(outcome("LOAD(0,1)"), "ε stuck");
  EXPECT_EQ(outcome("LIT 5; FREE"), "5 stuck");
}

TEST(AmMachine, ChecksBoundsTagsAndNil) {
  EXPECT_EQ(outcome("LIT 3; CAB(1,3); LIT 4; CAB(1,3)"), "3 bounds");
  EXPECT_EQ(outcome("LIT 0; LIT 1; SETTAG(1); LIT 0; CTAG(0,1); CTAG(0,0)"), "0 variant");
  EXPECT_EQ(outcome("LIT 0; CNIL"), "0 nil");
}

TEST(AmMachine, ReadsAndWrites) {
  EXPECT_EQ(outcome(R"(GET; PUTI; PUTS(" "); GET; PUTR; LIT 1; PUTB; GET)", {.standard_input = "-3 +4 -"}),
            "-3 4.0trueε input");
}

TEST(AmMachine, TreatsLackOfFuelOrMemoryAsALimit) {
  EXPECT_EQ(outcome("JMP 1"), "ε limit fuel");
  EXPECT_EQ(outcome("CALL(1,0,0)", {.memory = 100}), "ε limit memory");
}

TEST(AmHeap, GrowsUpToEpAndReusesWhatIsFreed) {
  EXPECT_EQ(outcome("SETEP(10); LIT 4; NEW; LIT 2; NEW; LIT 1; NEW", {.memory = 20}), "1 : 5 : 1 limit memory");
  EXPECT_EQ(outcome("LIT 3; NEW; LIT 1; NEW; POP; FREE; LIT 2; NEW; LIT 1; NEW"), "1 : 3");
}

TEST(AmCollector, KeepsWhatAnInteriorPointerOnTheDataStackLeadsTo) {
  const std::string fill = "LIT 2; NEW; LIT 1; ADD; LIT 2; NEW; POP; LIT 2; NEW; POP; LIT 2; NEW";
  EXPECT_EQ(outcome(fill, {.memory = 8, .heap = HeapMode::gc}), "2 : 3");
  EXPECT_EQ(outcome(fill, {.memory = 8}), "2 : 2 limit memory");
}

TEST(AmCollector, MarksALongListWithoutDeepRecursion) {
  constexpr Address length = 100'000;
  State state(2 * length);
  Heap heap;
  for (Address cell = 1; cell <= length; ++cell) state.memory.set(*heap.grow(1, state.ep), HeapAddress{cell - 1});
  state.ds.push_back(HeapAddress{length - 1});
  EXPECT_EQ(Collector().collect(state, heap), length - 1);
  EXPECT_EQ(heap.hp(), length);
}

TEST(AmTrace, HasThe28StatesOfExample16_13) {
  const Code code = read_listing(read_source(EPL_SOURCE_DIR "/examples/factorial.am").text());
  const std::array<std::int64_t, 1> two{2};
  Machine machine(code, {.inputs = two});
  Trace trace;
  EXPECT_EQ(run_to_end(machine, 27, &trace), Ending{Normal{}});
  ASSERT_EQ(trace.states.size(), 28);
  EXPECT_EQ(print(trace.states[17].ps), "6 : 2 : 16 : 3 : 2 : 20 : 4 : 3 : 2 : 2 : 0 : 0 : 0 : 1");
  EXPECT_EQ(trace.states.back().pc, 0);
  EXPECT_EQ(print(trace.states.back().ps), "0 : 0 : 0 : 2");
}

}  // namespace
}  // namespace epl::am
