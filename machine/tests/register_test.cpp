#include <gtest/gtest.h>

#include "machine/register/listing.h"
#include "machine/register/machine.h"
#include "support/match.h"
#include "support/source.h"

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
  EXPECT_EQ(outcome("RI(LOAD, r0, 2147483647) RI(SPAN, r0, -5)"), "limit");
  EXPECT_EQ(outcome("RI(LOAD, r0, 16777216) R(RESERVE, r0)"), "limit");
  EXPECT_EQ(outcome("RI(ADD, r0, 1) RI(BLT, r0, 5, 1)"), "5");
}

TEST(RegisterListing, RefusesWhatItCannotMean) {
  for (const char* text :
       {"", "RR(STORE, r0, r1)", "2 : R(NEG, r0)", "R(NEG, r256)", "RS(LODA, r0, 0)", "% epl-listing 2\nR(NEG, r0)"}) {
    EXPECT_THROW(read_listing(text), InputError) << text;
  }
}

}  // namespace
}  // namespace epl::reg
