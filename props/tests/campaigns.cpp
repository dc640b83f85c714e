// `ctest -L campaign`. EPL_COUNT and EPL_SEED set the number of programs and the seed, unless RC_PARAMS is set.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "compiler/am/translation.h"
#include "props/campaign/rc_programs.h"
#include "props/tests/checking.h"
#include "support/match.h"
#include "syntax/csc488/csc488.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/renaming.h"

namespace epl::props {
namespace {

ast::Program any_program(const Target& target, std::string_view language = "full") {
  return *rc::gen::scale(0.4,
                         programs({language_named(language) & target.language().features, target.language().ints}));
}

void commutes(const Setting& setting, std::string_view language) {
  const ast::Program program = any_program(*setting.target, language);
  const Checked checked =
      check(program, setting, sample_inputs(program, setting.target->language().ints, 0, 4), nullptr);
  RC_ASSERT((checked.failure ? checked.failure->subject + ": " + checked.failure->machine : "") == "");
  RC_PRE(verdict_of(checked.tally) == Verdict::agree);
}

RC_GTEST_PROP(Square, CommutesForLecture16, ()) { commutes(on_am(), "procedures"); }
RC_GTEST_PROP(Square, CommutesForLecture17, ()) { commutes(on_am({.booleans = Booleans::sequential}), "data"); }
RC_GTEST_PROP(Square, CommutesForTheWholeLanguage, ()) { commutes(on_am({.collector = true}), "full"); }

RC_GTEST_PROP(Square, CommutesOnTheDisplayMachine, ()) { commutes({&target_named("display"), {}}, "full"); }

RC_GTEST_PROP(Square, CommutesInBothStagesOnTheRegisterMachine, ()) {
  commutes({&target_named("register"), {}}, "full");
}

// The names are ones that only one of the two languages allows, or that the renaming itself would choose.
RC_GTEST_PROP(Csc488, KeepsTheMeaningThereAndBackWhateverTheNames, ()) {
  ast::Program program = any_program(target_named("display"), "csc488");
  std::vector<std::string> awkward{"fi",      "fi_1", "integer", "forward", "_",   "_x",    "u_x_1", "result",
                                   "newline", "when", "skip",    "nil",     "mod", "begin", "int",   "int_1",
                                   "record",  "of",   "new",     "high",    "put", "until"};
  NameMap<Name> chosen;
  syntax::for_each_name(program, [&](Name& name) {
    if (chosen.find(name) == nullptr && !awkward.empty()) {
      std::swap(awkward[*rc::gen::inRange<std::size_t>(0, awkward.size())], awkward.back());
      chosen.add(name, Name(awkward.back()));
      awkward.pop_back();
    }
    if (chosen.find(name) != nullptr) name = *chosen.find(name);
  });
  const Booleans booleans = *rc::gen::element(Booleans::strict, Booleans::sequential);
  ast::Program there = csc488::read(csc488::print(program, booleans));
  syntax::replace_names(there, syntax::is_keyword);
  const ast::Program back = syntax::parse(syntax::print(there)).program;
  RC_ASSERT(back == there);
  const Input input = sample_inputs(program, csc488::ints, 0, 1).front();
  const semantics::Run before = semantics::run(program, {}, input.standard_input, {booleans, csc488::ints});
  const semantics::Run after = semantics::run(back, {}, input.standard_input, {Booleans::sequential, csc488::ints});
  RC_ASSERT((before.ending == after.ending && before.output == after.output));
  RC_ASSERT(std::ranges::equal(before.values, after.values, {}, &semantics::NamedValue::value,
                               &semantics::NamedValue::value));
}

RC_GTEST_PROP(Printer, ReadsBackEqualWithoutWarnings, ()) {
  const ast::Program program = any_program(target_named("am"), *rc::gen::element("full", "procedures", "data"));
  const syntax::Parsed parsed = syntax::parse(syntax::print(program));
  RC_ASSERT(parsed.program == program);
  RC_ASSERT(parsed.warnings.empty());
}

// Jones 8.5: the choice of a new location is free.
RC_GTEST_PROP(Reference, DoesNotDependOnTheChoiceOfLocations, ()) {
  const ast::Program program = any_program(target_named("am"));
  const Input input = sample_inputs(program, {}, 0, 1).front();
  const auto run_with = [&](semantics::Choice choice) {
    return semantics::run(program, input.values, input.standard_input, {.choice = choice});
  };
  const semantics::Run usual = run_with(semantics::Choice::last_freed);
  for (const semantics::Choice choice : {semantics::Choice::never_used, semantics::Choice::scattered}) {
    const semantics::Run other = run_with(choice);
    RC_ASSERT((other.ending == usual.ending && other.output == usual.output && other.values == usual.values));
  }
}

RC_GTEST_PROP(Stack, NeverPassesEpAndNeitherDoesTheHeap, ()) {
  ast::Program program = any_program(target_named("am"));
  // Only a program that uses `new` sets EP.
  program.block.commands.insert(program.block.commands.begin(),
                                syntax::parse("begin var p: ^int; new(p) end").program.block.commands[0]);
  const Input input = sample_inputs(program, {}, 0, 1).front();
  const am::HeapMode heap = *rc::gen::element(am::HeapMode::manual, am::HeapMode::gc);
  const am::Translation translation = am::translate(program, {Booleans::strict, heap});
  am::Machine machine(translation.code, {*rc::gen::element(120, 200, 1000), heap, input.values, input.standard_input});
  while (machine.run(1) != am::Pause::ended) {
    RC_ASSERT(machine.heap().hp() <= machine.state().ep);
    RC_ASSERT(machine.state().ep <= machine.state().sp);
  }
}

struct Variation {
  std::string name;
  Setting setting;
};
void PrintTo(const Variation& variation, std::ostream* stream) { *stream << variation.name; }

std::vector<Variation> variations() {
  std::vector<Variation> all;
  for (const Target* target : targets()) {
    for (const Booleans booleans : {Booleans::strict, Booleans::sequential}) {
      const std::string name = std::string(target->name()) + (booleans == Booleans::strict ? "_strict" : "_sequential");
      all.push_back({name, {target, {.booleans = booleans}}});
      if (target->language().features.has(Feature::pointers))
        all.push_back({name + "_gc", {target, {.booleans = booleans, .collector = true}}});
    }
  }
  return all;
}

class WithProofs : public testing::TestWithParam<Variation> {};

TEST_P(WithProofs, Agrees) {
  const CampaignResult result =
      run_campaign({.setting = GetParam().setting, .seed = test_seed(), .count = test_count()});
  ASSERT_TRUE(result.counterexamples.empty()) << result.counterexamples.at(0).text;
  EXPECT_EQ(result.tally.programs, test_count());
  EXPECT_LE(result.tally.inconclusive * 100, test_count());
  EXPECT_GE(result.tally.obligations, test_count());
  EXPECT_EQ(result.tally.unknown_obligations, 0);
  EXPECT_EQ(result.tally.unchecked.size(), result.tally.unchecked.count(ErrorKind::bounds))
      << "the generator must avoid the errors that end a comparison";
}

TEST(Optimiser, AgreesInACampaign) {
  for (const bool other_modes : {false, true}) {
    const Options options{
        .booleans = other_modes ? Booleans::sequential : Booleans::strict, .collector = other_modes, .optimise = true};
    const CampaignResult result =
        run_campaign({.setting = on_am(options), .seed = test_seed(), .count = 4 * test_count()});
    ASSERT_TRUE(result.counterexamples.empty()) << result.counterexamples.at(0).text;
    EXPECT_LE(result.tally.inconclusive * 100, result.tally.programs);
  }
}

INSTANTIATE_TEST_SUITE_P(Campaign, WithProofs, testing::ValuesIn(variations()), testing::PrintToStringParamName());

}  // namespace
}  // namespace epl::props

int main(int count, char** arguments) try {
  const std::string parameters =
      "seed=" + std::to_string(epl::props::test_seed()) + " max_success=" + std::to_string(epl::props::test_count());
  setenv("RC_PARAMS", parameters.c_str(), 0);
  testing::InitGoogleTest(&count, arguments);
  return RUN_ALL_TESTS();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
