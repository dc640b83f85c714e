#include <epl/property.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstring>

#include "props/check/expectation.h"
#include "props/foreign/foreign.h"
#include "props/shrink/traits.h"
#include "props/tests/checking.h"
#include "support/match.h"
#include "syntax/export/reporting.h"
#include "syntax/json/json.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

Translator ours(const std::string& mutant = "") {
  return [mutant](const ast::Program& program) {
    const syntax::Analysis analysis = syntax::analyse(program);
    return target_named("am").translate(program, analysis, {.mutant = mutant})->listing({"", ""});
  };
}

Setting as_black_box(Translator translator) {
  return {&target_named("am"), {}, translator_function(std::move(translator))};
}

bool output_matches(const std::string& text, std::string_view output, Shown shown = Shown::nowhere) {
  const ast::Program program = syntax::parse(text).program;
  const syntax::Analysis analysis = syntax::analyse(program);
  const Input none;
  return !Expectation(program, analysis, {}, {}, none, shown).compare_output(output);
}

TEST(ForeignOutput, RealsAreComparedByValueAndNothingElseIs) {
  const std::string text = R"(put 1.5, 2, " 2.50 ", 3.0)";
  for (const char* same : {"1.52 2.50 3.0", "1.5002 2.50 3", " 1.5E+0002 2.50 +30e-1"})
    EXPECT_TRUE(output_matches(text, same)) << same;
  for (const char* other : {"1.53 2.50 3.0", "1.512 2.50 3.0", "1.52.0 2.50 3.0", "1.52 2.5 3.0", "1.52 2.50 3.01",
                            "1.52 2.50 3.0\n", "1.52 2.50 ", ""})
    EXPECT_FALSE(output_matches(text, other)) << other;
  EXPECT_TRUE(output_matches("func f(): real; put 7; result 0.5 end; put f()", "75e-1"));
  EXPECT_TRUE(output_matches("var u: real; x: int; u := 2; x := 3", "2\n3\n", Shown::in_output));
  EXPECT_FALSE(output_matches("var u: real; x: int; u := 2; x := 3", "2\n3.0\n", Shown::in_output));
}

TEST(ForeignOutput, AfterAnUncheckedErrorTheReferenceNeedOnlyBeAPrefix) {
  const std::string text = "put 12; begin var x; put x end";
  EXPECT_TRUE(output_matches(text, "12999"));
  EXPECT_FALSE(output_matches(text, "1"));
}

TEST(ForeignPrograms, KeepToTheirLanguageReadBackAsTreesAndReportTheirResult) {
  const std::vector<Language> languages{language_from("procedures", {}), language_from("data", {"if"}),
                                        language_from("full", {"put", "computed-bounds"}),
                                        language_from("full", {"computed-bounds"})};
  const Setting setting = as_black_box(ours());
  for (std::uint64_t index = 0; index < test_count() / 4; ++index) {
    const Language& language = languages[index / 6 % languages.size()];
    const Trial trial =
        setting.subject->trial(setting, Campaign{setting, language.features, {}, test_seed()}.supply(), index);
    const ast::Program& program = trial.program;
    const std::vector<Input>& inputs = trial.inputs;
    SCOPED_TRACE(syntax::print(program));
    const syntax::Analysis analysis = syntax::analyse(program);
    ASSERT_TRUE(analysis.features.within(usable(language.features)));
    ASSERT_TRUE(syntax::json::read(syntax::json::print(program)) == program);
    const Input& input = inputs.front();
    const Expectation expected(program, analysis, {}, {}, input, Shown::in_output);
    const semantics::Run run =
        run_reference(syntax::self_reporting(program, {}),
                      {{}, print_values(input.values, " ") + "\n" + input.standard_input}, setting);
    ASSERT_TRUE(is<Agrees>(expected.judge({*run.ending, run.output})));
  }
}

TEST(ForeignPrograms, LargeArraysAndHiddenInputsAreReportedToo) {
  const auto output_of = [](const std::string& text, const std::string& input) {
    return run_reference(syntax::self_reporting(syntax::parse(text).program, {}), {{}, input}, on_am()).output;
  };
  EXPECT_EQ(output_of("in/out x, y; var x; x := 1; y := y + x", "5 6"), "5\n7\n");
  const std::string widest =
      output_of("var a: array[9223372036854775708..9223372036854775807] of bool; a[9223372036854775807] := true", "");
  EXPECT_EQ(widest.size(), 200U);
  EXPECT_TRUE(widest.ends_with("0\n1\n"));
}

