// `ctest -L mutant`. Each test passes only when its mutant is caught.
#include <gtest/gtest.h>

#include <algorithm>

#include "props/tests/checking.h"
#include "support/files.h"

namespace epl::props {
namespace {

std::vector<std::string> mutant_names() {
  std::vector<std::string> names;
  for (const Target* target : targets()) {
    for (const MutantInfo& mutant : target->mutants()) names.emplace_back(mutant.name);
  }
  return names;
}

bool is_refuted_by_proof(const Campaign& campaign, std::uint64_t index, proofs::Prover& prover) {
  const ast::Program program = program_at(campaign.language(), {campaign.seed, index});
  return check(program, campaign.setting, {}, &prover).failure.has_value();
}

class Mutant : public testing::TestWithParam<std::string> {};

TEST_P(Mutant, IsCaught) {
  const Campaign campaign{.setting = setting_for(GetParam()), .seed = test_seed(), .count = 50'000, .proofs = false};
  const CampaignResult result = run_campaign(campaign);
  ASSERT_FALSE(result.counterexamples.empty()) << "the runs alone must catch it";

  const Source saved("saved.epl", result.counterexamples.at(0).text);
  const ast::Program program = syntax::parse(saved.text()).program;
  Header header = *read_header(saved);
  proofs::Prover prover;
  EXPECT_TRUE(replay(program, header, &prover).failure) << saved.text();
  const Options faulty = header.setting.options;
  header.setting.options = {.booleans = faulty.booleans, .collector = faulty.collector, .optimise = faulty.optimise};
  EXPECT_EQ(verdict_of(replay(program, header, &prover).tally), Verdict::agree) << saved.text();

  if (mutant_named(GetParam()).second.kind != MutantInfo::Kind::address) return;
  std::uint64_t index = 0;
  while (index < campaign.count && !is_refuted_by_proof(campaign, index, prover)) ++index;
  EXPECT_LT(index, campaign.count) << "the proofs alone must refute it";
}

// The test `regression.NAME` then shows that the witness fails under the mutant, and agrees without it.
TEST_P(Mutant, HasAWitness) {
  const Source witness = read_source(std::string(EPL_SOURCE_DIR) + "/props/regressions/" + GetParam() + ".epl");
  EXPECT_EQ(read_header(witness).value().setting.options.mutant, GetParam());
}

INSTANTIATE_TEST_SUITE_P(Each, Mutant, testing::ValuesIn(mutant_names()), [](const auto& each) {
  std::string name = each.param;
  std::ranges::replace(name, '-', '_');
  return name;
});

}  // namespace
}  // namespace epl::props
