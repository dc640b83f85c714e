// A run on the AM that goes in phrases, or from breakpoint to breakpoint, is the run that single steps give.
#include <gtest/gtest.h>

#include <set>

#include "machine/am/listing.h"
#include "machine/am/trace.h"
#include "props/campaign/campaign.h"
#include "support/match.h"
#include "support/random.h"

namespace epl::props {
namespace {

auto all_about(const am::Machine& machine) {
  const am::Snapshot state = snapshot(machine);
  return std::tuple(machine.ending(), state.pc, machine.last_pc(), machine.usage().steps, machine.usage().executed,
                    machine.output(), am::print(state.ds), am::print(state.ps), am::print(state.ms));
}

/// Calls `compare` with the code of generated programs, half of it damaged, and a setup to run it in.
template <class Compare>
void for_true_and_damaged_code(Compare compare) {
  const Setting setting{targets().front(), {}};
  const Language language = Campaign{setting}.language();
  for (std::uint64_t index = 0; index < 300 && !testing::Test::HasFailure(); ++index) {
    SCOPED_TRACE(index);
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
    compare(code, am::Setup{4096, am::HeapMode::manual, input.values, input.standard_input}, random);
  }
}

std::size_t kind_of_ending(const am::Machine& machine) {
  return machine.ending() ? machine.ending()->index() : std::variant_npos;
}

TEST(Phrases, EndWhereSingleStepsDoOnTrueAndOnDamagedCode) {
  std::set<std::size_t> kinds_of_ending;
  for_true_and_damaged_code([&](const am::Code& code, const am::Setup& setup, Random& random) {
    for (const std::uint64_t steps : {std::uint64_t{20'000}, std::uint64_t{random.below(400)}}) {
      am::Machine stepped(code, setup);
      am::Machine phrased(code, setup);
      ASSERT_EQ(phrased.run_long(steps), stepped.run(steps));
      ASSERT_EQ(all_about(phrased), all_about(stepped));
      kinds_of_ending.insert(kind_of_ending(stepped));
    }
  });
  EXPECT_EQ(kinds_of_ending.size(), std::variant_size_v<Ending> + 1);
}

TEST(Breakpoints, PauseWhereSingleStepsComeToThemOnTrueAndOnDamagedCode) {
  std::set<std::size_t> kinds_of_ending;
  for_true_and_damaged_code([&](const am::Code& code, const am::Setup& setup, Random& random) {
    std::vector<std::uint8_t> flags(code.instructions.size() + 2);
    for (std::size_t pc = 1; pc <= code.instructions.size(); ++pc) flags[pc] = random.percent(10) ? 1 : 0;
    const am::Breakpoints breakpoints(flags);
    am::Machine stepped(code, setup);
    am::Machine running(code, setup);
    constexpr std::uint64_t last_step = 3000;
    while (!running.ending() && running.run_to_breakpoint(breakpoints, last_step) != am::Pause::out_of_steps) {
      do {
        stepped.run(1);
      } while (!stepped.ending() && !breakpoints.has(stepped.state().pc));
      ASSERT_EQ(running.usage().steps, stepped.usage().steps);
      if (running.usage().steps > last_step) break;
    }
    stepped.run(running.usage().steps - stepped.usage().steps);
    ASSERT_EQ(all_about(running), all_about(stepped));
    kinds_of_ending.insert(kind_of_ending(stepped));
  });
  EXPECT_EQ(kinds_of_ending.size(), std::variant_size_v<Ending> + 1);
}

}  // namespace
}  // namespace epl::props
