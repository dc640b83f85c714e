#include "props/targets/target.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace epl::props {

std::span<const Target* const> targets() {
  static const std::array all{&am_target(), &display_target(), &register_target()};
  return all;
}

const Target& target_named(std::string_view name) {
  std::vector<std::string> known;
  for (const Target* target : targets()) {
    if (target->name() == name) return *target;
    known.emplace_back(target->name());
  }
  throw InputError(fmt::format("there is no target '{}'; this epl has: {}", name, join(known, ", ")));
}

std::pair<const Target*, MutantInfo> mutant_named(std::string_view name) {
  std::vector<std::string> known;
  for (const Target* target : targets()) {
    for (const MutantInfo& mutant : target->mutants()) {
      if (mutant.name == name) return {target, mutant};
      known.emplace_back(mutant.name);
    }
  }
  const std::string near = suggestion(name, known);
  throw InputError(fmt::format("there is no mutant '{}'{}", name, near.empty() ? "; 'epl mutants' lists them" : near));
}

void add_trace(ListingRun& run, std::vector<semantics::Observed> states, bool cut_short) {
  run.state.push_back({"trace", {std::move(states)}});
  if (!cut_short) return;
  run.state.push_back({"trace_cut_short", {true}});
  run.text += "… the trace ends here, at its limit of 2,000,000 values\n";
}

void require_offered(const Target& target, const Options& options) {
  const Choices choices = target.choices();
  const auto refuse = [&](std::string_view flag, bool has_choice, const std::string& offer) {
    throw InputError(fmt::format("the target {} takes {}", target.name(),
                                 has_choice ? fmt::format("for {} only {}", flag, offer) : fmt::format("no {}", flag)));
  };
  if (options.memory > choices.most_memory)
    refuse("--memory", choices.most_memory > 0, fmt::format("up to {}", choices.most_memory));
  if (options.registers &&
      (*options.registers < choices.least_registers || *options.registers > choices.most_registers)) {
    refuse("--registers", choices.most_registers > 0,
           fmt::format("{} to {}", choices.least_registers, choices.most_registers));
  }
  if (options.optimise && !choices.has_optimiser) refuse("--optimise", false, "");
  for (const std::string& name : options.unoptimised) {
    if (std::ranges::count(choices.optimisations, name) == 0) {
      refuse("--unoptimised", !choices.optimisations.empty(), join(choices.optimisations, ", "));
    }
  }
}

MachineViews Target::views(const ast::Program& /*program*/, const std::string& listing, const Input& input,
                           const Options& options) const {
  return [&](std::uint64_t steps) {
    Options so_far = options;
    so_far.fuel = steps;
    StateView view;
    for (semantics::NamedValue& part : execute(listing, input, so_far, false).state) {
      auto* words = std::get_if<std::vector<semantics::Observed>>(&part.value.value);
      const bool is_long = words != nullptr && words->size() > most_in_view;
      if (is_long) words->erase(words->begin(), words->end() - most_in_view);
      view.push_back({part.name + (is_long ? " (its end)" : ""), describe(part.value)});
    }
    return view;
  };
}

}  // namespace epl::props
