#include <gtest/gtest.h>

#include "machine/am/listing.h"
#include "machine/am/trace.h"
#include "proofs/addresses/am/addresses.h"
#include "proofs/addresses/am/claims.h"
#include "proofs/addresses/am/symbolic_machine.h"
#include "support/match.h"
#include "syntax/reader.h"

namespace epl::proofs {
namespace {

Outcome attempt(const claim::Claim& claim, const std::string& listing, Prover& prover) {
  return claim::prove(claim, am::read_listing(listing).instructions, prover);
}

constexpr claim::Index row{-2, 5, 3, 24};

TEST(Claim, IsProvedForAnyCodeThatComputesTheAddress) {
  Prover prover;
  for (const char* code : {"CAB(-2,5) LIT(-2) SUB LIT(3) MULT ADD", "CAB(-2,5) LIT(3) MULT LIT(6) ADD ADD"}) {
    const Outcome outcome = attempt(row, code, prover);
    EXPECT_EQ(outcome.proved, 4);
    EXPECT_FALSE(outcome.refuted);
  }
}

TEST(Claim, IsRefutedWithTheIndex) {
  Prover prover;
  EXPECT_EQ(attempt(row, "CAB(-2,6) LIT(-2) SUB LIT(3) MULT ADD", prover).index, 6);
  EXPECT_EQ(attempt(row, "CAB(-1,5) LIT(-2) SUB LIT(3) MULT ADD", prover).index, -2);
  EXPECT_TRUE(
      attempt(row, "CAB(-2,5) LIT(9223372036854775807) ADD LIT(9223372036854775805) SUB LIT(3) MULT ADD", prover)
          .refuted);
}

TEST(Claim, AboutAFrameNeedsTheRightNumberOfLinks) {
  Prover prover;
  for (const int dif : {0, 1, 2, 3, 4}) {
    EXPECT_EQ(attempt(claim::ContentsOf{{3, 1}}, "LOAD(" + std::to_string(dif) + ",1)", prover).refuted, dif != 3);
    EXPECT_EQ(attempt(claim::Call{3, 2}, "CALL(0," + std::to_string(dif) + ",2)", prover).refuted, dif != 3);
  }
}

TEST(Claim, IsRecalledOnlyForTheSameClaimAndCode) {
  Prover prover;
  EXPECT_EQ(attempt(claim::Constant{4}, "LIT(4)", prover).solver_calls, 1);
  EXPECT_EQ(attempt(claim::Constant{4}, "LIT(4)", prover).solver_calls, 0);
  EXPECT_TRUE(attempt(claim::Constant{5}, "LIT(4)", prover).refuted);
  EXPECT_TRUE(attempt(claim::Constant{4}, "LIT(5)", prover).refuted);
  EXPECT_TRUE(attempt(claim::Constant{4}, "LIT(5)", prover).refuted);
}

TEST(Claim, ThatIsNotDecidedIsUnknownAndNotProved) {
  Prover starved(1);
  const Outcome outcome = attempt(row, "CAB(-2,5) LIT(-2) SUB LIT(3) MULT ADD", starved);
  EXPECT_GT(outcome.unknown, 0);
  EXPECT_FALSE(outcome.refuted);
  Prover prover;
  EXPECT_EQ(attempt(claim::Constant{4}, "LIT(4) JMP(1)", prover).proved, 0);
}

TEST(Addresses, AreNotProvedIfSomeCodeIsUnaccountedFor) {
  const ast::Program program = syntax::parse("var a: array[1..2] of int; a[1] := 0").program;
  const syntax::Analysis analysis = syntax::analyse(program);
  am::Translation translation = am::translate(program, {});
  const am::Layout layout(analysis, translation.symbols);
  Prover prover;
  EXPECT_EQ(prove_addresses(analysis, translation, layout, prover).unknown, 0);
  std::erase_if(translation.sites, [](const am::Site& site) { return site.index.end != 0; });
  EXPECT_EQ(prove_addresses(analysis, translation, layout, prover).unknown, 1);
}

// The proofs rest on the symbolic machine, so it is held against the real one.
TEST(SymbolicMachine, AgreesWithTheMachine) {
  Solver solver(default_resource_limit);
  const std::string stores = "LIT 4; LIT 7; STORE; LIT 5; LIT 8; STORE; LIT 6; LIT 9; STORE; ";
  for (const char* rest :
       {"LIT 2; LIT 5; SUB; LIT -4; MULT; LIT 1; ADD", "LIT 9223372036854775807; LIT 2; MULT", "LIT 3; CAB(1,3)",
        "LIT 0; CAB(1,3)", "LIT 2; LIT 2; CAD", "LIT 3; LIT 2; CAD", "LIT -1; LIT 2; CAD", "LIT 0; CNIL",
        "LIT 4; LOAD; CNIL", "LIT 4; CTAG(1,8)", "LIT 4; CTAG(1,7)", "LIT 4; LIT 7; SETTAG(1); LIT 5; LOAD",
        "LIT 4; LIT 1; SETTAG(1); LIT 5; LOAD; LIT 6; LOAD; ADD", "LIT 4; CLEAR(2); LIT 5; LOAD; LIT 6; LOAD; SUB",
        "LIT 3; STORE(0,1); ADDR(0,1); LOAD; LOAD(0,1); MULT"}) {
    const am::Code code = am::read_listing(stores + rest);
    const std::array<std::int64_t, 1> input{0};
    am::Machine real(code, {.inputs = input});
    const Ending ending = am::run_to_end(real, 100);
    SymbolicMachine symbolic(solver, {});
    ASSERT_TRUE(symbolic.run(*lines_of(code.instructions)));
    const Formula same =
        is<ErrorKind>(ending)
            ? symbolic.stops_with(std::get<ErrorKind>(ending))
            : symbolic.runs_on() && symbolic.stack().back() == solver.number(am::int_of(real.state().ds.back()));
    EXPECT_TRUE(is<Proved>(solver.prove(symbolic.sp() == solver.number(real.state().sp), same))) << rest;
  }
}

}  // namespace
}  // namespace epl::proofs
