#include <gtest/gtest.h>

#include "machine/am/listing.h"
#include "proofs/addresses/am/addresses.h"
#include "proofs/addresses/am/claims.h"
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
  EXPECT_EQ(attempt(row, "CAB(-2,5) LIT(3) MULT LIT(6) ADD ADD", prover).solver_calls, 1);
  EXPECT_EQ(attempt(row, "CAB(-2,5) LIT(3) MULT LIT(6) ADD ADD", prover).solver_calls, 0);
  EXPECT_EQ(attempt(claim::Constant{4}, "LIT(4)", prover).proved, 1);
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

}  // namespace
}  // namespace epl::proofs
