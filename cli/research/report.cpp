#include "props/research/report/report.h"

#include <fmt/core.h>

#include "cli/loading.h"
#include "cli/research/research.h"
#include "props/research/export_file.h"
#include "support/text.h"

namespace epl::cli {
namespace {

experiments::Report report_on(const std::vector<std::string>& paths) {
  experiments::Report report;
  std::vector<experiments::ResultsFile> parts;
  for (const std::string& path : paths) {
    const Source source = experiments::read_large_source(path);
    if (experiments::holds_results(source)) {
      parts.push_back(results_in(source));
    } else {
      report.counterexamples.push_back(about(source, [&] { return experiments::walk_through(source); }));
    }
  }
  if (parts.empty()) return report;
  report.results = parts.size() == 1 ? std::move(parts[0].results) : experiments::merge(std::move(parts));
  std::ranges::move(smallest_counterexamples(*report.results), std::back_inserter(report.counterexamples));
  return report;
}

Status report(const Flags& flags, const std::optional<std::string>& csv_flag) {
  constexpr std::string_view default_page = "report.html";
  if (flags.files.empty() && !std::filesystem::exists(default_results))
    throw InputError(fmt::format("there is no {} here; run 'epl experiment' first, or name a file", default_results));
  const std::filesystem::path page =
      experiments::output_path(flags.out.value_or(std::string(default_page)), default_page);
  experiments::require_replaceable(page, experiments::report_mark);
  const std::optional<std::filesystem::path> csv = csv_path(csv_flag);
  const experiments::Report made =
      report_on(flags.files.empty() ? std::vector{std::string(default_results)} : flags.files);
  if (csv && !made.results) throw InputError("--csv needs the results of an experiment");

  experiments::write_export(page, experiments::report_mark, report_page(made));
  if (made.results) {
    write_csv(*made.results, csv);
    const std::size_t missing = made.results->heading.plan.total_trials() - made.results->trials.size();
    if (missing > 0) fmt::print(stderr, "epl: warning: the experiment lacks {}\n", counted(missing, "trial"));
  }
  fmt::print("{}", flags.json ? report_json(made) : fmt::format("Wrote {}\n", page.string()));
  return Status::holds;
}

}  // namespace

experiments::ResultsFile results_in(const Source& source) {
  return {source.name(), about(source, [&] { return experiments::read_results(source); })};
}

std::optional<std::filesystem::path> csv_path(const std::optional<std::string>& flag) {
  if (!flag) return std::nullopt;
  std::filesystem::path path = experiments::output_path(*flag, "results.csv");
  experiments::require_replaceable(path, experiments::csv_mark);
  return path;
}

void write_csv(const experiments::Results& results, const std::optional<std::filesystem::path>& path) {
  if (path) experiments::write_export(*path, experiments::csv_mark, csv(results));
}

void add_report_command(CLI::App& app, Flags& flags) {
  const auto csv = std::make_shared<std::optional<std::string>>();
  Command(
      app, flags, "report", [csv](const Flags& given) { return report(given, *csv); },
      "Write an experiment's plots and statistics, or counterexamples to step through, as one HTML file",
      "epl report\nepl report results.jsonl --csv trials.csv\nepl report props/regressions/stride-is-one.epl")
      .optional_files("Results and counterexamples (default: results.jsonl)")
      .text("--out", "FILE", flags.out, "The page (default: report.html)")
      .text("--csv", "FILE", *csv, "Also write the results as CSV");
}

}  // namespace epl::cli
