#include "props/commutation.h"

#include <algorithm>

#include "props/random.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::props {
namespace {

/// Less than for `run`, as a step in lock step costs several times as much.
constexpr std::uint64_t default_check_fuel = 10'000'000;

class Check {
 public:
  Check(const ast::Program& program, const Setting& setting)
      : program_(program),
        target_(*setting.target),
        options_(setting.options),
        analysis_(analyse_for(program, target_)),
        translation_(target_.translate(program, analysis_, options_)),
        fuel_is_given_(options_.fuel.has_value()) {
    if (!fuel_is_given_) options_.fuel = default_check_fuel;
  }

  Checked run(std::span<const Input> inputs, proofs::Prover* prover) && {
    for (const Input& input : inputs) {
      if (!checked_.failure) run_on(input, &input == inputs.data());
    }
    if (!checked_.failure && prover != nullptr) prove(*prover);
    Tally& tally = checked_.tally;
    tally.programs = 1;
    tally.disagreeing = checked_.failure ? 1 : 0;
    tally.inconclusive = !checked_.failure && tally.runs_not_judged() == tally.runs ? 1 : 0;
    for (std::size_t i = 0; i < feature_count; ++i)
      tally.features.at(i) = executed_.has(static_cast<Feature>(i)) ? 1 : 0;
    if (checked_.failure && checked_.failure->kind == Failure::Kind::address && !inputs.empty()) {
      checked_.failure->input = inputs.front();
    }
    return std::move(checked_);
  }

 private:
  void run_on(const Input& input, bool also_tight) {
    Tally& tally = checked_.tally;
    RunResult result = run_in_lock_step(program_, *translation_, target_, options_, input);
    ++tally.runs;
    tally.add(result.activity);
    executed_.add(result.features);
    match(
        result.verdict,
        [&](const Agrees& agrees) {
          ++(is<Normal>(agrees.ending) ? tally.normal_runs : tally.errors[std::get<ErrorKind>(agrees.ending)]);
        },
        [&](AgreesSoFar agrees) { ++tally.unchecked[agrees.unchecked]; },
        [&](Inconclusive inconclusive) {
          ++tally.limits[inconclusive.limit];
          // A program that does not end would otherwise use up the default fuel once for each input.
          if (!fuel_is_given_) options_.fuel = default_check_fuel / 100;
        },
        [&](Failure& failure) { checked_.failure = std::move(failure); });
    if (!also_tight || is<Inconclusive>(result.verdict)) return;
    for (const Options& tight : result.tighter_options) {
      if (checked_.failure) return;
      const bool same_code = tight.registers == options_.registers && tight.unoptimised == options_.unoptimised;
      const std::unique_ptr<Translation> other = same_code ? nullptr : target_.translate(program_, analysis_, tight);
      RunResult again = run_in_lock_step(program_, same_code ? *translation_ : *other, target_, tight, input);
      ++tally.tight_runs;
      tally.add(again.activity);
      if (is<Inconclusive>(again.verdict)) ++tally.tight_limits;
      if (auto* failure = std::get_if<Failure>(&again.verdict)) checked_.failure = std::move(*failure);
    }
  }

  void prove(proofs::Prover& prover) {
    const proofs::Report report = translation_->prove_addresses(prover);
    checked_.tally.obligations = report.proved;
    checked_.tally.unknown_obligations = report.unknown;
    checked_.tally.solver_calls = report.solver_calls;
    if (!report.refutation) return;
    checked_.failure = {
        Failure::Kind::address, report.refutation->at, "", report.refutation->message, "", "", {}, {}, options_};
  }

  const ast::Program& program_;
  const Target& target_;
  Options options_;
  syntax::Analysis analysis_;
  std::unique_ptr<Translation> translation_;
  bool fuel_is_given_;
  Features executed_;
  Checked checked_;
};

}  // namespace

syntax::Analysis analyse_for(const ast::Program& program, const Target& target) {
  syntax::Analysis analysis = syntax::analyse(program, target.ints());
  syntax::require_features(analysis, target.features(), "the target " + std::string(target.name()));
  return analysis;
}

Checked check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
              proofs::Prover* prover) {
  return Check(program, setting).run(inputs, prover);
}

std::vector<Input> sample_inputs(const ast::Program& program, IntRange ints, std::uint64_t seed, std::size_t count) {
  const bool reads = ast::uses_get(program);
  if (!reads && program.header.empty()) return {{}};
  Random random(seed);
  std::vector<Input> inputs;
  for (std::size_t i = 0; i < count; ++i) {
    const bool at_boundaries = i >= count - (count - 1) / 2;
    const auto value = [&](std::size_t percent) {
      if (!at_boundaries || !random.percent(percent)) return random.between(-9, 9);
      const std::int64_t wide = random.between(-1000, 1000);
      return random.one_of<std::int64_t>(
          {ints.max, ints.min, ints.max - 1, ints.min + 1, ints.max / 2 + 1, wide, 0, -1});
    };
    Input input;
    while (input.values.size() < program.header.size()) input.values.push_back(value(70));
    // With enough inputs, the values that are most often special are all tried.
    const std::array special{std::int64_t{0}, std::int64_t{1}, std::int64_t{-1}, ints.max, ints.min};
    if (count >= 3 * special.size() && i + special.size() >= count)
      std::ranges::fill(input.values, special.at(i + special.size() - count));
    // The runs at the boundaries also come to the end of their standard input.
    for (std::int64_t words = !reads ? 0 : at_boundaries ? random.between(0, 4) : 40; words > 0; --words) {
      input.standard_input += std::to_string(value(20)) + (words > 1 ? " " : "\n");
    }
    if (std::ranges::find(inputs, input) == inputs.end()) inputs.push_back(std::move(input));
  }
  return inputs;
}

}  // namespace epl::props
