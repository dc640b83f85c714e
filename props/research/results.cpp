#include "props/research/results.h"

#include <fmt/core.h>

#include <algorithm>

#include <fstream>
#include <set>
#include <sstream>

#include "props/research/json_fields.h"
#include "support/files.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

constexpr std::string_view results_format = "epl-results";
constexpr std::uint64_t results_version = 1;

/// All that two parts of one experiment have in common.
Json identity(const Heading& heading) {
  const Plan& plan = heading.plan;
  std::vector<std::string> strategies;
  for (const props::Strategy& strategy : plan.strategies) strategies.push_back(name_of(strategy));
  Json common{{"commit", heading.commit}, {"seed", plan.seed},         {"trials", plan.trials},
              {"count", plan.count},      {"language", plan.language}, {"without", plan.without},
              {"strategies", strategies}, {"mutants", plan.mutants}};
  if (!plan.command.empty()) common["command"] = plan.command;
  return common;
}

Heading read_heading(const Fields& fields) {
  if (!fields.has("format") || fields.text("format") != results_format)
    throw InputError("this is not the first line of an experiment's results");
  fields.require_version("a results file", results_version);
  Plan plan{fields.words("mutants"), {},
            fields.count("trials"),  fields.count("count"),
            fields.count("seed"),    fields.text("language"),
            fields.words("without")};
  for (const std::string& name : fields.words("strategies")) plan.strategies.push_back(props::strategy_named(name));
  if (fields.has("command")) plan.command = fields.text("command");
  require_sound(plan);
  return {plan, props::shard_named(fields.text("shard")), fields.text("commit")};
}

TrialId read_id(const Fields& fields, const Heading& heading) {
  const Plan& plan = heading.plan;
  const auto place = [](const auto& list, const auto& item) {
    return static_cast<std::size_t>(std::ranges::find(list, item) - list.begin());
  };
  const TrialId id{fields.count("trial"), place(plan.mutants, fields.text("mutant")),
                   place(plan.strategies, props::strategy_named(fields.text("strategy")))};
  if (id.repetition >= plan.trials || id.mutant == plan.mutants.size() || id.strategy == plan.strategies.size() ||
      plan.shard_of(id, heading.shard.count) != heading.shard || fields.count("seed") != plan.seed_of(id) ||
      fields.text("commit") != heading.commit) {
    throw InputError("this trial is not of the experiment that the first line describes");
  }
  return id;
}

Trial read_trial(const Fields& fields, const Heading& heading) {
  if (fields.has("format")) throw InputError("a second results file starts here; join shards with 'epl merge'");
  Trial trial{read_id(fields, heading), fields.count("seed"),         fields.text("machine"),
              fields.count("programs"), fields.count("inconclusive"), fields.amount("cpu_seconds")};
  const Fields features = fields.object("features");
  for (const std::string& name : features.keys()) trial.features[name] = features.count(name);
  const bool censored = fields.truth("censored");
  if (trial.programs == 0 || trial.programs > heading.plan.count || (censored && trial.programs < heading.plan.count))
    throw InputError(fmt::format("'programs' does not fit the cut-off of {}", heading.plan.count));
  if (censored) return trial;
  trial.finding = {fields.text("failure"),       fields.count("tokens_before"),   fields.count("tokens"),
                   fields.count("shrink_calls"), fields.amount("shrink_seconds"), fields.truth("fully_shrunk"),
                   fields.text("counterexample")};
  return trial;
}

}  // namespace

std::vector<TrialId> Results::missing() const {
  std::set<TrialId> done;
  for (const Trial& trial : trials) done.insert(trial.id);
  std::vector<TrialId> wanted = heading.plan.trials_of(heading.shard);
  std::erase_if(wanted, [&](TrialId id) { return done.contains(id); });
  return wanted;
}

std::string heading_line(const Heading& heading) {
  Json line{{"format", results_format}, {"format_version", results_version}, {"shard", name_of(heading.shard)}};
  line.update(identity(heading));
  return json_line(line);
}

