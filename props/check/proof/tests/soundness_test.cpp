// Wrong code is never proved. These tests ask for the proof alone, so that no run can cover up for it.
#include <fmt/core.h>

#include <regex>

#include "props/check/proof/tests/validating.h"
#include "support/files.h"
#include "support/random.h"

namespace epl::props {
namespace {

/// Changes one number by 1, or puts one operation in the place of another.
std::string damaged(std::string listing, Random& random) {
  const std::regex token(R"(\b(\d+(?!\d* :)|[A-Z]{2,}(?=[ ,;\n]))\b)");
  std::vector<std::smatch> tokens(std::sregex_iterator(listing.begin(), listing.end(), token), std::sregex_iterator{});
  const std::smatch& chosen = random.pick(tokens);
  const std::optional<std::int64_t> number = to_integer(chosen.str());
  const std::string other =
      !number ? random.pick(tokens).str() : std::to_string(*number + (*number < 1000 && random.percent(50) ? 1 : -1));
  return listing.replace(static_cast<std::size_t>(chosen.position()), static_cast<std::size_t>(chosen.length()), other);
}

class DamagedCode : public testing::TestWithParam<const char*> {};

TEST_P(DamagedCode, IsNotProvedIfARunShowsIt) {
  Random random(test_seed());
  std::uint64_t failing = 0;
  for (std::uint64_t index = 0; index < programs_or(15); ++index) {
    const Setting own = either_mode(GetParam(), index);
    const ast::Program program = generated(own, "full", index);
    const std::vector<Input> inputs = sample_inputs(program, own.target->language().ints, index, 8);
    for (int tries = 0; tries < 4; ++tries) {
      const std::string listing = damaged(listing_for(program, own), random);
      const Setting setting = with_listing(own, listing);
      const std::optional<Failure> failure = check(program, setting, inputs, nullptr).failure;
      if (!failure || is_of_the_command(failure->kind)) continue;
      ++failing;
      EXPECT_NE(gap_in(Validator().simulate(program, setting)), "") << syntax::print(program) << listing;
    }
  }
  EXPECT_GT(failing, 0);
  fmt::print("{} damaged listings fail a run\n", failing);
}

INSTANTIATE_TEST_SUITE_P(On, DamagedCode, each_target, by_value);

class MutantCode : public testing::TestWithParam<const char*> {};

/// A fault that is only in a symbol table leaves the code right, and is for the address obligations to find.
bool is_proved(const ast::Program& program, const Setting& setting) {
  proofs::Prover prover;
  return !Validator().simulate(program, setting).gap && !check(program, setting, {}, &prover).failure;
}

// The program is the smallest that is known to show the mutant.
TEST_P(MutantCode, IsNotProvedForItsRegression) {
  for (const MutantInfo& mutant : target_named(GetParam()).mutants()) {
    const Source saved = read_source(fmt::format("{}/props/regressions/{}.epl", EPL_SOURCE_DIR, mutant.name));
    const ast::Program program = syntax::parse(saved.text()).program;
    EXPECT_FALSE(is_proved(program, read_header(saved)->setting)) << mutant.name;
  }
}

TEST_P(MutantCode, IsNotProvedIfARunShowsIt) {
  std::uint64_t failing = 0;
  for (const MutantInfo& mutant : target_named(GetParam()).mutants()) {
    for (std::uint64_t index = 0; index < programs_or(2); ++index) {
      Setting setting = setting_for(mutant.name);
      setting.options.booleans = mutant.needs.booleans.value_or(either_mode(GetParam(), index).options.booleans);
      const ast::Program program = generated(setting, "full", index);
      const std::optional<Failure> failure =
          check(program, setting, sample_inputs(program, setting.target->language().ints, index, 8), nullptr).failure;
      if (!failure) continue;
      ++failing;
      // A run with fewer registers has other code.
      EXPECT_FALSE(is_proved(program, {setting.target, failure->options})) << mutant.name << " on program " << index;
    }
  }
  EXPECT_GT(failing, 0);
  fmt::print("{} programs fail a run, over {} mutants\n", failing, target_named(GetParam()).mutants().size());
}

INSTANTIATE_TEST_SUITE_P(On, MutantCode, each_target, by_value);

TEST(MappedCode, IsNotProvedIfItRunsTheWrongCommandEvenToNoEffect) {
  const ast::Program program = syntax::parse("in/out x; if x = 12345 then x := 1 else x := x end").program;
  EXPECT_FALSE(is_proved(program, setting_for("then-falls-into-else")));
}

}  // namespace
}  // namespace epl::props
