// Right code is proved: our own, and ours as another translator might have arranged it.
#include "machine/am/listing.h"
#include "props/check/proof/tests/rewriting.h"
#include "props/check/proof/tests/validating.h"

namespace epl::props {
namespace {

class OwnCode : public testing::TestWithParam<const char*> {};

TEST_P(OwnCode, IsProved) {
  for (std::uint64_t index = 0; index < programs_or(16); ++index) {
    Setting setting = either_mode(GetParam(), index);
    if (setting.target->choices().least_registers > 0 && index % 4 > 1) setting.options.registers = 2;
    const ast::Program program = generated(setting, "full", index);
    EXPECT_EQ(gap_in(Validator().simulate(program, setting)), "") << index << "\n" << syntax::print(program);
  }
}

INSTANTIATE_TEST_SUITE_P(On, OwnCode, each_target, by_value);

class RewrittenCode : public testing::TestWithParam<std::string> {};

TEST_P(RewrittenCode, IsProved) {
  constexpr std::array sets{"procedures", "data", "full"};
  Random random(test_seed());
  for (std::uint64_t index = 0; index < programs_or(6); ++index) {
    const Setting setting = either_mode("am", index);
    const ast::Program program = generated(setting, sets.at(index % sets.size()), index);
    const std::string listing =
        am::print(rewritten(am::read_listing(listing_for(program, setting)), GetParam(), random));
    const Validation result = Validator().validate(program, with_listing(setting, listing));
    EXPECT_EQ(name_of(result.verdict), "proved")
        << index << ": " << result.reason.value_or(Diagnostic{}).message << "\n"
        << syntax::print(program) << listing;
  }
}

INSTANTIATE_TEST_SUITE_P(By, RewrittenCode, testing::ValuesIn(rewriting_names()), by_value);

}  // namespace
}  // namespace epl::props
