#include "props/check/subject.h"

#include "syntax/printer.h"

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
           .mutant = std::string(mutant),
           .optimise = info.kind == MutantInfo::Kind::optimisation}};
}

Reach Reach::on(const Language& language) const {
  if (language.ints.max > std::numeric_limits<std::int16_t>::max()) return *this;
  constexpr Reach small{.items = 70, .depth = 24, .levels = 12, .cells = 300, .calls = 40};
  return {first,
          period,
          std::min(items, small.items),
          std::min(depth, small.depth),
          std::min(levels, small.levels),
          std::min(cells, small.cells),
          std::min(calls, small.calls)};
}

std::string Subject::text_of(const ast::Program& program, const Setting& /*setting*/) const {
  return syntax::print(program);
}

bool Subject::is_well_defined(const Case& run, const Setting& setting) const {
  const Ending ending = *run_reference(run.program, run.input, setting).ending;
  const auto* error = std::get_if<ErrorKind>(&ending);
  return error != nullptr ? language(setting).checked.has(*error) : is<Normal>(ending);
}

std::vector<CheckedInPack> Subject::check_in_packs(std::span<const Trial> /*trials*/, const Setting& /*setting*/,
                                                   bool /*keeps_going*/, const std::function<bool()>& /*stops*/) const {
  throw std::logic_error("this subject does not pack programs");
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
