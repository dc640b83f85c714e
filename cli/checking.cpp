// The commands that judge the translation of given programs.
#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/dialects.h"
#include "cli/foreign_flags.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "support/text.h"
#include "syntax/export/reporting.h"

namespace epl::cli {

using props::Verdict;

namespace {

/// Our own translator would agree, which says nothing about the one that failed.
void require_its_translator(const Loaded& loaded, const Flags& flags) {
  if (!loaded.header || !loaded.header->labels.contains("foreign") || names_foreign_code(flags) || flags.mutant) return;
  const bool is_runner = loaded.header->labels.at("foreign") == "runner";
  throw InputError(fmt::format(
      "{} is a counterexample for a foreign {}, and epl runs no command that a file names. Give it again "
      "with {}, or try our own translator with 'epl check'",
      loaded.source.name(), is_runner ? "runner" : "translator", is_runner ? "--runner" : "--translator or --code"));
}

/// A question of the detection that was answered wrongly is a failure too.
void add_findings(props::Checked& checked, const props::Setting& setting) {
  const props::DialectRunner* const runner = as_dialect_runner(setting);
  for (std::size_t i = 0; runner != nullptr && i < runner->findings().size() && !checked.failure; ++i) {
    const props::Trial question = runner->trial_of(runner->findings()[i]);
    checked.failure = props::check(question.program, question.within(setting), question.inputs, nullptr).failure;
    if (!checked.failure) continue;
    checked.tally.disagreeing = 1;
    fmt::print(stderr, "epl: note: the failure is not in your program, but in a question about the dialect\n");
  }
}

Status check(const Flags& flags) {
  const Loaded loaded = load(flags.files.front(), flags, FromHeader::meaning);
  const std::vector<props::Input> inputs = about(loaded.source, [&] { return inputs_of(loaded, flags); });
  if (runs_a_command(flags)) hold_interrupts();
  props::Checked checked =
      about(loaded.source, [&] { return props::check(loaded.program, loaded.setting, inputs, nullptr); });
  add_findings(checked, loaded.setting);
  if (flags.json) {
    json::print_check({loaded.source, checked});
  } else {
    fmt::print("{}", summarise(checked, loaded.source));
  }
  if (flags.code && checked.failure && !flags.json)
    fmt::print("'epl prove' with the same files names the statement whose code goes wrong.\n");
  if (flags.code && loaded.program.header.empty() && !loaded.setting.target->has_main_storage())
    fmt::print(stderr, "epl: note: without a header, only how the code ends and what it writes are compared\n");
  if (loaded.goes_as_written && loaded.program.header.empty() &&
      (flags.runner || !loaded.setting.target->has_main_storage()) && syntax::uses_put(loaded.program))
    fmt::print(stderr,
               "epl: note: the command got the file as it is, so only how it ends and what it writes are compared\n");
  return status_of(verdict_of(checked.tally));
}

Status shrink(const Flags& flags) {
  Loaded loaded = load(flags.files.front(), flags, FromHeader::fault);
  require_its_translator(loaded, flags);
  const std::vector<props::Input> inputs = inputs_of(loaded, flags);
  const Language language =
      props::Campaign{loaded.setting, language_of(flags).features, language_of(flags).ints}.language();
  if (runs_a_command(flags)) hold_interrupts();
  const props::DialectRunner* const runner = as_dialect_runner(loaded.setting);
  proofs::Prover prover;
  const auto check_it = [&] {
    return props::check(loaded.program, loaded.setting, inputs, flags.no_proofs ? nullptr : &prover);
  };
  props::Checked checked = about(loaded.source, [&] {
    if (runner == nullptr)
      syntax::require_features(props::analyse_for(loaded.program, *loaded.setting.target), usable(language.features),
                               "the chosen language");
    // A saved size of memory would stop being tight as the program gets smaller, so it is the second choice.
    const std::optional<std::int64_t> saved = std::exchange(loaded.setting.options.memory, flags.memory);
    props::Checked first = check_it();
    if (first.failure || saved == flags.memory) return first;
    loaded.setting.options.memory = saved;
    return check_it();
  });
  const Verdict verdict = verdict_of(checked.tally);
  if (!checked.failure) {
    if (flags.json) json::print_shrunk(verdict, nullptr);
    fmt::print(stderr, "{}There is no failure to shrink.\n", summarise(checked, loaded.source));
    return status_of(verdict);
  }
  // What is shrunk and saved is the program as we print it.
  if (loaded.goes_as_written) {
    choose_subject(loaded.setting, flags);
    const props::Checked as_written = std::exchange(checked, about(loaded.source, check_it));
    if (!checked.failure) {
      if (flags.json) json::print_shrunk(verdict, nullptr);
      fmt::print(stderr, "{}It fails only as it is written, with its own names and layout, so it cannot be shrunk.\n",
                 summarise(as_written, loaded.source));
      return Status::fails;
    }
  }
  if (runner != nullptr && runner->command().file) {
    props::Case shown = runner->showing_its_result({loaded.program, checked.failure->input});
    loaded.program = std::move(shown.program);
    checked.failure->input = shown.input;
  }
  Progress progress;
  const props::ShrinkPlan budget{
      .budget = flags.budget,
      .interrupted = interrupts_for(flags),
      .jobs = [&] { return jobs_of(flags); },
      .progress = [&](std::size_t tokens) { progress.show(while_shrinking(tokens, loaded.setting.subject->calls())); }};
  const std::string origin =
      loaded.header ? loaded.header->origin : std::filesystem::path(loaded.source.name()).filename().string();
  const props::Counterexample small =
      props::make_counterexample(loaded.program, *checked.failure, loaded.setting, language, origin, budget);
  progress.clear();
  if (flags.json) {
    json::print_shrunk(verdict, &small);
  } else {
    fmt::print("{}", small.text);
    if (!small.failure.source.empty())
      fmt::print(stderr, "As the command gets it:\n\n{}\n", indent(small.failure.source, "    "));
    fmt::print(stderr, "Shrunk from {} tokens to {} in {}{}.\n", small.tokens_before, small.tokens,
               counted(small.shrink_calls, "check"), small.fully_shrunk ? "" : ", and stopped early");
  }
  return Status::fails;
}

Status replay(const Flags& flags) {
  proofs::Prover prover;
  std::vector<json::FileCheck> checks;
  Verdict verdict = Verdict::agree;
  for (const std::string& path : flags.files) {
    const Loaded loaded = load(path, flags, FromHeader::fault);
    if (!loaded.header) {
      throw Refusal(loaded.source.render(
          {Position{}, "there is no '// epl-counterexample' header; 'epl check' takes any program"}, "error"));
    }
    require_its_translator(loaded, flags);
    const props::Header header{loaded.setting, input_of(loaded, flags), "", loaded.header->refuted_by_proof};
    if (runs_a_command(flags)) hold_interrupts();
    const props::Checked checked = about(
        loaded.source, [&] { return props::replay(loaded.program, header, flags.no_proofs ? nullptr : &prover); });
    if (verdict != Verdict::disagree && verdict_of(checked.tally) != Verdict::agree)
      verdict = verdict_of(checked.tally);
    if (flags.json) {
      checks.push_back({loaded.source, checked});
    } else {
      fmt::print("{}", summarise(checked, loaded.source));
    }
  }
  if (flags.json) json::print_replay(checks, verdict);
  return status_of(verdict);
}

}  // namespace

void add_checking_commands(CLI::App& app, Flags& flags) {
  Command(app, flags, "check", check, "Test a compiler on one program",
          "epl check examples/factorial.epl\nepl check examples/factorial.epl --input 3 --mutant store-uses-level")
      .files("The program")
      .semantics()
      .mutant()
      .foreign(true)
      .runner()
      .input()
      .seed()
      .text("--out", "DIR", flags.out, "Where a detected dialect is saved (default: counterexamples)")
      .number("--count", flags.count, "How many inputs to try without --input (default: 24)", 10'000);
  Command(app, flags, "shrink", shrink, "Print the smallest program found with the same failure",
          "epl shrink examples/tree.epl --mutant new-takes-one-cell > small.epl")
      .files("The program or counterexample")
      .semantics()
      .mutant()
      .foreign(false)
      .runner()
      .proofs()
      .input()
      .seed()
      .language()
      .budget()
      .jobs();
  Command(app, flags, "replay", replay, "Check saved counterexamples again",
          "epl replay props/regressions/stride-is-one.epl")
      .files("The counterexamples", -1)
      .semantics()
      .mutant()
      .foreign(true)
      .runner()
      .proofs();
}

}  // namespace epl::cli
