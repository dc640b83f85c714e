// A long run on the AM, which takes the code in phrases, is the run that single steps give.
#include <gtest/gtest.h>

#include <set>

#include "machine/am/listing.h"
#include "machine/am/trace.h"
#include "props/campaign.h"
#include "props/random.h"
#include "support/match.h"

namespace epl::props {
namespace {

auto all_about(const am::Machine& machine) {
  const am::Snapshot state = snapshot(machine);
  return std::tuple(machine.ending(), state.pc, machine.last_pc(), machine.usage().steps, machine.usage().executed,
                    machine.output(), am::print(state.ds), am::print(state.ps), am::print(state.ms));
}

TEST(Phrases, EndWhereSingleStepsDoOnTrueAndOnDamagedCode) {
  const Setting setting{targets().front(), {}};
  const Language language = Campaign{setting}.language();
  std::set<std::size_t> kinds_of_ending;
  for (std::uint64_t index = 0; index < 300; ++index) {
    const ast::Program program = program_at(language, {1, index});
    const syntax::Analysis analysis = analyse_for(program, *setting.target);
    am::Code code = am::read_listing(setting.target->translate(program, analysis, {})->listing({"", ""}));
    const Input input = sample_inputs(program, {}, index, 4).back();
    Random random(index);
    for (am::Instruction& instruction : code.instructions) {
      if (index % 2 == 0 || !random.percent(1)) continue;
      if (instruction.op == am::Op::lit) instruction.literal = random.one_of<am::Cell>({-7, 0.5, language.ints.max});
      if (instruction.op == am::Op::load_local) instruction.op = am::Op::pop;
    }
    for (const std::uint64_t steps : {std::uint64_t{20'000}, std::uint64_t{random.below(400)}}) {
      const am::Setup setup{4096, am::HeapMode::manual, input.values, input.standard_input};
      am::Machine stepped(code, setup);
      am::Machine phrased(code, setup);
      ASSERT_EQ(phrased.run_long(steps), stepped.run(steps)) << index;
      ASSERT_EQ(all_about(phrased), all_about(stepped)) << index;
      kinds_of_ending.insert(stepped.ending() ? stepped.ending()->index() : std::variant_npos);
    }
  }
  EXPECT_EQ(kinds_of_ending.size(), std::variant_size_v<Ending> + 1);
}

}  // namespace
}  // namespace epl::props