std::string trial_line(const Heading& heading, const Trial& trial) {
  Json line{{"mutant", heading.plan.mutants.at(trial.id.mutant)},
            {"strategy", name_of(heading.plan.strategies.at(trial.id.strategy))},
            {"trial", trial.id.repetition},
            {"seed", trial.seed},
            {"commit", heading.commit},
            {"machine", trial.machine},
            {"censored", !trial.finding},
            {"programs", trial.programs},
            {"inconclusive", trial.inconclusive},
            {"cpu_seconds", trial.cpu_seconds},
            {"features", trial.features}};
  if (const std::optional<Finding>& found = trial.finding) {
    line.update({{"failure", found->failure},
                 {"tokens_before", found->tokens_before},
                 {"tokens", found->tokens},
                 {"shrink_calls", found->shrink_calls},
                 {"shrink_seconds", found->shrink_seconds},
                 {"fully_shrunk", found->fully_shrunk},
                 {"counterexample", found->counterexample}});
  }
  return json_line(line);
}

std::string json_lines(const Results& results) {
  std::string text = heading_line(results.heading);
  for (const Trial& trial : results.trials) text += trial_line(results.heading, trial);
  return text;
}

std::string status_json(const Results& results, const std::filesystem::path& file) {
  const std::size_t missing = results.missing().size();
  return json_line(
      {{"file", file.string()},
       {"shard", name_of(results.heading.shard)},
       {"trials", results.trials.size()},
       {"censored", std::ranges::count_if(results.trials, [](const Trial& each) { return !each.finding; })},
       {"missing", missing},
       {"interrupted", missing > 0},
       {"format_version", results_version}});
}

Source read_large_source(const std::string& path) {
  constexpr std::uintmax_t largest = std::uintmax_t{2} << 30U;
  std::error_code no_file;
  const std::uintmax_t size = std::filesystem::file_size(path, no_file);
  if (no_file || size <= file_size_limit) return read_source(path);
  try {
    if (size > largest) throw InputError("it is larger than the limit of 2 GiB");
    std::ostringstream bytes;
    if (!(bytes << std::ifstream(path, std::ios::binary).rdbuf())) throw InputError("it does not open");
    return {path, decode(bytes.str())};
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read '{}': {}", path, error.what()));
  }
}

bool holds_results(const Source& source) {
  const std::string_view text = trim(source.text());
  const std::string_view first_line = text.substr(0, text.find('\n'));
  return text.starts_with('{') && first_line.find(fmt::format("\"{}\"", results_format)) != std::string_view::npos;
}

Results read_results(const Source& source) {
  std::optional<Results> results;
  std::set<TrialId> seen;
  const std::string_view text = source.text();
  for (const std::string_view raw : split(text, '\n')) {
    const std::string_view line = trim(raw);
    if (line.empty()) continue;
    const auto offset = static_cast<std::size_t>(line.data() - text.data());
    const bool unended = text.find('\n', offset) == std::string_view::npos;
    if (results && unended && line.starts_with('{') && !Json::accept(line)) break;
    const Json object = parse_json(line, offset);
    try {
      if (!results) {
        results = Results{read_heading(Fields(object)), {}};
      } else if (!seen.insert(results->trials.emplace_back(read_trial(Fields(object), results->heading)).id).second) {
        throw InputError("this trial is repeated");
      }
    } catch (const InputError& error) {
      throw InputError(error.what(), position_at(offset));
    }
  }
  if (!results) throw InputError(fmt::format("'{}' is empty", source.name()));
  return std::move(*results);
}

std::optional<std::string> difference(const Heading& found, const Heading& wanted) {
  return Fields(identity(found)).difference_from(Fields(identity(wanted)));
}

Results merge(std::vector<ResultsFile> shards) {
  Results whole{shards.at(0).results.heading, {}};
  whole.heading.shard = {};
  std::vector<props::ShardFile> files;
  for (const auto& [name, results] : shards) {
    if (const std::optional<std::string> differs = difference(results.heading, whole.heading))
      throw InputError(fmt::format("'{}' is of another experiment than '{}': {}", name, shards[0].name, *differs));
    files.push_back({name, results.heading.shard});
  }
  props::require_each_shard_once(files);
  for (auto& [name, results] : shards) {
    if (const std::size_t missing = results.missing().size(); missing > 0) {
      throw InputError(fmt::format("shard {} in '{}' lacks {}; run its command again to finish it",
                                   name_of(results.heading.shard), name, counted(missing, "trial")));
    }
    std::ranges::move(results.trials, std::back_inserter(whole.trials));
  }
  std::ranges::sort(whole.trials, {}, &Trial::id);
  return whole;
}

}  // namespace epl::experiments
