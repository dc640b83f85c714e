#include "props/check/proof/refuter.h"

#include <algorithm>

#include "syntax/queries.h"

namespace epl::props {
namespace {

constexpr std::uint64_t short_run = 30'000;
constexpr std::uint64_t long_run = 3'000'000;

Input input_for(const symbolic::Candidate& candidate) {
  return {candidate.values, candidate.words.empty() ? "" : print_values(candidate.words, " ") + "\n"};
}

}  // namespace

std::uint64_t Refuter::run(std::span<const Input> inputs, std::uint64_t fuel) {
  Setting fuelled = setting_;
  fuelled.options.default_fuel(fuel);
  Checked checked = check(program_, fuelled, inputs, nullptr);
  runs_ += checked.tally.runs;
  failure_ = std::move(checked.failure);
  if (failure_) failure_->options.fuel = setting_.options.fuel;
  return checked.tally.runs_not_judged();
}

bool Refuter::tries_samples() {
  constexpr std::size_t samples = 24;  // those of `epl check`
  run(sample_inputs(program_, setting_.language().ints, 0, samples), short_run);
  return failure_.has_value();
}

bool Refuter::tries(const symbolic::Candidate& candidate) {
  run(std::array{input_for(candidate)}, short_run);
  return failure_.has_value();
}

bool Refuter::tries_around(const std::vector<std::int64_t>& suspects) {
  constexpr std::size_t most_inputs = 48;
  constexpr std::uint64_t most_limits = 2;
  const std::size_t values = program_.header.size();
  const std::size_t words = ast::uses_get(program_) ? 8 : 0;
  std::vector<symbolic::Candidate> candidates{{std::vector<std::int64_t>(values), std::vector<std::int64_t>(words)}};
  const auto add = [&](const symbolic::Candidate& candidate) {
    if (candidates.size() < most_inputs && std::ranges::count(candidates, candidate) == 0)
      candidates.push_back(candidate);
  };
  const IntRange ints = setting_.language().ints;
  // The least int and -1 make a division overflow, which Z3 is slow to see.
  for (std::size_t i = 0; i < std::min<std::size_t>(std::max(values, words / 4), 4); ++i) {
    symbolic::Candidate one{std::vector<std::int64_t>(values, -1), std::vector<std::int64_t>(words, -1)};
    if (i < values) one.values[i] = ints.min;
    if (i < words) one.words[i] = ints.min;
    add(one);
  }
  for (const std::int64_t suspect : suspects) {
    if (suspect <= ints.min || suspect >= ints.max) continue;
    for (const std::int64_t value : {suspect, suspect + 1}) {
      add({std::vector(values, value), std::vector(words, value)});
      for (std::size_t i = 0; i < values && candidates.size() < most_inputs; ++i) {
        symbolic::Candidate one = candidates.front();
        one.values[i] = value;
        add(one);
      }
    }
  }
  std::uint64_t limits = 0;
  for (auto next = candidates.begin(); next != candidates.end() && !failure_; ++next)
    limits += run(std::array{input_for(*next)}, limits < most_limits ? long_run : short_run);
  return failure_.has_value();
}

}  // namespace epl::props
