// Right code is proved: our own, and ours as another translator might have arranged it.
#include <fmt/core.h>

#include "machine/am/listing.h"
#include "props/check/proof/tests/layouts.h"
#include "props/check/proof/tests/rewriting.h"
#include "props/check/proof/tests/validating.h"
#include "support/files.h"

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

// The first comparison decides the second, but only for one who knows what FLOAT makes of -1.
TEST(OwnJumpingCode, IsProvedWhereOneComparisonImpliesAnother) {
  const ast::Program program = syntax::parse("in/out x; if x <> -1 or 0.5 <> x then x := 1 end; x := 2").program;
  EXPECT_EQ(gap_in(Validator().simulate(program, on_am({.booleans = Booleans::sequential}))), "");
}

TEST(OwnRegisterCode, IsProvedWhereBothBoundsReadOneElement) {
  const Source file = read_source(EPL_SOURCE_DIR "/props/check/proof/tests/listings/bounds-from-one-element.epl");
  const ast::Program program = syntax::parse(file.text()).program;
  EXPECT_EQ(gap_in(Validator().simulate(program, {&target_named("register"), {}})), "");
}

TEST(CodeWithACollector, IsProved) {
  for (std::uint64_t index = 0; index < programs_or(12); ++index) {
    Setting setting = either_mode("am", index);
    setting.options.collector = true;
    const ast::Program program = generated(setting, "full", index);
    EXPECT_EQ(gap_in(Validator().simulate(program, setting)), "") << index << "\n" << syntax::print(program);
  }
}

/// These proofs rest on guesses, and a few may miss.
void expect_most_proved(const std::function<Setting(const ast::Program&, Setting)>& with_code) {
  const std::uint64_t programs = programs_or(12);
  std::uint64_t proved = 0;
  for (std::uint64_t index = 0; index < programs; ++index) {
    const Setting own = either_mode("am", index);
    const ast::Program program = generated(own, "full", index);
    const Validation result = Validator().validate(program, with_code(program, own));
    EXPECT_NE(result.verdict, ProofVerdict::refuted) << index << "\n" << syntax::print(program);
    proved += result.verdict == ProofVerdict::proved ? 1 : 0;
  }
  EXPECT_GE(proved + 1 + programs / 20, programs);
  fmt::print("{} of {} proved\n", proved, programs);
}

TEST(OptimisedCode, IsMostlyProved) {
  expect_most_proved([](const ast::Program& /*program*/, Setting setting) {
    setting.options.optimise = true;
    return setting;
  });
}

TEST(RearrangedCode, IsMostlyProved) {
  Random random(test_seed());
  expect_most_proved([&](const ast::Program& program, const Setting& setting) {
    return with_listing(setting, listing_for(rearranged(program, random), setting));
  });
}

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
