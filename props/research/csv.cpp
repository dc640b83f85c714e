// Results as CSV, after RFC 4180.
#include <fmt/core.h>

#include <algorithm>

#include "props/research/results.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

std::string csv_text(std::string_view text) {
  const std::string_view start = trim(text).substr(0, 1);
  const bool is_formula = start.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char c : text) cell += c == '"' ? "\"\"" : std::string(1, c);
  return cell + "\"";
}

}  // namespace

std::string csv(const Results& results) {
  const Plan& plan = results.heading.plan;
  std::vector<const Trial*> in_order;
  for (const Trial& trial : results.trials) in_order.push_back(&trial);
  std::ranges::sort(in_order, {}, &Trial::id);
  std::string table(csv_mark);
  table += "seed,censored,programs,inconclusive,cpu_seconds,failure,tokens_before,tokens,shrink_calls,shrink_seconds,";
  table += "commit,machine\r\n";
  for (const Trial* trial : in_order) {
    const props::Strategy& strategy = plan.strategies.at(trial->id.strategy);
    const std::optional<Finding>& found = trial->finding;
    table += fmt::format("{},{},{},{},{},{},{},{},{},{:.6f},", csv_text(plan.mutants.at(trial->id.mutant)),
                         name_of(strategy.generator), name_of(strategy.oracles), strategy.size, trial->id.repetition,
                         trial->seed, found ? 0 : 1, trial->programs, trial->inconclusive, trial->cpu_seconds);
    table += found ? fmt::format("{},{},{},{},{:.6f},", csv_text(found->failure), found->tokens_before, found->tokens,
                                 found->shrink_calls, found->shrink_seconds)
                   : ",,,,,";
    table += fmt::format("{},{}\r\n", csv_text(results.heading.commit), csv_text(trial->machine));
  }
  return table;
}

}  // namespace epl::experiments
