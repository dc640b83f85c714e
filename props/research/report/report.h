// The report: one HTML file that holds its data, its scripts and the plotting library.
#pragma once

#include "props/research/report/walkthrough.h"
#include "props/research/results.h"

namespace epl::experiments {

struct Report {
  std::optional<Results> results;
  std::vector<Walkthrough> counterexamples;
};

/// The smallest counterexample of each mutant. One that this version cannot run is shown with the reason.
std::vector<Walkthrough> smallest_counterexamples(const Results& results);

/// All that the page shows, as one line of JSON. docs/experiments.md lists its keys.
std::string report_json(const Report& report);

std::string report_page(const Report& report);

/// How each such page starts.
inline constexpr std::string_view report_mark = "<!DOCTYPE html>\n<!-- epl report -->\n";

}  // namespace epl::experiments
