#include "props/lock_step.h"

#include <algorithm>

#include "props/comparison.h"

namespace epl::props {

semantics::Settings reference_settings(const Target& target, const Options& options) {
  semantics::Settings settings{options.booleans, target.ints(), options.fuel.value_or(semantics::default_fuel)};
  settings.locations = std::max(settings.locations, static_cast<std::uint64_t>(options.memory.value_or(0)));
  if (!options.fuel || options.fuel_is_a_default) settings.work = settings.fuel * semantics::work_per_step;
  return settings;
}

RunResult run_in_lock_step(const ast::Program& program, const Translation& translation, const Target& target,
                           const Options& options, const Input& input, const Watcher& watcher) {
  const std::unique_ptr<Execution> execution = translation.start(input, options);
  if (!execution) return {Inconclusive{Limit::memory}};
  const std::unique_ptr<Comparison> comparison = execution->comparison({translation, target, watcher});
  semantics::Settings settings = reference_settings(target, options);
  settings.keep_values = false;
  settings.observer = comparison.get();
  const semantics::Run run = semantics::run(program, input.values, input.standard_input, settings);
  RunResult result{std::move(*comparison).verdict(), run.executed, execution->activity(), execution->tighter_options()};
  if (auto* failure = std::get_if<Failure>(&result.verdict)) {
    failure->input = input;
    failure->options = options;
    failure->stage = execution->stage();
  }
  return result;
}

}  // namespace epl::props
