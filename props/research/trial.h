// A trial is one campaign against one mutant, up to its first failure or the cut-off.
#pragma once

#include <functional>
#include <map>

#include "props/research/plan.h"

namespace epl::props {
struct Provers;
}

namespace epl::experiments {

struct Finding {
  std::string failure;  ///< its kind
  std::uint64_t tokens_before = 0;
  std::uint64_t tokens = 0;
  std::uint64_t shrink_calls = 0;
  double shrink_seconds = 0;
  bool fully_shrunk = true;
  std::string counterexample;
};

struct Trial {
  TrialId id{};
  std::uint64_t seed = 0;
  std::string machine;
  std::uint64_t programs = 0;  ///< up to the failing one, and with it
  std::uint64_t inconclusive = 0;
  double cpu_seconds = 0;                         ///< without the shrinking
  std::map<std::string, std::uint64_t> features;  ///< the programs that executed each; empty if the oracle runs none
  std::optional<Finding> finding;                 ///< none: the trial is censored
};

/// The setting of each of a plan's mutants, in its order.
using Mutants = std::vector<props::Setting>;

/// Refuses a plan with a trial that could not start.
void require_runnable(const Plan& plan, const Mutants& mutants);

/// Runs on the calling thread. Nothing if it was interrupted, as a trial that is cut short is not a censored one.
std::optional<Trial> run_trial(const Plan& plan, const Mutants& mutants, TrialId id, props::Provers& provers,
                               const std::function<bool()>& interrupted);

}  // namespace epl::experiments
