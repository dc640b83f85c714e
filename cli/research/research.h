// The commands for research runs, and the flags that only they have.
#pragma once

#include <filesystem>

#include "cli/parser/command.h"
#include "props/research/results.h"

namespace epl::cli {

inline constexpr std::string_view default_results = "results.jsonl";

void add_experiment_command(CLI::App& app, Flags& flags);
void add_report_command(CLI::App& app, Flags& flags);
void add_merge_command(CLI::App& app, Flags& flags);

/// The file that `--csv` names. Refuses one that could not be written.
std::optional<std::filesystem::path> csv_path(const std::optional<std::string>& flag);
void write_csv(const experiments::Results& results, const std::optional<std::filesystem::path>& path);

/// Points into the file at any damage.
experiments::ResultsFile results_in(const Source& source);

/// What `experiment` and `merge` say about a results file.
void print_results(const experiments::Results& results, const std::filesystem::path& file, const Flags& flags);

}  // namespace epl::cli
