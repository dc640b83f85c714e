#include "props/foreign/detection/detection.h"

#include <gtest/gtest.h>

#include <csignal>

#include "props/foreign/detection/interview.h"
#include "props/foreign/detection/questions.h"
#include "props/foreign/detection/reading.h"
#include "support/match.h"
#include "syntax/analysis.h"
#include "syntax/forms/spell.h"

namespace epl::props {
namespace {

using forms::Answers;
using forms::Construct;
using forms::Form;
using Ints = std::vector<std::int64_t>;

Answer printed(std::string output, int status = 0, std::string errors = "") {
  return {Exited{status}, std::move(output), std::move(errors)};
}

TEST(ReadingAnswers, TakesOnlyLinesOfValues) {
  const Reading reading = read_answer(Answers(), printed("Compiler 3.2\n6 lines\n   12\r\n-4 5.0\n\x1b[1m7\x1b[0m"));
  EXPECT_EQ(reading.values, (Ints{12, -4, 5, 7}));
  EXPECT_EQ(reading.end, RunEnd::finished);
}

TEST(ReadingAnswers, KeepsWhatIsNoInt) {
  for (const std::string text : {"3.5", "NaN", "1e+21", "99999999999999999999"}) {
    const Reading reading = read_answer(Answers(), printed("1\n" + text + "\n2\n"));
    EXPECT_EQ(reading.values, Ints{1});
    EXPECT_EQ(reading.garbled, text);
  }
}

TEST(ReadingAnswers, FollowsLabelsPromptsAndEnclosingLines) {
  const Answers frame{.value = "{name} = {value}", .prompts = {"?"}, .after_line = "run", .before_line = "end"};
  EXPECT_EQ(read_answer(frame, printed("k = 1\nrun\n? ? x = -2\n8\ny=3\nend\nx = 4\n")).values, (Ints{-2, 3}));
}

TEST(ReadingAnswers, TellsHowARunEnded) {
  const auto end = [](const Answer& answer) { return read_answer(Answers(), answer).end; };
  EXPECT_EQ(end(printed("")), RunEnd::finished);
  EXPECT_EQ(end(printed("1\n", 0, "a.c:3: warning: too many errors ahead")), RunEnd::finished);
  EXPECT_EQ(end(printed("", 1)), RunEnd::refused);
  EXPECT_EQ(end(printed("SyntaxError in line 3\n")), RunEnd::refused);
  EXPECT_EQ(end(printed("", 1, "error: too many arguments")), RunEnd::refused);
  EXPECT_EQ(end(printed("", 1, "err 204  product too large")), RunEnd::refused);
  EXPECT_EQ(end(printed("1\n", 0, "runtime error: integer overflow")), RunEnd::stopped);
  EXPECT_EQ(end(printed("Program too long\n")), RunEnd::limit);
  EXPECT_EQ(end(printed("1\n", 3, "out of cells\nerror: limit\n")), RunEnd::limit);
  EXPECT_EQ(end({Signalled{SIGSEGV}}), RunEnd::crashed);
  EXPECT_EQ(end({TimedOut{}}), RunEnd::timed_out);
  EXPECT_EQ(read_answer(Answers{.error_signal = SIGABRT}, {Signalled{SIGABRT}, "1\n"}).end, RunEnd::stopped);
}

TEST(ReadingAnswers, QuotesTheLineThatNamesTheError) {
  const std::string trace = "Traceback (most recent call last):\n  x = a[i]\nIndexError: out of range\n";
  EXPECT_EQ(read_answer(Answers(), printed("", 1, trace)).message, "IndexError: out of range");
}

TEST(ReadingAnswers, TellsARefusalFromSilenceWhereBothExitWithZero) {
  const Answers frame{.after_line = "code {number}",
                      .errors_look_good = true,
                      .error_words = {"pos"},
                      .harmless_lines = {"0 errors"},
                      .has_other_lines = true};
  EXPECT_EQ(read_answer(frame, printed("0 errors\ncode 12\n")).end, RunEnd::finished);
  EXPECT_EQ(read_answer(frame, printed("2 errors\ncode 12\n")).end, RunEnd::refused);
  EXPECT_EQ(read_answer(frame, printed("code 12\npos 30 undef\n")).end, RunEnd::refused);
  EXPECT_EQ(read_answer(frame, printed("1\n2\n")).end, RunEnd::refused);
}

std::optional<Answers> frame_for(const std::string& output) {
  const detection::Sample sample{detection::Transcript(printed(output)), {71, 71, 204}, {"x"}};
  return fit_frame({}, sample, {}, detection::Harmless::denials);
}

TEST(Framing, FindsAFrameThatReadsAnotherRun) {
  const std::vector<std::pair<std::string, std::string>> runs{
      {"LIT 0 71\nx = 71\nx = 71\nx = 204\n0 0 204\n", "LIT 0 9\nv1 = 5\ny = -6\n0 0 6\n"},
      {"Output: [71, 71, 204]\n", "Output: [5, -6]\n"},
      {"Running...71\n71\n204\n", "Running...5\n-6\n"},
      {"1 71\nstart\n71 71 204\nstack\n204\n", "4\nstart\n5 -6\nstack\n1 2\n"},
      {"结果：71\n结果：71\n结果：204\n", "结果：5\n结果：-6\n"}};
  for (const auto& [first, second] : runs) {
    const std::optional<Answers> frame = frame_for(first);
    ASSERT_TRUE(frame) << first;
    EXPECT_EQ(read_answer(frame.value_or(Answers()), printed(second)).values, (Ints{5, -6})) << first;
  }
}

TEST(Framing, TakesAPromptAnyNumberOfTimes) {
  const auto sample = [](const std::string& output, Ints values) {
    return detection::Sample{detection::Transcript(printed(output)), std::move(values), {}};
  };
  const detection::Sample first = sample("Out: 71 Out: 71 Out: 204", {71, 71, 204});
  const Answers labelled = fit_frame({}, first, {}, detection::Harmless::denials).value_or(Answers());
  const std::optional<Answers> frame = fit_frame(labelled, sample("Out: 71 ? Out: 13 ? ? Out: 430", {71, 13, 430}),
                                                 {first}, detection::Harmless::denials);
  EXPECT_EQ(read_answer(frame.value_or(Answers()), printed("? ? ? Out: 5 Out: 6 ?")).values, (Ints{5, 6}));
}

TEST(Framing, ExplainsAwayNoValueAndNoError) {
  EXPECT_FALSE(frame_for("71\n71\n50\n204\n"));
  EXPECT_FALSE(frame_for("71\n71\n204\n204\n"));
  EXPECT_FALSE(frame_for("error: ; is missing\n71\n71\n204\n"));
  EXPECT_TRUE(frame_for("No errors\n71\n71\n204\n"));
}

/// The example systems, by the command line that a user would give.
Detection detect_example(Form form, const std::string& options, const std::string& file = "{}") {
  const std::string script = form == Form::pl0 ? "pl0/pl0.py" : "oberon/oberon.py";
  const std::string command =
      "'" EPL_PYTHON "' -BS '" EPL_SOURCE_DIR "/examples/" + script + "' " + options + " " + file;
  std::size_t calls = 0;
  Detection detection = detect(form, [&](const std::string& source, const std::string& input) {
    ++calls;
    return run_command({command, forms::file_name_of(form), source, input, Seconds{60}, 1U << 20U},
                       [] { return false; });
  });
  EXPECT_EQ(detection.calls, calls);
  EXPECT_LE(calls, most_detection_calls);
  EXPECT_EQ(forms::read_dialect(print_dialect(detection.dialect)), detection.dialect);
  return detection;
}

std::vector<std::string> topics_of(const Detection& detection) {
  std::vector<std::string> topics;
  for (const Finding& finding : detection.findings) topics.push_back(finding.topic);
  return topics;
}

TEST(Detection, LearnsAnUnusualPl0) {
  const Detection detection = detect_example(
      Form::pl0, "--upper --words --else --chatty --stale --exit-zero --bits 16 --code-size 300 --levels 3");
  const forms::Dialect& dialect = detection.dialect;
  EXPECT_EQ(topics_of(detection), std::vector<std::string>());
  EXPECT_EQ(dialect.spelling.keywords, forms::Letters::upper);
  EXPECT_EQ(dialect.spelling.not_equal, "<>");
  EXPECT_TRUE(forms::standard_dialect(Form::pl0).constructs.within(dialect.constructs));
  EXPECT_TRUE(dialect.has(Construct::else_part));
  EXPECT_FALSE(dialect.has(Construct::modulo));
  EXPECT_EQ(dialect.answers.value, "Result: {value}");
  EXPECT_EQ(dialect.answers.prompts, std::vector<std::string>{"Enter a number:"});
  EXPECT_EQ(dialect.int_bits, 16);
  EXPECT_EQ(dialect.first_values, FirstValues::undefined);
  EXPECT_TRUE(dialect.trapped.has(ErrorKind::division));
  EXPECT_FALSE(dialect.trapped.has(ErrorKind::overflow));
  EXPECT_EQ(dialect.capacities.levels, 3);
  EXPECT_GT(dialect.capacities.tokens, 120);
  EXPECT_LT(dialect.capacities.tokens, 300);
}

TEST(Detection, LearnsNoFaultAsAHabit) {
  const Detection detection =
      detect_example(Form::pl0, "--fault precedence --fault grouping --fault wide-literal --fault less-equal");
  const forms::Dialect& dialect = detection.dialect;
  EXPECT_EQ(topics_of(detection), (std::vector<std::string>{"less-equal", "large literals"}));
  EXPECT_TRUE(forms::standard_dialect(Form::pl0).constructs.within(dialect.constructs));
  EXPECT_EQ(dialect.int_bits, 32);
  EXPECT_EQ(dialect.first_values, FirstValues::zero);
  EXPECT_EQ(dialect.capacities, Capacities());
}

TEST(Detection, HoldsOberonToItsRounding) {
  const Detection detection =
      detect_example(Form::oberon, "--builtin-io --no-outer --chatty --exit-zero --fault div-rounding");
  const forms::Dialect& dialect = detection.dialect;
  EXPECT_EQ(topics_of(detection), std::vector<std::string>{"division of negative numbers"});
  EXPECT_EQ(dialect.division.quotient, Rounding::down);
  EXPECT_EQ(dialect.spelling.output.line, "WriteInt({}); WriteLn");
  EXPECT_TRUE(dialect.has(Construct::record_copy));
  EXPECT_FALSE(dialect.has(Construct::outer_locals));
  EXPECT_FALSE(dialect.has(Construct::pointers));
  EXPECT_TRUE(dialect.trapped.has(ErrorKind::bounds));
}

TEST(Detection, ShowsTheSimplestQuestionIfNoneIsTaken) {
  for (const Answer& answer : {printed("no licence\n", 4), printed("no licence\n"), Answer{TimedOut{}, "no licence"}}) {
    std::size_t calls = 0;
    try {
      detect(Form::pl0, [&](const std::string&, const std::string&) { return ++calls, answer; });
      ADD_FAILURE() << "a dialect was detected";
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find("x := 71"), std::string::npos) << error.what();
      EXPECT_NE(std::string(error.what()).find("no licence"), std::string::npos) << error.what();
    }
    EXPECT_LE(calls, is<TimedOut>(answer.end) ? 7 : most_detection_calls);
  }
}

void expect_all_to_be_asked_but(forms::Constructs refused) {
  std::vector<detection::Row> rows = detection::basic_rows();
  for (const detection::Row& row : detection::further_rows()) rows.push_back(row);
  for (const Form form : {Form::pl0, Form::iso_pascal, Form::oberon, Form::c}) {
    forms::Dialect dialect = forms::standard_dialect(form);
    forms::Constructs known;
    for (const detection::Row& row : rows) {
      if (!row.asked.within(forms::possible_constructs(form) - refused)) continue;
      dialect.constructs = (known | row.asked) - row.without;
      const ast::Program program = detection::question_of("", {row.text_in(dialect)}).program;
      syntax::analyse(program);
      const forms::Constructs used = constructs_of(program, dialect);
      if (used.within(dialect.constructs) && row.asked.within(used)) known = known | row.asked;
    }
    // These two are asked with their width.
    dialect.constructs = known | refused | forms::Constructs{Construct::wide_int, Construct::unsigned_wide_int};
    EXPECT_EQ(untested(dialect), std::vector<std::string>()) << name_of(form);
  }
}

TEST(Questions, AskAboutEachConstructOfEachForm) { expect_all_to_be_asked_but({}); }
TEST(Questions, DoWithoutPrintingExpressions) { expect_all_to_be_asked_but({Construct::output_expressions}); }

}  // namespace
}  // namespace epl::props
