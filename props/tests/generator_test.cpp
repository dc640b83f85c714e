#include <gtest/gtest.h>

#include <set>

#include "props/campaign/rc_programs.h"
#include "props/tests/checking.h"
#include "support/match.h"
#include "support/random.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

Language language(std::string_view name, const Target& target = target_named("am")) {
  return {language_named(name) & target.language().features, target.language().ints};
}

void expect_large_and_mostly_normal(const Language& wanted) {
  constexpr std::uint64_t count = 300;
  std::size_t tokens = 0;
  std::size_t normal = 0;
  for (std::uint64_t index = 0; index < count; ++index) {
    const ast::Program program = program_at(wanted, {1, index});
    ASSERT_TRUE(syntax::analyse(program, wanted.ints).features.within(wanted.features)) << syntax::print(program);
    tokens += syntax::count_tokens(syntax::print(program));
    const Input input = sample_inputs(program, wanted.ints, index, 1).front();
    normal += is<Normal>(*semantics::run(program, input.values, "", {.ints = wanted.ints}).ending) ? 1U : 0U;
  }
  EXPECT_GE(tokens, 300 * count);
  EXPECT_GE(normal * 100, 80 * count);
}

TEST(Generator, MakesLargeProgramsOfLecture16) { expect_large_and_mostly_normal(language("procedures")); }
TEST(Generator, MakesLargeProgramsOfLecture17) { expect_large_and_mostly_normal(language("data")); }
TEST(Generator, MakesLargeProgramsOfJonessFragment) {
  expect_large_and_mostly_normal(language("blocks", target_named("register")));
}
TEST(Generator, MakesLargeProgramsOfTheWholeLanguage) { expect_large_and_mostly_normal(language("full")); }

TEST(Generator, MakesLargeProgramsForTheDisplayMachine) {
  expect_large_and_mostly_normal(language("csc488", target_named("display")));
  expect_large_and_mostly_normal(language("full", target_named("display")));
}

TEST(Generator, KeepsOutAnyFeaturesThatAreTakenAway) {
  Random random(5);
  for (std::uint64_t index = 0; index < 400; ++index) {
    Language narrowed = language("full");
    for (const Feature feature : Features::all().list()) {
      if (random.percent(25)) narrowed.features = narrowed.features - Features{feature};
    }
    const auto generator = random.one_of({GeneratorKind::uniform, GeneratorKind::swarm, GeneratorKind::directed});
    const ast::Program program = program_at(narrowed, {1, index, static_cast<int>(index % 25), {generator}});
    const Features extra = syntax::analyse(program).features - usable(narrowed.features);
    ASSERT_TRUE(extra.empty()) << name_of(extra.list().front()) << " in\n" << syntax::print(program);
  }
}

std::uint64_t digest_of(GeneratorKind generator, std::uint64_t count) {
  std::uint64_t digest = 0;
  for (const Target* target : targets()) {
    const Campaign campaign{.setting = {target, {}}, .seed = 7, .generator = {generator}};
    const Supply supply = campaign.supply();
    for (std::uint64_t index = 0; index < count; ++index) {
      for (const char c : syntax::print(supply.program(index, default_size)))
        digest = digest * 31 + static_cast<unsigned char>(c);
    }
  }
  return digest;
}

// A change of a generator changes its number. A change of the toolchain must not.
TEST(Generator, GivesTheSameProgramsOnEveryToolchain) {
  EXPECT_EQ(digest_of(GeneratorKind::swarm, 200), 3744570141591304894U);
  EXPECT_EQ(digest_of(GeneratorKind::uniform, 50), 18151240122500965745U);
  EXPECT_EQ(digest_of(GeneratorKind::directed, 200), 10872607641231122290U);
  EXPECT_EQ(digest_of(GeneratorKind::guided, 50), digest_of(GeneratorKind::directed, 50));
}

