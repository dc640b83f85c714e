// The commands that make their own programs, and the catalogue that campaigns are tried against.
#include <fmt/core.h>
#include <unistd.h>

#include <random>
#include <thread>

#include "cli/commands.h"
#include "cli/foreign_flags.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/summary.h"
#include "props/foreign/foreign.h"
#include "props/language.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/printer.h"

namespace epl::cli {
namespace {

namespace fs = std::filesystem;

props::Campaign campaign_of(const Flags& flags, std::int64_t default_count) {
  props::Campaign plan{.setting = setting_of(flags),
                       .features = language_of(flags).features,
                       .literals = language_of(flags).ints,
                       .seed = flags.seed ? *flags.seed : std::random_device{}(),
                       .count = static_cast<std::uint64_t>(flags.count.value_or(default_count)),
                       .size = static_cast<int>(flags.size.value_or(props::default_size))};
  props::require_programs(plan.language(), *plan.setting.target);
  return plan;
}

/// Nothing if it cannot be written. The whole file then goes to standard error, so that it is not lost.
std::optional<fs::path> save(const props::Counterexample& found, const fs::path& folder,
                             const props::Campaign& campaign) {
  const std::string& mutant = campaign.setting.options.mutant;
  const std::string_view subject = campaign.setting.foreign ? way_in(*campaign.setting.foreign)
                                   : mutant.empty()         ? campaign.setting.target->name()
                                                            : mutant;
  try {
    fs::create_directories(folder);
    return write_new_file(folder / fmt::format("{}-{}-{}.epl", subject, campaign.seed, found.index), found.text);
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "epl: error: {}\nThis is the counterexample:\n{}", error.what(), found.text);
    return std::nullopt;
  }
}

Status generate(const Flags& flags) {
  const props::Campaign plan = campaign_of(flags, 1);
  if (flags.out) require_writable_folder(*flags.out);
  if (!flags.seed && !flags.json) fmt::print(stderr, "seed {}\n", plan.seed);
  std::vector<std::string> items;
  for (std::uint64_t index = 0; index < plan.count; ++index) {
    std::string item = syntax::print(props::program_at(plan.language(), {plan.seed, index, plan.size}));
    if (flags.out) {
      fs::create_directories(*flags.out);
      item =
          write_new_file(fs::path(*flags.out) / fmt::format("program-{}-{:06}.epl", plan.seed, index), item).string();
    }
    if (flags.json) {
      items.push_back(item);
    } else if (!flags.out) {
      fmt::print("{}{}", plan.count > 1 ? fmt::format("// program {}\n", index) : "", item);
    }
  }
  if (flags.json) {
    json::print_generated(plan.seed, flags.out ? "files" : "programs", items);
  } else if (flags.out) {
    fmt::print("Wrote {} to {}\n", counted(plan.count, "program"), *flags.out);
  }
  return Status::holds;
}

Status campaign(const Flags& flags) {
  props::Campaign plan = campaign_of(flags, flags.time                  ? std::numeric_limits<std::int64_t>::max()
                                            : names_foreign_code(flags) ? 1000
                                                                        : 10'000);
  if (flags.time) plan.time = std::chrono::duration<double>(*flags.time);
  plan.proofs = !flags.no_proofs;
  plan.jobs = static_cast<unsigned>(flags.jobs.value_or(std::max(1U, std::thread::hardware_concurrency())));
  const fs::path folder = flags.out.value_or("counterexamples");
  require_writable_folder(folder);
  plan.keep_going = flags.keep_going;
  plan.interrupted = interrupts_for(plan.setting);
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  plan.progress = [&](const props::Tally& tally) {
    const std::string goal = flags.time && !flags.count ? "" : fmt::format(" of {}", plan.count);
    if (on_terminal)
      fmt::print(stderr, "\r{}{} programs, {}\x1b[K", tally.programs, goal,
                 plan.setting.foreign ? counted(tally.disagreeing, "failure")
                                      : counted(tally.obligations, "obligation") + " proved");
  };

  const props::CampaignResult result = props::run_campaign(plan);
  if (on_terminal) fmt::print(stderr, "\r\x1b[K");
  // A campaign that was cut off has not passed.
  const bool unfinished = result.interrupted && !result.counterexample;
  const props::Verdict verdict = unfinished ? props::Verdict::inconclusive : verdict_of(result.tally);
  const std::vector<props::Counterexample> found = result.counterexamples();
  std::vector<std::optional<fs::path>> saved;
  for (const props::Counterexample& each : found) saved.push_back(save(each, folder, plan));
  if (flags.json) {
    json::print_campaign(plan, result, verdict, saved);
    return status_of(verdict);
  }
  fmt::print("{}", summarise(plan, result, verdict));
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (plan.keep_going) fmt::print("\n== Fault {} of {}: {}\n", i + 1, found.size(), found[i].fault);
    fmt::print("\n{}", summarise(found[i]));
    if (saved[i])
      fmt::print("\nReplay it with: epl replay {}{}\n", shell_quoted(saved[i]->string()), foreign_flags_again(flags));
  }
  return status_of(verdict);
}

}  // namespace

void add_campaign_commands(CLI::App& app, Flags& flags) {
  constexpr std::int64_t most_jobs = 1024;
  Command(app, flags, "generate", generate, "Print a random program, or write many",
          "epl generate --seed 7 --language procedures\nepl generate --count 100 --without pointers,get --out programs")
      .semantics()
      .generation()
      .number("--count", flags.count, "How many programs (default: 1)")
      .text("--out", "DIR", flags.out, "Write them as files in this folder");
  Command(app, flags, "campaign", campaign, "Generate, check and prove programs, and shrink the first failure",
          "epl campaign --count 10000 --booleans sequential\nepl campaign --mutant printed-missing-load --seed 1")
      .semantics()
      .mutant()
      .foreign(false)
      .runner()
      .proofs()
      .flag("--keep-going", flags.keep_going, "Go on after a failure, and keep a counterexample for each fault")
      .generation()
      .time()
      .number("--count", flags.count, "How many programs (default: 10000; foreign code: 1000; no limit with --time)")
      .number("--jobs", flags.jobs, "Threads (default: one for each core)", most_jobs)
      .text("--out", "DIR", flags.out, "Where a counterexample is saved (default: counterexamples)");
}

}  // namespace epl::cli
