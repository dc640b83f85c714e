// The results of an experiment, as JSON Lines: a heading with the plan, then a line for each trial.
#pragma once

#include <filesystem>

#include "props/research/trial.h"

namespace epl::experiments {

struct Heading {
  Plan plan;
  props::Shard shard;
  std::string commit;
};

struct Results {
  Heading heading;
  std::vector<Trial> trials;  ///< each once

  /// Those of its shard that have no result yet.
  [[nodiscard]] std::vector<TrialId> missing() const;
};

struct ResultsFile {
  std::string name;
  Results results;
};

std::string heading_line(const Heading& heading);
std::string trial_line(const Heading& heading, const Trial& trial);
std::string json_lines(const Results& results);

/// What `experiment` and `merge` print with `--json`.
std::string status_json(const Results& results, const std::filesystem::path& file);

/// A row for each trial. A text that a spreadsheet would take for a formula gets a `'` before it.
std::string csv(const Results& results);
inline constexpr std::string_view csv_mark = "mutant,generator,oracle,size,trial,";

/// As `read_source`, but results may be far larger than a program.
Source read_large_source(const std::string& path);

/// Whether the text starts as results do.
bool holds_results(const Source& source);

/// A last line that a kill has cut short is left out. Any other damage is an InputError with a position.
Results read_results(const Source& source);

/// As in `its 'seed' is 2, not 1`, unless both are of one experiment and one commit. Shards are not compared.
std::optional<std::string> difference(const Heading& found, const Heading& wanted);

/// The whole, in the plan's order. Refuses shards that are missing, repeated, unfinished or of another experiment.
Results merge(std::vector<ResultsFile> shards);

}  // namespace epl::experiments