TEST(Generator, GivesEachLocationAValueWhereTheLanguageDoesNot) {
  const Language usual = language("full");
  Language stale = usual;
  stale.first_values = FirstValues::undefined;
  const auto undefined_reads = [&](const Language& made_for) {
    std::size_t reads = 0;
    for (std::uint64_t index = 0; index < 300; ++index) {
      const ast::Program program = program_at(made_for, {1, index});
      const Input input = sample_inputs(program, {}, index, 1).front();
      const semantics::Run run =
          semantics::run(program, input.values, input.standard_input, semantics::settings_for(stale, Booleans::strict));
      reads += run.ending == Ending{ErrorKind::uninitialised} ? 1U : 0U;
    }
    return reads;
  };
  EXPECT_EQ(undefined_reads(stale), 0);
  EXPECT_GT(undefined_reads(usual), 150);
}

TEST(Policy, SetsAChoiceByItsName) {
  const auto programs_with_else = [](const std::string& policy) {
    std::size_t count = 0;
    for (std::uint64_t index = 0; index < 30; ++index)
      count +=
          syntax::print(program_at(language("full"), {1, index, default_size, policy_named(policy)})).find("else") !=
                  std::string::npos
              ? 1U
              : 0U;
    return count;
  };
  EXPECT_GT(programs_with_else("directed"), 5);
  EXPECT_EQ(programs_with_else("directed+if.else=0"), 0);
  EXPECT_EQ(programs_with_else("swarm+command.branch=0"), 0);
  EXPECT_EQ(name_of(policy_named("swarm+loop.up=90+if.else=55")), "swarm+loop.up=90");
  for (const char* bad : {"", "directed+loop.up", "directed+loop.up=101", "directed+loop.down=1"})
    EXPECT_THROW(policy_named(bad), InputError) << bad;
}

TEST(Policy, GivesValidProgramsAtBothEndsOfEachChoice) {
  for (std::size_t turn = 0; turn < 2 * usual_choices.size(); ++turn) {
    Policy policy;
    policy.values.at(turn / 2) = turn % 2 == 0 ? 0 : 100;
    EXPECT_NO_THROW(syntax::analyse(program_at(language("full"), {1, turn, default_size, policy}))) << name_of(policy);
  }
}

bool divides(const Case& candidate) {
  const semantics::Run run = semantics::run(candidate.program, candidate.input.values, "", {.fuel = 1000});
  return *run.ending == Ending{ErrorKind::division};
}

Case dividing_case() {
  return {syntax::parse(R"(in/out first, second; const limit = 12; var spare, total;
    proc Outer; var kept; proc Inner; if first > 3 then total := limit / (second - 40) end end; Inner() end;
    while spare < 3 do spare := spare + 1; Outer() end end.)")
              .program,
          {{90, 40}, ""}};
}

TEST(Shrinker, InlinesFlattensAndRenamesWithinTheLanguage) {
  std::set<std::string> seen;
  const Shrunk shrunk = shrink(dividing_case(), language("procedures"), [&](const Case& candidate) {
    EXPECT_TRUE(syntax::analyse(candidate.program).features.within(language_named("procedures")));
    EXPECT_TRUE(seen.insert(syntax::print(candidate.program) + print_values(candidate.input.values)).second);
    return divides(candidate);
  });
  EXPECT_EQ(syntax::print(shrunk.smallest.program), "in/out x;\nx := 0 / 0;\nend.\n");
  EXPECT_EQ(shrunk.smallest.input.values, std::vector<std::int64_t>{0});
  EXPECT_TRUE(shrunk.complete);
}

TEST(Shrinker, KeepsToItsBudget) {
  const Shrunk shrunk = shrink(dividing_case(), language("full"), divides, {.calls = 5});
  EXPECT_LE(shrunk.calls, 5);
  EXPECT_FALSE(shrunk.complete);
  EXPECT_TRUE(divides(shrunk.smallest));
}

TEST(Shrinker, WorksThroughRapidCheck) {
  const auto has_loop = [](const ast::Program& program) {
    return syntax::analyse(program).features.has(Feature::while_loops);
  };
  std::uint64_t seed = 0;
  while (!has_loop(programs(language("data"))(rc::Random(seed), 8).value())) ++seed;
  const ast::Program smallest =
      rc::shrinkable::findLocalMin(programs(language("data"))(rc::Random(seed), 8), has_loop).first;
  EXPECT_LE(syntax::count_tokens(syntax::print(smallest)), 20) << syntax::print(smallest);
}

}  // namespace
}  // namespace epl::props
