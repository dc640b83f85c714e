#include "props/research/experiment.h"

#include <fmt/core.h>

#include "cli/foreign_flags.h"
#include "cli/interrupt.h"
#include "cli/loading.h"
#include "cli/progress.h"
#include "cli/research/research.h"
#include "cli/settings.h"
#include "cli/summary.h"
#include "props/research/export_file.h"
#include "props/research/provenance.h"
#include "props/research/report/analysis.h"
#include "support/files.h"
#include "support/text.h"

namespace epl::cli {
namespace {

struct ExperimentFlags {
  experiments::Request request;
  std::optional<std::string> file;
  std::optional<std::int64_t> trials;
  std::optional<std::string> shard;
  std::optional<std::string> csv;
};

constexpr std::string_view fault_mark = "{fault}";

/// All flags that say what is judged.
std::string command_of(const Flags& flags) {
  if (flags.runner.value_or(flags.translator.value_or("")).find(fault_mark) == std::string::npos)
    throw InputError("the command needs {fault}, which stands for each name of --mutants in turn");
  std::string text = foreign_flags_again(flags);
  for (const auto& [flag, value] : {std::pair{"emit", flags.emit},
                                    {"dialect", flags.dialect},
                                    {"target", flags.target},
                                    {"booleans", flags.booleans}})
    text += value ? fmt::format(" --{} {}", flag, shell_quoted(*value)) : "";
  return std::string(trim(text));
}

experiments::Plan plan_of(const Flags& flags, const ExperimentFlags& own) {
  experiments::Request request = own.request;
  if (!runs_a_command(flags) && (flags.emit || flags.dialect || flags.timeout || flags.booleans))
    throw InputError("--emit, --dialect, --timeout and --booleans are for the command of --translator or --runner");
  request.target = flags.target;
  request.trials = own.trials;
  request.count = flags.count;
  request.seed = flags.seed;
  if (own.file) {
    const Source file = read_source(*own.file);
    if (experiments::holds_results(file))
      throw InputError(fmt::format("'{}' holds results; to go on with them, name the file with --out", file.name()));
    request = about(file, [&] { return with_file(request, file); });
  }
  if (runs_a_command(flags)) request.command = command_of(flags);
  return plan_for(request);
}

experiments::Mutants mutants_of(const experiments::Plan& plan, const Flags& flags) {
  experiments::Mutants mutants;
  for (const std::string& name : plan.mutants) {
    if (!runs_a_command(flags)) {
      mutants.push_back(props::setting_for(name));
      continue;
    }
    Flags switched = flags;
    switched.out.reset();
    switched.language = plan.language;
    switched.without = plan.without;
    std::string& line = switched.runner ? *switched.runner : *switched.translator;
    // A switch may start with a minus, which a file's name must not.
    const std::string word = name.starts_with('-') ? "'" + shell_quoted(" " + name).substr(2) : shell_quoted(name);
    for (std::size_t at = line.find(fault_mark); at != std::string::npos; at = line.find(fault_mark, at + word.size()))
      line.replace(at, fault_mark.size(), word);
    mutants.push_back(setting_of(switched));
  }
  require_runnable(plan, mutants);
  return mutants;
}

Status experiment(const Flags& flags, const ExperimentFlags& own) {
  const props::Shard shard = own.shard ? props::shard_named(*own.shard) : props::Shard{};
  const experiments::Heading heading{plan_of(flags, own), shard, std::string(experiments::built_commit())};
  const experiments::Mutants mutants = mutants_of(heading.plan, flags);
  const std::string name =
      own.shard ? fmt::format("results-{}-of-{}.jsonl", shard.index, shard.count) : std::string(default_results);
  const std::filesystem::path file = experiments::output_path(flags.out.value_or(name), name);
  const std::optional<std::filesystem::path> csv = csv_path(own.csv);
  hold_interrupts();
  experiments::Journal journal(file, heading);

  const std::size_t earlier = journal.results().trials.size();
  const std::size_t total = earlier + journal.results().missing().size();
  if (!flags.json) {
    fmt::print("{}, each cut off after {}{}\n", counted(total, "trial"), counted(heading.plan.count, "program"),
               earlier > 0 ? fmt::format("; {} of them done before", earlier) : "");
    (void)std::fflush(stdout);
  }
  Progress progress;
  const auto show = [&](std::size_t done) { progress.show(fmt::format("{} of {} trials", done, total)); };
  const unsigned jobs = jobs_of(flags);
  run_missing_trials(journal, mutants, {jobs, show, interrupts_for(flags)});
  progress.clear();

  write_csv(journal.results(), csv);
  print_results(journal.results(), file, flags);
  return journal.results().missing().empty() ? Status::holds : Status::inconclusive;
}

}  // namespace

void print_results(const experiments::Results& results, const std::filesystem::path& file, const Flags& flags) {
  if (flags.json) return fmt::print("{}", status_json(results, file));
  fmt::print("{}", overview(results));
  const std::string name = shell_quoted(file.string());
  if (const std::size_t missing = results.missing().size(); missing > 0) {
    fmt::print("Interrupted: {} lacks {}. The same command goes on from here.\n", name, counted(missing, "trial"));
  } else if (results.heading.shard.count > 1) {
    fmt::print("Shard {} is in {}. Join all shards with: epl merge FILE…\n", name_of(results.heading.shard), name);
  } else {
    fmt::print("See the results with: epl report {}\n", name);
  }
}

void add_experiment_command(CLI::App& app, Flags& flags) {
  constexpr std::int64_t most_jobs = 1024;
  const auto own = std::make_shared<ExperimentFlags>();
  experiments::Request& request = own->request;
  Command(
      app, flags, "experiment", [own](const Flags& given) { return experiment(given, *own); },
      "Compare strategies: run each against each mutant, several times",
      "epl experiment && epl report\nepl experiment --generators swarm,directed --sizes 10,40 --cross --out "
      "cross.jsonl\n"
      "for i in 0 1 2; do epl experiment --shard $i/3; done")
      .text("file", "FILE", own->file, "An experiment file. Flags come before what it says")
      .list("--mutants,--mutant", request.mutants,
            "The faulty translators (default: all of the target), or what stands for {fault} in your command")
      .foreign(false)
      .runner()
      .text("--booleans", "MODE", flags.booleans, "How your command's 'and' and 'or' evaluate (default: strict)",
            {"strict", "sequential"})
      .list("--generators,--generator", request.generators,
            "As for a campaign, such as directed, ordinary or uniform; +CHOICE=N sets one of its choices")
      .list("--oracles,--oracle", request.oracles, "Of result, retrieve, addresses and validation; + joins some to one")
      .list("--sizes,--size", request.sizes, "About how many statements a program has")
      .flag("--cross", request.cross, "Run all combinations, and not one factor at a time from the first of each list")
      .flag("--prove", request.prove, "Add full validation to the oracles")
      .number("--trials", own->trials,
              fmt::format("For each mutant and strategy (default: {})", experiments::default_trials))
      .number("--count", flags.count,
              fmt::format("The programs after which a trial is cut off (default: {})", experiments::default_cut_off))
      .seed()
      .text("--language", "SET", request.language, "procedures, data, blocks, csc488 or full (the default)")
      .list("--without", request.without, "Features to leave out")
      .number("--jobs", flags.jobs, "Threads (default: one for each core)", most_jobs)
      .text("--shard", "I/N", own->shard, "Run only this part of the trials; I counts from 0")
      .text("--out", "FILE", flags.out, "The results, which are continued if they are there (default: results.jsonl)")
      .text("--csv", "FILE", own->csv, "Also write the results as CSV");
}

}  // namespace epl::cli
