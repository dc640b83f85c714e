#include <fmt/core.h>

#include "cli/campaigns.h"
#include "cli/foreign_flags.h"
#include "cli/loading.h"
#include "cli/research/research.h"
#include "props/research/export_file.h"
#include "props/research/shard_json.h"
#include "support/files.h"

namespace epl::cli {
namespace {

Status merge_experiment(const std::vector<Source>& files, const Flags& flags, const std::optional<std::string>& csv) {
  std::vector<experiments::ResultsFile> shards;
  for (const Source& file : files) shards.push_back(results_in(file));
  const experiments::Results whole = experiments::merge(std::move(shards));
  const std::filesystem::path wanted =
      experiments::output_path(flags.out.value_or(std::string(default_results)), default_results);
  const std::optional<std::filesystem::path> table = csv_path(csv);
  const std::filesystem::path file = write_new_file(wanted, json_lines(whole));
  if (file != wanted)
    fmt::print(stderr, "epl: warning: '{}' is there already, so this is '{}'\n", wanted.string(), file.string());
  write_csv(whole, table);
  print_results(whole, file, flags);
  return Status::holds;
}

/// Which failures count as one fault depends on those before them, so those of several shards are sorted anew.
void sort_failures_anew(const experiments::CampaignShards& read, props::CampaignResult& result, const Flags& flags) {
  props::Campaign own = read.campaign();
  own.setting.subject = props::own_translator();
  choose_subject(own.setting, flags);
  if (!read.campaign().setting.subject->runs_programs()) own.setting.subject = props::refusing(own.setting.subject);
  std::optional<std::string> obstacle = read.difference_from(own);
  if (obstacle) obstacle = "this is not the campaign of the shards: " + *obstacle;
  if (read.campaign().setting.subject != props::own_translator() && !runs_a_command(flags))
    obstacle = "merge was not given the --translator or --runner, --emit and --timeout of the shards";
  if (!obstacle) {
    own.interrupted = [&result, asked = interrupts_for(flags)] {
      return result.interrupted = result.interrupted || asked();
    };
    std::optional<std::vector<props::Counterexample>> sorted = counterexamples_at(own, result.failing_indices);
    if (sorted && !sorted->empty() && !own.interrupted()) {
      result.counterexamples = std::move(*sorted);
      return;
    }
    obstacle = own.interrupted() ? "merge was interrupted" : "one of them did not fail again";
  }
  fmt::print(stderr, "epl: warning: the failures stay sorted into faults as each shard has them, because {}\n",
             *obstacle);
}

Status merge_campaign(const std::vector<Source>& files, const Flags& flags) {
  experiments::CampaignShards read;
  for (const Source& file : files) about(file, [&] { read.add(file); });
  props::CampaignResult result = props::merge(read.campaign(), read.shards());
  CounterexampleFolder folder(flags, read.campaign());
  const auto has_failed = [](const props::CampaignShard& shard) { return !shard.result.counterexamples.empty(); };
  if (read.campaign().keep_going && std::ranges::count_if(read.shards(), has_failed) > 1)
    sort_failures_anew(read, result, flags);
  return conclude(read.campaign(), result, folder, flags);
}

Status merge(const Flags& flags, const std::optional<std::string>& csv) {
  std::vector<Source> files;
  for (const std::string& path : flags.files) files.push_back(experiments::read_large_source(path));
  const auto results = std::ranges::find_if(files, experiments::holds_results);
  const auto other = std::ranges::find_if_not(files, experiments::holds_results);
  if (other == files.end()) return merge_experiment(files, flags, csv);
  if (results != files.end())
    throw InputError(
        fmt::format("'{}' holds an experiment's results, but '{}' does not", results->name(), other->name()));
  if (csv) throw InputError("--csv needs the results of an experiment");
  return merge_campaign(files, flags);
}

}  // namespace

void add_merge_command(CLI::App& app, Flags& flags) {
  const auto csv = std::make_shared<std::optional<std::string>>();
  Command(
      app, flags, "merge", [csv](const Flags& given) { return merge(given, *csv); },
      "Join the shards of a campaign or an experiment",
      "for i in 0 1 2; do epl campaign --seed 1 --shard $i/3 --json > shard-$i.json; done; epl merge shard-*.json\n"
      "epl merge results-*-of-3.jsonl --out merged.jsonl")
      .files("Each shard: a campaign's --json output, or an experiment's results", -1)
      .foreign(false)
      .runner()
      .text("--out", "PATH", flags.out, "The folder for counterexamples, or the file for results")
      .text("--csv", "FILE", *csv, "Also write an experiment's results as CSV");
}

}  // namespace epl::cli
