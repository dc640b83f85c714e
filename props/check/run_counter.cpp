#include "props/check/run_counter.h"

#include "support/match.h"

namespace epl::props {
namespace {

/// Less than for `run`, as a step in lock step costs several times as much.
constexpr std::uint64_t default_check_fuel = 10'000'000;

}  // namespace

RunCounter::RunCounter(Options options) : options_(std::move(options)), fuel_is_given_(options_.fuel.has_value()) {
  if (!fuel_is_given_) options_.default_fuel(default_check_fuel);
}

void RunCounter::add(const RunResult& run) {
  Tally& tally = checked_.tally;
  ++tally.runs;
  tally.add(run.activity);
  executed_.add(run.features);
  match(
      run.verdict,
      [&](const Agrees& agrees) {
        ++(is<Normal>(agrees.ending) ? tally.normal_runs : tally.errors[std::get<ErrorKind>(agrees.ending)]);
      },
      [&](AgreesSoFar agrees) { ++tally.unchecked[agrees.unchecked]; },
      [&](Inconclusive inconclusive) {
        ++tally.limits[inconclusive.limit];
        if (inconclusive.limit == Limit::capacity || inconclusive.limit == Limit::dialect) return;
        // A program that does not end would otherwise use up the default fuel once for each input.
        // The way back out of a deep recursion costs ten times the way in.
        if (!fuel_is_given_)
          options_.default_fuel(default_check_fuel / (tally.limits.contains(Limit::depth) ? 1000 : 100));
      },
      [&](const Failure& failure) { fail(failure); });
}

void RunCounter::add_tight(RunResult run) {
  ++tally().tight_runs;
  tally().add(run.activity);
  if (is<Inconclusive>(run.verdict)) ++tally().tight_limits;
  if (auto* failure = std::get_if<Failure>(&run.verdict)) fail(std::move(*failure));
}

Checked RunCounter::result() && {
  Tally& tally = checked_.tally;
  tally.programs = 1;
  tally.disagreeing = has_failed() ? 1 : 0;
  tally.inconclusive = !has_failed() && tally.runs_not_judged() == tally.runs ? 1 : 0;
  for (std::size_t i = 0; i < feature_count; ++i) tally.features.at(i) = executed_.has(static_cast<Feature>(i)) ? 1 : 0;
  return std::move(checked_);
}

}  // namespace epl::props
