#include "props/campaign/grouping.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "support/match.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

/// What tells a fault apart besides its trait. One wrong instruction can show as a wrong value, a stuck machine or an
/// endless loop, so those are not told apart. A missed error is: its check is a piece of the translator on its own.
std::string sort_of(const Failure& failure) {
  if (is_of_the_command(failure.kind)) return failure.symptom;
  for (const ErrorKind kind : checked_errors) {
    if (failure.reference == describe(Ending{kind})) return fmt::format("the error {} is missed", name_of(kind));
  }
  return "";
}

}  // namespace

Faults::Faults(Setting setting, const Language& language, ShrinkPlan plan)
    : setting_(std::move(setting)), language_(language), plan_(std::move(plan)) {
  plan_.any_wrong_run = true;
}

std::optional<Failure> Faults::failure_of(const ast::Program& program, std::span<const Input> inputs) const {
  constexpr std::uint64_t ample_fuel = 100'000;
  const Setting setting = setting_.with_fuel(setting_.options.fuel.value_or(ample_fuel));
  try {
    if (!syntax::analyse(program, language_.ints).features.within(usable(language_.features))) return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
  std::optional<Failure> failure;
  try {
    failure = check(program, setting, inputs, nullptr).failure;
  } catch (const TooLarge&) {
    return std::nullopt;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
  if (failure) failure->options.fuel = setting_.options.fuel;
  return failure;
}

std::optional<Trait> Faults::blame(const Counterexample& small) const {
  const ast::Program program = syntax::parse(small.text).program;
  const Traits traits = traits_of(program);
  for (std::size_t i = trait_count; i-- > 0;) {
    const auto trait = static_cast<Trait>(i);
    if (traits[i] && !failure_of(without(program, only(trait), language_), {&small.failure.input, 1})) return trait;
  }
  return std::nullopt;
}

bool Faults::name_fault(Counterexample& small) {
  small.fault = sort_of(small.failure);
  const bool misses_an_error = !small.fault.empty() && !is_of_the_command(small.failure.kind);
  const bool can_be_asked = small.failure.kind != Failure::Kind::flaky && !plan_.interrupted();
  // A wrong value can also make a run miss an error. Such a failure then needs an operator, a name or a literal.
  std::optional<Trait> trait = can_be_asked ? blame(small) : std::nullopt;
  if (misses_an_error && trait && *trait >= Trait::addition) small.fault.clear();
  if (misses_an_error && !small.fault.empty()) trait.reset();
  if (trait) {
    blamed_ |= only(*trait);
    small.fault += fmt::format("{}needs {}", small.fault.empty() ? "" : "; ", name_of(*trait));
  }
  if (small.fault.empty()) small.fault = "needs nothing special";
  return known_.insert(small.fault).second;
}

std::vector<Counterexample> Faults::add(const Trial& trial, const Failure& failure, const std::string& origin) {
  std::vector<Counterexample> shrunk;
  const auto shows_a_new_fault = [&](const ast::Program& failing, const Failure& found) {
    return name_fault(shrunk.emplace_back(make_counterexample(failing, found, setting_, language_, origin, plan_)));
  };
  // A fault that shares a blamed trait shows only in a program that keeps it, so some are shrunk as they are.
  if (std::has_single_bit(++failures_)) shows_a_new_fault(trial.program, failure);
  if (failures_ == 1) return shrunk;
  // Cut short, such a sample would look like a new fault, though it is most likely a known one.
  if (plan_.interrupted()) return {};
  std::vector<Input> inputs = trial.inputs;
  std::erase(inputs, failure.input);
  inputs.insert(inputs.begin(), failure.input);
  const ast::Program rest = without(trial.program, blamed_, language_);
  const std::optional<Failure> other = rest == trial.program ? failure : failure_of(rest, inputs);
  if (!other) return shrunk;
  auto& [left, gap] = pauses_[other->symptom + sort_of(*other)];
  if (left > 0) {
    --left;
  } else if (!shows_a_new_fault(rest, *other)) {
    left = gap = 2 * gap + 1;
  }
  return shrunk;
}

}  // namespace epl::props
