#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/research/research.h"

namespace epl::cli {

namespace {

Status mutants(const Flags& flags) {
  const props::Target* chosen = setting_of(flags).target;
  const std::span<const props::Target* const> targets = flags.target ? std::span(&chosen, 1) : props::targets();
  if (flags.json) {
    json::print_mutants(targets);
    return Status::holds;
  }
  for (const props::Target* target : targets) {
    for (const MutantInfo& mutant : target->mutants()) {
      fmt::print("{:<31} {:<9} {:<11} {}\n", mutant.name, target->name(), name_of(mutant.kind), mutant.description);
    }
  }
  return Status::holds;
}

}  // namespace

void add_research_commands(CLI::App& app, Flags& flags) {
  Command(app, flags, "mutants", mutants, "List our translators that have a planted fault", "epl mutants --json");
  add_experiment_command(app, flags);
  add_report_command(app, flags);
  add_merge_command(app, flags);
}

}  // namespace epl::cli
