#include "props/campaign/grouping.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "props/shrink/traits.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

std::optional<ErrorKind> missed_by(const Failure& failure) {
  for (const ErrorKind kind : checked_errors) {
    if (!is_of_the_command(failure.kind) && failure.reference == describe(Ending{kind})) return kind;
  }
  return std::nullopt;
}

/// What tells a fault apart besides its blame. One wrong instruction can show as a wrong value, a stuck machine or an
/// endless loop, so those are not told apart. A missed error is: its check is a piece of the translator on its own.
std::string sort_of(const Failure& failure) {
  if (is_of_the_command(failure.kind)) return failure.symptom;
  const std::optional<ErrorKind> missed = missed_by(failure);
  return missed ? fmt::format("the error {} is missed", name_of(*missed)) : "";
}

bool is_in(const Language& language, const ast::Program& program) try {
  return syntax::analyse(program, language.ints).features.within(usable(language.features));
} catch (const InputError&) {
  return false;
}

/// Changes nothing for a trait that the program lacks. To take one trait out may bring another in, as `put a[0]`
/// becomes `put 1`, so it takes two rounds. Nothing if what is left is no program of the language.
std::optional<ast::Program> avoiding(ast::Program program, Traits traits, const Language& language) {
  for (int round = 0; round < 2; ++round) {
    const Traits present = traits & traits_of(program);
    if (present.none()) break;
    program = without(std::move(program), present, language);
    if (!is_in(language, program)) return std::nullopt;
  }
  return program;
}

class WithoutTraits final : public Detours {
 public:
  explicit WithoutTraits(const Language& language) : language_(language) {}

