// The commands that make their own programs.
#include "cli/campaigns.h"

#include <fmt/core.h>

#include <random>

#include "cli/commands.h"
#include "cli/dialects.h"
#include "cli/foreign_flags.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/printer.h"

namespace epl::cli {
namespace {

namespace fs = std::filesystem;

struct StrategyFlags {
  std::optional<std::string> generator;
  std::vector<std::string> oracles;
  bool prove = false;
  std::optional<std::string> shard;
};

void say_what_is_dropped(const props::Campaign& plan, const Flags& flags) {
  std::vector<std::string> dropped;
  for (const Feature feature : (usable(plan.features) - usable(plan.language().features)).list())
    dropped.emplace_back(name_of(feature));
  if (dropped.empty()) return;
  fmt::print(stderr, "epl: note: of the set {}, the target {}{} drops: {}\n", flags.language,
             plan.setting.target->name(), flags.emit ? " with the form " + *flags.emit : "", join(dropped, ", "));
}

props::Campaign campaign_of(const Flags& flags, const StrategyFlags& own, std::int64_t default_count) {
  props::Campaign plan{.setting = setting_of(flags),
                       .features = language_of(flags).features,
                       .literals = language_of(flags).ints,
                       .seed = flags.seed ? *flags.seed : std::random_device{}(),
                       .count = static_cast<std::uint64_t>(flags.count.value_or(default_count)),
                       .size = static_cast<int>(flags.size.value_or(props::default_size))};
  if (flags.time) plan.time = std::chrono::duration<double>(*flags.time);
  plan.proofs = !flags.no_proofs;
  plan.keep_going = flags.keep_going;
  plan.shrink_budget = flags.budget;
  if (own.generator) plan.generator = props::policy_named(*own.generator);
  if (!own.oracles.empty()) plan.oracles = props::oracles_named(join(own.oracles, "+"));
  if (names_foreign_code(flags) && !own.oracles.empty() && (plan.oracles.retrieve || plan.oracles.addresses))
    throw InputError("foreign code gives no map, which the oracles retrieve and addresses need");
  plan.oracles.validation = plan.oracles.validation || own.prove;
  if (flags.invalid && (flags.mutant || own.prove || !own.oracles.empty()))
    throw InputError("--invalid asks only whether a program is refused, so it takes no --mutant, --oracle or --prove");
  if (own.shard) plan.shard = props::shard_named(*own.shard);
  if (own.shard && !flags.seed) throw InputError("--shard needs --seed, with the same value for all shards");
  props::require_runnable(plan);
  if (flags.language != "full" && !has_dialect(flags)) say_what_is_dropped(plan, flags);
  return plan;
}

/// `generate` has no command to ask, so its dialect is the given or the standard one.
props::Campaign campaign_to_print(Flags flags, const StrategyFlags& own) {
  if (!has_dialect(flags)) return campaign_of(flags, own, 1);
  const forms::Dialect dialect =
      flags.dialect ? *given_dialect(flags) : forms::standard_dialect(syntax::form_named(*flags.emit));
  flags.emit = flags.dialect = std::nullopt;
  props::Campaign plan = campaign_of(flags, own, 1);
  plan.setting.subject =
      props::dialect_runner({"false", dialect.form}, {props::without_features(dialect, full_features - plan.features)});
  return plan;
}

Status generate(const Flags& flags, const StrategyFlags& own) {
  props::Campaign plan = campaign_to_print(flags, own);
  if (flags.invalid) plan.setting.subject = props::refusing(plan.setting.subject);
  const props::Supply supply = plan.supply();
  const std::string extension = fs::path(plan.setting.subject->file_name()).extension().string();
  if (flags.out) require_writable_folder(*flags.out);
  if (!flags.seed && !flags.json) fmt::print(stderr, "seed {}\n", plan.seed);
  std::vector<std::string> items;
  for (std::uint64_t index = 0; index < plan.count; ++index) {
    const props::Trial trial = plan.setting.subject->trial(plan.setting, supply, index);
    const props::Setting setting = trial.within(plan.setting);
    std::string item = setting.subject->text_of(trial.program, setting);
    if (flags.out) {
      fs::create_directories(*flags.out);
      item = write_new_file(fs::path(*flags.out) / fmt::format("program-{}-{:06}{}", plan.seed, index, extension), item)
                 .string();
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

Status campaign(const Flags& flags, const StrategyFlags& own) {
  props::Campaign plan = campaign_of(flags, own,
                                     flags.time                  ? std::numeric_limits<std::int64_t>::max()
                                     : names_foreign_code(flags) ? 1000
                                                                 : 10'000);
  if (flags.invalid) plan.setting.subject = props::refusing(plan.setting.subject);
  plan.jobs = jobs_of(flags);
  CounterexampleFolder folder(flags, plan);
  plan.interrupted = interrupts_for(flags);
  Progress progress;
  std::optional<std::size_t> shrinking;
  plan.shrinking = [&](std::size_t tokens) { shrinking = tokens; };
  plan.failed = [&](const props::Failure& failure, const std::string& text, std::uint64_t index) {
    progress.say(fmt::format("program {} fails. {}", index, first_sight(failure, text)));
  };
  plan.progress = [&](const props::Tally& tally) {
    if (const std::optional<std::size_t> tokens = std::exchange(shrinking, std::nullopt))
      return progress.show(while_shrinking(*tokens, plan.setting.subject->calls()));
    const std::string goal =
        flags.time && !flags.count ? "" : fmt::format(" of {}", plan.indices().end - plan.indices().first);
    progress.show(fmt::format("{}{} programs, {}", tally.programs, goal,
                              runs_a_command(flags) ? fmt::format("{}, {}", counted(tally.disagreeing, "failure"),
                                                                  counted(plan.setting.subject->calls(), "call"))
                                                    : counted(tally.obligations, "obligation") + " proved"));
  };
  plan.found = [&](const props::Counterexample& found) {
    const std::string_view replacing = folder.has_one_for(found.fault) ? ", in place of a larger one" : "";
    if (const std::optional<fs::path> file = folder.save(found).counterexample)
      progress.say(fmt::format("saved {}{}: {}", file->string(), replacing, found.fault));
  };
  const props::CampaignResult result = props::run_campaign(plan);
  progress.clear();
  return conclude(plan, result, folder, flags);
}

}  // namespace

Status conclude(const props::Campaign& plan, const props::CampaignResult& result, CounterexampleFolder& folder,
                const Flags& flags) {
  const props::Verdict verdict = result.verdict();
  const std::vector<props::Counterexample>& found = result.counterexamples;
  std::vector<SavedFiles> saved;
  for (const props::Counterexample& each : found) saved.push_back(folder.save(each));
  if (flags.json) {
    json::print_campaign(plan, result, verdict, saved);
    return status_of(verdict);
  }
  fmt::print("{}", summarise(plan, result, verdict));
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (plan.keep_going) fmt::print("\n== Fault {} of {}: {}\n", i + 1, found.size(), found[i].fault);
    fmt::print("\n{}{}", summarise(found[i]), how_to_replay(saved[i], flags));
  }
  if (!found.empty() && runs_a_command(flags)) fmt::print("{}", what_next(plan, result));
  return status_of(verdict);
}

void add_campaign_commands(CLI::App& app, Flags& flags) {
  const auto own = std::make_shared<StrategyFlags>();
  const std::string generators =
      "directed (the default), uniform, swarm, ordinary, or the themes sizes, values, spelling or optimisers; "
      "+CHOICE=N sets one of its choices";
  Command(
      app, flags, "generate", [own](const Flags& given) { return generate(given, *own); },
      "Print a random program, or write many",
      "epl generate --seed 7 --language procedures\nepl generate --count 100 --without pointers,get --out programs")
      .semantics()
      .generation()
      .text("--generator", "NAME", own->generator, generators)
      .text("--emit", "FORM", flags.emit, "Print the programs of a campaign in this language",
            {"pl0", "iso-pascal", "oberon", "c"})
      .dialect()
      .flag("--invalid", flags.invalid, "Each program breaks one rule of its language")
      .number("--count", flags.count, "How many programs (default: 1)")
      .text("--out", "DIR", flags.out, "Write them as files in this folder");
  Command(
      app, flags, "campaign", [own](const Flags& given) { return campaign(given, *own); },
      "Test a compiler on random programs, and shrink the first that fails",
      "epl campaign --emit c --runner 'tcc -run {}' --count 100 --seed 1\nepl campaign --count 10000 --booleans "
      "sequential\nepl campaign "
      "--mutant printed-missing-load --seed 1")
      .semantics()
      .mutant()
      .foreign(false)
      .runner()
      .proofs()
      .flag("--keep-going", flags.keep_going, "Go on after a failure, and keep a counterexample for each fault")
      .flag("--invalid", flags.invalid, "Each program breaks one rule of its language, and must be refused")
      .generation()
      .text("--generator", "NAME", own->generator, generators)
      .list("--oracle", own->oracles, "Of result, retrieve, addresses and validation (default: retrieve,addresses)")
      .flag("--prove", own->prove, "Also validate the whole translation of each program")
      .text("--shard", "I/N", own->shard, "Run only this part of the programs, for 'epl merge'; I counts from 0")
      .time()
      .budget()
      .number("--count", flags.count,
              "How many programs (default: 10000; 1000 for your compiler; no limit with --time)")
      .jobs()
      .text("--out", "DIR", flags.out, "Where a counterexample is saved (default: counterexamples)");
}

}  // namespace epl::cli
