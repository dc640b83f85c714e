#include <gtest/gtest.h>

#include "machine/register/listing.h"
#include "machine/register/machine.h"
#include "support/match.h"
#include "support/source.h"
#include "support/tests/refusal.h"

namespace epl::reg {
namespace {

/// r0 after a normal end, or else how the run ended. The inputs are 258 and -7.
std::string outcome(const std::string& listing) {
  const Code code = read_listing(listing);
  EXPECT_EQ(read_listing(print(code)), code);
  const std::array<std::int64_t, 2> inputs{258, -7};
  Machine machine(code, inputs);
  machine.run(100);
  const Ending ending = machine.state().ending().value_or(Limit::fuel);
  if (is<Limit>(ending)) return "limit " + std::string(name_of(std::get<Limit>(ending)));
  if (is<Normal>(ending)) return std::to_string(machine.state()[Regno{0}]);
  return std::string(is<ErrorKind>(ending) ? name_of(std::get<ErrorKind>(ending)) : outcome_of(ending));
}

TEST(RegisterMachine, AddressesByBaseIndexAndDisplacement) {
  EXPECT_EQ(outcome("RI(LOAD, r1, 6) RI(LOAD, r2, -3) RS(LOAD, r0, 1(r1,r2)) RI(DIV, r0, 2)"), "-3");
  EXPECT_EQ(outcome("SS(MOVEB, 4, 1) si(add, 4, 1) % a comment\n3 : RS(LOAD, r0, 4);"), "-254");
}

TEST(RegisterMachine, IsStuckOnAMisalignedInt) {
  EXPECT_EQ(outcome("RS(LOADB, r0, 1)"), "1");
  EXPECT_EQ(outcome("RS(LOAD, r0, 1)"), "stuck");
  EXPECT_EQ(outcome("RS(STOREB, r0, -1)"), "stuck");
}

TEST(RegisterMachine, KeepsErrorsAndLimitsApart) {
  EXPECT_EQ(outcome("RI(LOAD, r0, -2147483648) RI(DIV, r0, -1)"), "overflow");
  EXPECT_EQ(outcome("RR(MOD, r0, r1)"), "division");
  EXPECT_EQ(outcome("RI(LOAD, r0, 2147483647) RI(SPAN, r0, -5)"), "limit memory");
  EXPECT_EQ(outcome("RI(LOAD, r0, 16777216) R(RESERVE, r0)"), "limit memory");
  EXPECT_EQ(outcome("RI(ADD, r0, 1) RI(BLT, r0, 5, 1)"), "5");
}

TEST(RegisterMachine, CountsTheRoundsOfAnEndlessLoopWithoutRunningThem) {
  const Code code = read_listing("RI(ADD, r0, 1) RI(MOD, r0, 1000) B(JUMP, 1)");
  Machine machine(code, {});
  machine.run(3 * 1'000'000'000'000'007);
  EXPECT_EQ(machine.steps(), 3 * 1'000'000'000'000'007);
  EXPECT_EQ(machine.state().ending(), std::nullopt);
  EXPECT_EQ(machine.state()[Regno{0}], 7);
}

TEST(RegisterMachine, LetsASlowLoopEndWhereverItKeepsItsCount) {
  const auto counting_in = [](const std::string& load, const std::string& store) {
    return load + " RI(ADD, r0, 1) " + store + " RI(BEQ, r0, 50000, 7) RI(LOAD, r0, 0) B(JUMP, 1)";
  };
  for (const std::string& listing :
       {counting_in("RR(LOAD, r0, r255)", "RR(LOAD, r255, r0)"), counting_in("R(GETPTR, r0)", "R(SETPTR, r0)"),
        counting_in("RS(LOAD, r0, 4000)", "RS(STORE, r0, 4000)"),
        counting_in("RS(LOAD, r0, 16777212)", "RS(STORE, r0, 16777212)")}) {
    // Which instruction the machine is at when it looks for a repetition depends on the steps before.
    for (std::uint64_t head_start = 0; head_start < 6; ++head_start) {
      const Code code = read_listing(listing);
      Machine machine(code, {});
      machine.run(head_start);
      machine.run(1'000'000);
      EXPECT_EQ(machine.state().ending(), Ending{Normal{}}) << listing;
      EXPECT_EQ(machine.steps(), 6 * 50'000 - 2) << listing;
    }
  }
}

TEST(RegisterListing, RefusesWhatItCannotMean) {
  expect_refusals(read_listing, {{"", "no instruction"},
                                 {"RR(STORE, r0, r1)", "the formats RS"},
                                 {"2 : R(NEG, r0)", "its label says"},
                                 {"R(NEG, r256)", "r0 to r255"},
                                 {"RS(LODA, r0, 0)", "did you mean 'LOAD'"},
                                 {"% epl-listing 2\nR(NEG, r0)", "up to version 1"}});
}

}  // namespace
}  // namespace epl::reg