  std::optional<std::string> blame(const Trial& small, std::optional<ErrorKind> missed, const Fails& fails) override {
    const Traits traits = traits_of(small.program);
    for (std::size_t i = trait_count; i-- > 0;) {
      const auto trait = static_cast<Trait>(i);
      if (!traits[i]) continue;
      // The repair must not run into a known fault that the program did not have.
      const std::optional<ast::Program> plainer = avoiding(small.program, only(trait) | (blamed_ & ~traits), language_);
      if (plainer && fails({*plainer, small.inputs, small.subject})) continue;
      // A wrong value can also make a run miss an error. Such a failure then needs an operator, a name or a literal.
      if (missed && trait < Trait::addition) break;
      blamed_ |= only(trait);
      return std::string(name_of(trait));
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Trial> round(const Trial& failed, std::uint64_t /*index*/) const override {
    const auto steered = [blamed = blamed_, language = language_](std::optional<Trial> trial) {
      std::optional<ast::Program> left = trial ? avoiding(trial->program, blamed, language) : std::nullopt;
      if (!left) return std::optional<Trial>();
      trial->program = std::move(*left);
      return trial;
    };
    std::optional<Trial> rest = steered(failed);
    if (rest && rest->retreat)
      rest->retreat->at = [steered, at = failed.retreat->at](std::int64_t extent) { return steered(at(extent)); };
    return rest;
  }

  std::optional<Trial> revisit(const Trial& failed, std::uint64_t /*index*/, std::uint64_t number,
                               const Fails& /*fails*/) override {
    return std::has_single_bit(number) ? std::optional(failed) : std::nullopt;
  }

 private:
  Language language_;
  Traits blamed_;
};

}  // namespace

Faults::Faults(Setting setting, const Supply& supply, ShrinkPlan plan)
    : setting_(std::move(setting)),
      language_(supply.language),
      plan_(std::move(plan)),
      detours_(setting_.subject->detours(setting_, supply)) {
  plan_.any_wrong_run = true;
  if (!detours_) detours_ = std::make_unique<WithoutTraits>(language_);
}

std::optional<Failure> Faults::failure_of(const Trial& trial) const try {
  constexpr std::uint64_t ample_fuel = 100'000;
  const Setting setting = trial.within(setting_).with_fuel(setting_.options.fuel.value_or(ample_fuel));
  std::optional<Failure> failure = check(trial.program, setting, trial.inputs, nullptr).failure;
  if (failure) failure->options.fuel = setting_.options.fuel;
  return failure;
} catch (const TooLarge&) {
  return std::nullopt;
} catch (const Interrupted&) {
  return std::nullopt;
}

bool Faults::name_fault(Counterexample& small, const Trial& from) {
  const std::optional<ErrorKind> missed = missed_by(small.failure);
  std::optional<std::string> needed;
  if (!small.fault.empty()) {
    needed = *blamed_themes_.insert(small.fault).first;
  } else if (small.failure.kind != Failure::Kind::flaky && !plan_.interrupted()) {
    needed = detours_->blame({syntax::parse(small.text).program, {small.failure.input}, from.subject}, missed,
                             [&](const Trial& trial) { return failure_of(trial).has_value(); });
  }
  small.fault = missed && needed ? "" : sort_of(small.failure);
  if (needed) small.fault += fmt::format("{}needs {}", small.fault.empty() ? "" : "; ", *needed);
  // Two that make the command misbehave in the same way are one fault, unless each needs something of its own.
  const std::string sort = sort_of(small.failure);
  const auto same = known_.lower_bound(sort + "; ");
  if (!needed && same != known_.end() && same->starts_with(sort + "; ")) small.fault = *same;
  if (needed && is_of_the_command(small.failure.kind) && known_.contains(sort)) small.fault = sort;
  if (small.fault.empty())
    small.fault = plan_.interrupted() ? "not sorted, as the campaign ended" : "needs nothing special";
  return known_.insert(small.fault).second;
}

std::vector<Counterexample> Faults::add(const Trial& trial, const Failure& failure, std::uint64_t index,
                                        const std::string& origin) {
  std::vector<Counterexample> shrunk;
  if (trial.retreat && blamed_themes_.contains(trial.theme)) {
    const std::optional<Trial> plain = trial.retreat->at(std::min(trial.retreat->usual, trial.retreat->extent));
    const std::optional<Failure> other = plain ? failure_of(*plain) : std::nullopt;
    return other ? add(*plain, *other, index, origin) : shrunk;
  }
  const auto shows_a_new_fault = [&](Trial failing, const Failure& found) {
    shrunk.push_back(make_counterexample(failing, found, setting_, language_, origin, plan_));
    return name_fault(shrunk.back(), failing);
  };
  // Once a symptom has led to a known fault, ever more of its failures are passed over.
  const auto shrink_if_due = [&](const Trial& failing, const Failure& found) {
    auto& [left, gap] = pauses_[found.symptom + sort_of(found) + (failing.is_pack ? " in a pack" : "")];
    if (left > 0) {
      --left;
    } else if (!shows_a_new_fault(failing, found)) {
      left = gap = 2 * gap + 1;
    }
  };
  // No other program stands in for a pack.
  if (++failures_ == 1 || trial.is_pack) {
    shrink_if_due(trial, failure);
    return shrunk;
  }
  std::optional<Failure> again = failure;
  const auto fails = [&](const Trial& other) { return (again = failure_of(other)).has_value(); };
  if (const std::optional<Trial> kept = detours_->revisit(trial, index, failures_, fails))
    shows_a_new_fault(*kept, again.value_or(failure));
  // Cut short, such a sample would look like a new fault, though it is most likely a known one.
  if (plan_.interrupted()) return {};
  Trial failed = trial;
  std::erase(failed.inputs, failure.input);
  failed.inputs.insert(failed.inputs.begin(), failure.input);
  const std::optional<Trial> rest = detours_->round(failed, index);
  if (!rest) return shrunk;
  const bool is_the_same = rest->program == trial.program && rest->subject == trial.subject;
  const std::optional<Failure> other = is_the_same ? failure : failure_of(*rest);
  if (other) shrink_if_due(*rest, *other);
  return shrunk;
}

}  // namespace epl::props
