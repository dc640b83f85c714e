#include "props/faults/grouping.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "props/foreign/foreign.h"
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

Faults::Faults(Setting setting, const Language& language, const ShrinkBudget& budget)
    : setting_(std::move(setting)), language_(language), budget_(budget) {
  budget_.any_wrong_run = true;
  budget_.interrupted = [this, asked = budget.interrupted] { return interrupted_ = interrupted_ || asked(); };
}

std::optional<Failure> Faults::failure_of(const ast::Program& program, std::span<const Input> inputs) const {
  constexpr std::uint64_t ample_fuel = 100'000;
  Setting setting = setting_;
  setting.options.fuel = setting.options.fuel.value_or(ample_fuel);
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

bool Faults::keep(Counterexample small, std::uint64_t index) {
  small.index = index;
  small.fault = sort_of(small.failure);
  const bool misses_an_error = !small.fault.empty() && !is_of_the_command(small.failure.kind);
  const bool can_be_asked = small.failure.kind != Failure::Kind::flaky && !budget_.interrupted();
  // A wrong value can also make a run miss an error. Such a failure then needs an operator, a name or a literal.
  std::optional<Trait> trait = can_be_asked ? blame(small) : std::nullopt;
  if (misses_an_error && trait && *trait >= Trait::addition) small.fault.clear();
  if (misses_an_error && !small.fault.empty()) trait.reset();
  if (trait) {
    blamed_ |= only(*trait);
    small.fault += fmt::format("{}needs {}", small.fault.empty() ? "" : "; ", name_of(*trait));
  }
  if (small.fault.empty()) small.fault = "needs nothing special";
  const auto same = std::ranges::find(counterexamples_, small.fault, &Counterexample::fault);
  if (same == counterexamples_.end()) {
    counterexamples_.push_back(std::move(small));
    return true;
  }
  if (small.tokens < same->tokens) *same = std::move(small);
  return false;
}

bool Faults::add(const ast::Program& program, std::vector<Input> inputs, const Failure& failure,
                 const std::string& origin, std::uint64_t index) {
  sort_in(program, std::move(inputs), failure, origin, index);
  return !budget_.interrupted();
}

void Faults::sort_in(const ast::Program& program, std::vector<Input> inputs, const Failure& failure,
                     const std::string& origin, std::uint64_t index) {
  const auto shrink_and_keep = [&](const ast::Program& failing, const Failure& found) {
    return keep(make_counterexample(failing, found, setting_, language_, origin, budget_), index);
  };
  // A fault that shares a blamed trait shows only in a program that keeps it, so some are shrunk as they are.
  if (std::has_single_bit(++failures_)) shrink_and_keep(program, failure);
  if (failures_ == 1) return;
  std::erase(inputs, failure.input);
  inputs.insert(inputs.begin(), failure.input);
  const ast::Program rest = without(program, blamed_, language_);
  const std::optional<Failure> other = rest == program ? failure : failure_of(rest, inputs);
  if (!other) return;
  auto& [left, gap] =
      pauses_[other->symptom.empty() ? std::string(name_of(other->kind)) + sort_of(*other) : other->symptom];
  if (left > 0) {
    --left;
  } else if (!shrink_and_keep(rest, *other)) {
    left = gap = 2 * gap + 1;
  }
}

}  // namespace epl::props
