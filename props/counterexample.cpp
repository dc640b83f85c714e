#include "props/counterexample.h"

#include <stdexcept>

#include "props/foreign/shrinking.h"
#include "support/match.h"
#include "syntax/lexer.h"
#include "syntax/printer.h"
#include "syntax/reader.h"
#include "syntax/renaming.h"

namespace epl::props {
namespace {

/// Decides whether a smaller case still shows the fault.
class SameFailure {
 public:
  SameFailure(const Case& original, const Failure& failure, Setting setting, bool any_wrong_run)
      : any_wrong_run_(any_wrong_run), kind_(failure.kind), stage_(failure.stage), setting_(std::move(setting)) {
    const semantics::Run run = run_reference(original.program, original.input, setting_);
    well_defined_ = is_well_defined(run, *setting_.target);
    // An edit can make a loop endless, and each such candidate costs all its fuel.
    constexpr std::uint64_t least_fuel = 1000;
    const std::uint64_t needed = is<Limit>(*run.ending) ? steps_to_failure(original) : run.steps;
    setting_.options.fuel = std::max(least_fuel, 2 * needed);
  }

  bool operator()(const Case& candidate) {
    if (well_defined_ &&
        !is_well_defined(run_reference(candidate.program, candidate.input, setting_), *setting_.target))
      return false;
    try {
      if (kind_ != Failure::Kind::address) return fails(candidate, setting_);
      const syntax::Analysis analysis = analyse_for(candidate.program, *setting_.target);
      return setting_.target->translate(candidate.program, analysis, setting_.options)
          ->prove_addresses(prover_)
          .refutation.has_value();
    } catch (const InputError&) {
      return false;  // too large for the target
    }
  }

 private:
  [[nodiscard]] bool fails(const Case& candidate, const Setting& setting) const {
    const std::optional<Failure> failure = check(candidate.program, setting, {&candidate.input, 1}, nullptr).failure;
    return failure && (any_wrong_run_ || failure->kind == kind_) && failure->stage == stage_;
  }

  /// For a program that fails on its way and never ends.
  [[nodiscard]] std::uint64_t steps_to_failure(const Case& original) const {
    Setting trial = setting_;
    const std::uint64_t most =
        kind_ == Failure::Kind::address ? 0 : setting_.options.fuel.value_or(semantics::default_fuel);
    for (trial.options.fuel = 1; *trial.options.fuel < most && !fails(original, trial);) *trial.options.fuel *= 4;
    return *trial.options.fuel;
  }

  bool any_wrong_run_;
  Failure::Kind kind_;
  std::string stage_;
  Setting setting_;
  bool well_defined_ = false;
  proofs::Prover prover_;
};

/// The failure of a program as it is written, so that its positions point into the text.
Failure failure_of(const std::string& text, const Setting& setting, const Input& input) {
  proofs::Prover prover;
  const std::optional<Failure> failure = check(syntax::parse(text).program, setting, {&input, 1}, &prover).failure;
  if (!failure) throw std::logic_error("this program no longer fails once it is printed and read back:\n" + text);
  return *failure;
}

}  // namespace

std::string_view Counterexample::program() const {
  std::string_view rest = text;
  while (rest.starts_with("//")) rest.remove_prefix(rest.find('\n') + 1);
  return rest;
}

Counterexample make_counterexample(const ast::Program& program, const Failure& failure, const Setting& setting,
                                   const Language& language, const std::string& origin, const ShrinkBudget& budget) {
  Case original{program, failure.input};
  syntax::replace_names(original.program, syntax::is_keyword);
  const Language allowed{usable(language.features), language.ints};
  ShrunkFailure small{{}, failure};
  if (setting.foreign) {
    small = shrink_foreign(original, failure, setting, allowed, budget);
  } else {
    SameFailure same_failure(original, failure, setting, budget.any_wrong_run);
    small.shrunk = shrink(original, allowed, std::ref(same_failure), budget);
  }
  const Case& smallest = small.shrunk.smallest;
  const std::string body = syntax::print(smallest.program);
  // A failure of foreign code has no position, and is not worth another call.
  const auto in = [&](const std::string& text) {
    return setting.foreign ? small.failure : failure_of(text, setting, smallest.input);
  };
  const std::string text = write_header(setting, in(body), origin) + body;
  return {text,
          in(text),
          syntax::count_tokens(syntax::print(original.program)),
          syntax::count_tokens(body),
          small.shrunk.calls,
          small.shrunk.complete};
}

Checked replay(const ast::Program& program, const Header& header, proofs::Prover* prover) {
  Checked checked = check(program, header.setting, {&header.input, 1}, prover);
  // Runs that agree say nothing about a fault that only a proof showed.
  const bool proof_is_missing = prover == nullptr || checked.tally.unknown_obligations > 0;
  if (!checked.failure && !header.setting.foreign && header.refuted_by_proof && proof_is_missing)
    checked.tally.inconclusive = 1;
  return checked;
}

}  // namespace epl::props
