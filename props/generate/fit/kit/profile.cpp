#include "props/generate/fit/kit/profile.h"

#include "props/generate/fit/defined.h"
#include "semantics/reference.h"

namespace epl::props::fitting {
namespace {

class Profiler final : public semantics::Watcher {
 public:
  explicit Profiler(Profile& profile) : profile_(profile) {}

  void enter(const ast::Command& command, const semantics::State& /*state*/) override {
    if (const auto* get = std::get_if<ast::Get>(&command.node)) profile_.ints_read.back() += get->targets.size();
  }
  void leave(const ast::Expr& expr, semantics::Operand value, const semantics::State& /*state*/) override {
    if (!value.is<std::int64_t>() && !value.is<bool>()) return;
    const std::int64_t number = value.is<bool>() ? std::int64_t{value.as<bool>()} : value.as<std::int64_t>();
    IntRange& seen = profile_.values.add(&expr, {number, number});
    seen = {std::min(seen.min, number), std::max(seen.max, number)};
  }

 private:
  Profile& profile_;
};

}  // namespace

Profile profile_of(const ast::Program& program, std::span<const std::string> standard_inputs,
                   const forms::Dialect& dialect) {
  Profile profile;
  Profiler profiler(profile);
  semantics::Settings settings = semantics::settings_for(forms::language_of(dialect), forms::booleans_of(dialect));
  settings.fuel = Allowance{}.steps;
  settings.keep_values = false;
  settings.watcher = &profiler;
  for (const std::string& standard_input : standard_inputs) {
    profile.ints_read.push_back(0);
    semantics::run(program, {}, standard_input, settings);
  }
  return profile;
}

}  // namespace epl::props::fitting
