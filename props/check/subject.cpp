#include "props/check/subject.h"

namespace epl::props {

Language Setting::language() const { return subject->language(*this); }

Setting Setting::with_fuel(std::uint64_t fuel) const {
  Setting fuelled = *this;
  fuelled.options.fuel = fuel;
  return fuelled;
}

Setting setting_for(std::string_view mutant) {
  const auto [target, info] = mutant_named(mutant);
  return {target,
          {.booleans = info.needs.booleans.value_or(Booleans::strict),
           .collector = info.needs.collector.value_or(false),
           .mutant = std::string(mutant)}};
}

bool Subject::is_well_defined(const Case& run, const Setting& setting) const {
  const Ending ending = *run_reference(run.program, run.input, setting).ending;
  const auto* error = std::get_if<ErrorKind>(&ending);
  return error != nullptr ? language(setting).checked.has(*error) : is<Normal>(ending);
}

syntax::Analysis analyse_for(const ast::Program& program, const Target& target) {
  const Language language = target.language();
  syntax::Analysis analysis = syntax::analyse(program, language.ints);
  syntax::require_features(analysis, language.features, "the target " + std::string(target.name()));
  return analysis;
}

semantics::Run run_reference(const ast::Program& program, const Input& input, const Setting& setting) {
  semantics::Settings settings = reference_settings(setting.language(), setting.options);
  settings.keep_values = false;
  return semantics::run(program, input.values, input.standard_input, settings);
}

}  // namespace epl::props
