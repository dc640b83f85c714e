// What an experiment runs: each mutant against each strategy, several times.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "props/campaign/shard.h"
#include "props/campaign/strategy.h"

namespace epl::experiments {

inline constexpr std::uint64_t default_trials = 10;
inline constexpr std::uint64_t default_cut_off = 500;

/// What flags or a file ask for. What they leave open gets its default in `plan_for`.
struct Request {
  std::optional<std::string> target;
  std::vector<std::string> mutants;
  std::vector<std::string> generators;
  std::vector<std::string> oracles;
  std::vector<std::string> sizes;
  bool cross = false;  ///< all combinations, and not one factor at a time
  bool prove = false;  ///< adds full validation to the oracles
  std::optional<std::uint64_t> trials;
  std::optional<std::uint64_t> count;
  std::optional<std::uint64_t> seed;
  std::optional<std::string> language;
  std::vector<std::string> without;
  /// The flags that name somebody else's compiler. Its mutants are then the switches that turn its faults on.
  std::string command;
};

/// `request`, with what it leaves open taken from an experiment file. docs/experiments.md has the format.
Request with_file(Request request, const Source& file);

/// One trial, by its places in a plan's lists.
struct TrialId {
  std::uint64_t repetition;
  std::size_t mutant;
  std::size_t strategy;
  auto operator<=>(const TrialId&) const = default;  // NOLINT(modernize-use-nullptr): it sees the 0 of <=>
};

struct Plan {
  std::vector<std::string> mutants;
  std::vector<props::Strategy> strategies;  ///< the others are compared with the first
  std::uint64_t trials = default_trials;    ///< for each pair
  std::uint64_t count = default_cut_off;    ///< of programs, after which a trial is censored
  std::uint64_t seed = 1;
  std::string language = "full";
  std::vector<std::string> without{};
  std::string command{};  ///< as the request has it; only for telling experiments apart, and never run

  [[nodiscard]] std::uint64_t total_trials() const { return trials * mutants.size() * strategies.size(); }
  /// Every pair has its first trial before any has its second, so that an unfinished experiment is a balanced one.
  [[nodiscard]] std::vector<TrialId> trials_of(props::Shard shard) const;
  [[nodiscard]] props::Shard shard_of(TrialId trial, std::uint64_t shards) const;
  /// No two trials share their programs, as the rank test needs independent samples. A seed depends on the names, so
  /// a trial stays the same when others are added to the plan.
  [[nodiscard]] std::uint64_t seed_of(TrialId trial) const;
};

/// Refuses unknown names, repeated ones and a plan too large to hold.
Plan plan_for(const Request& request);
/// The same for a plan that was read, whose mutants need not be this version's.
void require_sound(const Plan& plan);

}  // namespace epl::experiments
