#include "cli/settings.h"

#include <fmt/core.h>

#include <thread>

#include "cli/foreign_flags.h"
#include "cli/interrupt.h"
#include "support/text.h"

namespace epl::cli {
namespace {

const props::Target* target_of_listing(const std::string& path, const props::Target* otherwise) {
  for (const props::Target* target : props::targets()) {
    if (lower_case(path).ends_with(target->listing_extension())) return target;
  }
  return otherwise;
}

}  // namespace

unsigned jobs_of(const Flags& flags) {
  return static_cast<unsigned>(flags.jobs.value_or(std::max(1U, std::thread::hardware_concurrency())));
}

props::Setting setting_for_488() { return {&props::target_named("display"), {.booleans = Booleans::sequential}}; }

props::Setting conditions_of(const Flags& flags, props::Setting defaults) {
  props::Setting setting = std::move(defaults);
  props::Options& options = setting.options;
  if (names_foreign_code(flags)) options.mutant.clear();

  if (flags.code) setting.target = target_of_listing(*flags.code, setting.target);
  if (flags.target) setting.target = &props::target_named(*flags.target);
  if (flags.booleans) options.booleans = *flags.booleans == "strict" ? Booleans::strict : Booleans::sequential;
  if (flags.heap) options.collector = *flags.heap == "gc";
  if (flags.memory) options.memory = flags.memory;
  if (flags.fuel) options.fuel = flags.fuel;
  if (flags.registers) options.registers = flags.registers;
  if (!flags.unoptimised.empty()) options.unoptimised = flags.unoptimised;
  if (flags.optimise && names_foreign_code(flags))
    throw InputError("--optimise chooses a translator of ours; leave it out to judge foreign code");
  options.optimise = flags.optimise || (options.optimise && !names_foreign_code(flags));
  if (flags.mutant) options.mutant = *flags.mutant;
  if (!options.mutant.empty()) {
    const auto [target, mutant] = props::mutant_named(options.mutant);
    const auto impose = [&](auto& option, auto needed, const std::optional<std::string>& given, std::string_view flag) {
      if (given && option != needed)
        throw InputError(fmt::format("the mutant {} is not for {} {}", options.mutant, flag, *given));
      option = needed;
    };
    impose(setting.target, target, flags.target, "--target");
    impose(options.booleans, mutant.needs.booleans.value_or(options.booleans), flags.booleans, "--booleans");
    impose(options.collector, mutant.needs.collector.value_or(options.collector), flags.heap, "--heap");
    options.optimise = mutant.kind == MutantInfo::Kind::optimisation;
    if (flags.optimise && !options.optimise)
      throw InputError(fmt::format("the mutant {} is not for --optimise", options.mutant));
  }
  props::require_offered(*setting.target, options);
  return setting;
}

std::function<bool()> interrupts_for(const Flags& flags) {
  hold_interrupts();
  return runs_a_command(flags) ? interrupt_is_pending : take_interrupt;
}

props::Setting setting_of(const Flags& flags) {
  props::Setting setting =
      conditions_of(flags, flags.emit == "488" ? setting_for_488() : props::Setting{props::targets().front(), {}});
  choose_subject(setting, flags);
  return setting;
}

props::Setting setting_for_listing(const std::string& path, const Flags& flags) {
  return conditions_of(flags, {target_of_listing(path, props::targets().front()), {}});
}

Language language_of(const Flags& flags) { return language_from(flags.language, flags.without); }

}  // namespace epl::cli