TEST(JsonTree, IsRefusedWithTheWayToTheNode) {
  const auto refusal = [](const std::string& text) -> std::string {
    try {
      syntax::json::read(text);
      return "";
    } catch (const InputError& error) {
      return error.what();
    }
  };
  const auto with_command = [](const std::string& command) {
    return R"({"format":"epl-tree","format_version":1,"header":[],"block":{"declarations":[],"commands":[)" + command +
           "]}}";
  };
  EXPECT_EQ(refusal(with_command(R"({"kind":"skip"})")), "");
  EXPECT_EQ(refusal(with_command("")), "at /block/commands: expected a list that is not empty");
  EXPECT_EQ(refusal(with_command(R"({"kind":"call","name":"x; y","arguments":[]})")),
            "at /block/commands/0/name: expected a name that is no keyword");
  EXPECT_EQ(refusal(with_command(R"({"kind":"result","value":{"kind":"int","value":9223372036854775808}})")),
            "at /block/commands/0/value/value: expected an int of 64 bits");
  EXPECT_NE(refusal(with_command(R"({"kind":"put","items":[{"kind":"text","value":"\""}]})")), "");
  EXPECT_NE(refusal(R"({"format":"epl-tree","format_version":2})").find("version 2"), std::string::npos);
  for (const char* broken : {"", "[]", "{\"format\":", "{\"a\":1e999}"}) EXPECT_NE(refusal(broken), "") << broken;
}

Verdict verdict_on(std::string_view target, const std::string& text, const std::string& listing, Options options = {}) {
  return verdict_of(
      check_text(text, {&target_named(target), std::move(options), given_listing(listing)}, {{4}, ""}).tally);
}

TEST(ForeignLimits, AreNoExcuseUnlessTheReferenceGivesAReason) {
  const std::string idle = "in/out x; x := x";
  for (const char* listing :
       {"LIT(99999999999); LIT(1); STORE", "CALL(1,0,9000000)", "CALL(1,0,100)", "SETEP(4611686018427387904)"})
    EXPECT_EQ(verdict_on("am", idle, listing), Verdict::disagree) << listing;
  EXPECT_EQ(verdict_on("am", idle, "LIT(99999999999); LIT(1); STORE", {.memory = 50}), Verdict::disagree);
  EXPECT_EQ(verdict_on("am", idle, "CALL(3,0,100); JMP(0); RET", {.memory = 50}), Verdict::inconclusive);
  const std::string large = "in/out x; if x = 0 then begin var a: array[1..9000000] of int; skip end end";
  EXPECT_EQ(verdict_on("am", large, "CALL(3,0,9000000); JMP(0); RET"), Verdict::inconclusive);
}

TEST(ForeignShrinking, DoesNotSlipToAnotherFault) {
  // Both give a wrong value, and the second would give the smaller program.
  const Setting setting = as_black_box([](const ast::Program& program) {
    std::string listing = ours()(program);
    for (const auto& [right, wrong] : {std::pair{": MOD;", ": DIV;"}, {": LT;", ": LE;"}}) {
      for (std::size_t at = 0; (at = listing.find(right, at)) != std::string::npos;)
        listing.replace(at, std::strlen(right), wrong);
    }
    if (syntax::print(program).find('y') == std::string::npos) throw std::runtime_error("a third fault");
    return listing;
  });
  const ast::Program program = syntax::parse("in/out x, y; if x mod 4 = 3 then y := 1 end").program;
  const Input input{{7, 0}, ""};
  const Failure failure = check(program, setting, {&input, 1}, nullptr).failure.value();
  const Counterexample small = make_counterexample(program, failure, setting, language_from("full", {}), "");
  EXPECT_EQ(small.failure.kind, Failure::Kind::value);
  EXPECT_NE(small.program().find(" mod "), std::string::npos) << small.text;
  EXPECT_LT(small.tokens, small.tokens_before);
}

TEST(Traits, AreTakenOutWithTheMeaningWhereThatIsPossible) {
  const Language language = language_from("procedures", {});
  const auto less = [&](const std::string& text, Trait trait) {
    return without(syntax::parse(text).program, only(trait), language);
  };
  EXPECT_TRUE(less("in/out x; while x < 3 do x := x - 1 end", Trait::less) ==
              syntax::parse("in/out x; while 3 > x do x := x - 1 end").program);
  EXPECT_TRUE(less("in/out x; x := x - 1", Trait::subtraction) == syntax::parse("in/out x; x := x + -1").program);
  EXPECT_TRUE(less("in/out x; x := 1; while x / 2 > 0 do x := 0 end", Trait::division) ==
              syntax::parse("in/out x; x := 1").program);
}

TEST(Library, GivesAShrunkCounterexampleAndPassesNothingUnjudged) {
  rc::detail::TestParams parameters;
  parameters.seed = test_seed();
  parameters.maxSuccess = 30;
  parameters.maxDiscardRatio = 1;
  rc::detail::TestListenerAdapter quiet;
  const auto result_of = [&](Translator translator) {
    return rc::detail::checkTestable(TranslatesCorrectly(std::move(translator), {.language = "data"}),
                                     rc::detail::TestMetadata{}, parameters, quiet);
  };
  EXPECT_TRUE(result_of(ours()).is<rc::detail::SuccessResult>());
  const std::string message = result_of(ours("stride-is-one")).get<rc::detail::FailureResult>().description;
  EXPECT_NE(message.find("// epl-counterexample 1"), std::string::npos) << message;
  const auto at_its_limit = [](const ast::Program&) -> std::string { throw std::runtime_error("error: limit"); };
  EXPECT_TRUE(result_of(at_its_limit).is<rc::detail::GaveUpResult>());
  EXPECT_THROW(TranslatesCorrectly(ours(), {.language = "nothing"}), InputError);
}

}  // namespace
}  // namespace epl::props
