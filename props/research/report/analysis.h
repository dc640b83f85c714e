// What the trials of an experiment say about its strategies.
#pragma once

#include <array>

#include "props/research/results.h"
#include "props/research/statistics/statistics.h"

namespace epl::experiments {

/// The cost of a trial up to its first failure.
enum class Measure : std::uint8_t { programs, cpu_seconds };
inline constexpr std::array measures{Measure::programs, Measure::cpu_seconds};
std::string name_of(Measure measure);

inline constexpr double significance = 0.05;

/// A strategy against the baseline, on one mutant. An `a12` above a half means that the strategy needs less.
struct Comparison {
  statistics::RankTest test;
  double adjusted_p = 1;  ///< by Holm, over the mutants of this strategy
};

struct Cost {
  statistics::Sample sample;  ///< censored trials included
  statistics::Median median{};
  double horizon = statistics::censored;  ///< the least cost at which one of them was cut off
  std::optional<Comparison> comparison{};
};

/// The trials of one mutant under one strategy. There is at least one.
struct Pair {
  std::size_t mutant;
  std::size_t trials = 0;
  std::size_t found = 0;
  std::array<Cost, measures.size()> costs{};
  statistics::Sample tokens{};
};

/// A strategy against the baseline, over all mutants.
struct Standing {
  double mean_a12 = 0.5;
  std::size_t ahead = 0;  ///< the mutants with an `a12` above a half
  std::size_t behind = 0;
  double sign_p = 1;
  std::size_t better = 0;  ///< the mutants on which it is ahead, with an adjusted p below `significance`
  std::size_t worse = 0;
};

struct StrategySummary {
  std::string label;  ///< how it differs from the baseline
  std::vector<Pair> pairs{};
  std::size_t trials = 0;
  std::size_t found = 0;
  std::size_t always_found = 0;  ///< mutants
  std::size_t never_found = 0;
  std::uint64_t programs = 0;
  std::uint64_t inconclusive = 0;
  double cpu_seconds = 0;
  statistics::Sample tokens_before{};
  statistics::Sample tokens{};
  statistics::Sample shrink_calls{};
  std::map<std::string, double> features{};  ///< the share of its programs that executed each
  std::array<std::optional<Standing>, measures.size()> standings{};
};

/// One for each strategy of the plan, in its order. The first is the baseline.
std::vector<StrategySummary> summarise_strategies(const Results& results);

/// A few lines for a terminal.
std::string overview(const Results& results);

}  // namespace epl::experiments
