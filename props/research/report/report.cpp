#include "props/research/report/report.h"

#include <algorithm>

#include "props/research/report/embedded.h"

namespace epl::experiments {

std::vector<Walkthrough> smallest_counterexamples(const Results& results) {
  // Of two as small, the earlier trial's, so that the order of the lines changes nothing. A run shows more than a
  // proof.
  const auto rank = [](const Trial& trial) {
    return std::tuple(trial.finding->failure == name_of(props::Failure::Kind::address), trial.finding->tokens,
                      trial.id);
  };
  std::map<std::size_t, const Trial*> smallest;
  for (const Trial& trial : results.trials) {
    if (!trial.finding) continue;
    const Trial*& best = smallest[trial.id.mutant];
    if (best == nullptr || rank(trial) < rank(*best)) best = &trial;
  }
  std::vector<Walkthrough> walks;
  for (const auto& [mutant, trial] : smallest) {
    const Source file(results.heading.plan.mutants.at(mutant), trial->finding->counterexample);
    try {
      walks.push_back(walk_through(file));
    } catch (const InputError& error) {
      walks.push_back({file.name(), {}, file.text()});
      walks.back().remark = std::string("It cannot be run: ") + error.what();
    }
  }
  return walks;
}

std::string report_page(const Report& report) {
  constexpr std::string_view mark = "{{data}}";
  // With no `<` in it, no text can end the script element that holds the data.
  std::string data;
  for (const char c : report_json(report)) data += c == '<' ? "\\u003c" : std::string(1, c);
  std::string page(page_template());
  return page.replace(page.find(mark), mark.size(), data);
}

}  // namespace epl::experiments
