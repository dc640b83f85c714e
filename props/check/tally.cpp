#include "props/check/tally.h"

namespace epl::props {
namespace {

template <class Key>
void add_counts(std::map<Key, std::uint64_t>& counts, const std::map<Key, std::uint64_t>& more) {
  for (const auto& [key, count] : more) counts[key] += count;
}

}  // namespace

std::uint64_t Tally::runs_not_judged() const {
  std::uint64_t total = 0;
  for (const auto& entry : limits) total += entry.second;
  return total;
}

void Tally::add(const Activity& more) {
  activity.instructions |= more.instructions;
  activity.steps += more.steps;
  add_counts(activity.events, more.events);
}

void Tally::add(const Tally& more) {
  for (std::uint64_t Tally::*count :
       {&Tally::programs, &Tally::inconclusive, &Tally::disagreeing, &Tally::runs, &Tally::normal_runs,
        &Tally::tight_runs, &Tally::tight_limits, &Tally::obligations, &Tally::unknown_obligations,
        &Tally::solver_calls, &Tally::calls}) {
    this->*count += more.*count;
  }
  for (auto count : {&Validations::proved, &Validations::refuted, &Validations::bounded, &Validations::unknown})
    validations.*count += more.validations.*count;
  add_counts(errors, more.errors);
  add_counts(unchecked, more.unchecked);
  add_counts(limits, more.limits);
  for (std::size_t i = 0; i < feature_count; ++i) features.at(i) += more.features.at(i);
  add(more.activity);
  timed_out_saying = std::max(timed_out_saying, more.timed_out_saying);
}

bool mostly_times_out(const Tally& tally) {
  return tally.limits.contains(Limit::time) && 2 * tally.limits.at(Limit::time) > tally.programs;
}

Verdict verdict_of(const Tally& tally) {
  if (tally.disagreeing > 0) return Verdict::disagree;
  const bool enough = tally.judged() > 0 && tally.judged() >= tally.inconclusive;
  return enough && !mostly_times_out(tally) ? Verdict::agree : Verdict::inconclusive;
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"agree", "disagree", "inconclusive"};
  return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace epl::props
