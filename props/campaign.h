// A campaign: generate, check and prove, program after program, up to the first failure or beyond it.
#pragma once

#include <chrono>
#include <functional>

#include "props/counterexample.h"

namespace epl::props {

/// A program depends on this and on its language alone.
struct Origin {
  std::uint64_t seed;
  std::uint64_t index;
  int size = default_size;
};

ast::Program program_at(const Language& language, Origin origin);

struct Campaign {
  Setting setting;
  Features features = Features::all();  ///< those that the target lacks are left out
  IntRange literals{};                  ///< narrower than the target's ints, if the language asks for that
  std::uint64_t seed = 0;
  std::uint64_t count = 0;
  std::optional<std::chrono::duration<double>> time{};
  int size = default_size;
  bool proofs = true;
  unsigned jobs = 1;
  bool keep_going = false;  ///< after a failure, to keep a counterexample for each fault
  /// Called a few times a second, on the calling thread, with the counts so far.
  std::function<void(const Tally&)> progress = [](const Tally&) {};
  /// Asked on the calling thread; true ends the campaign, or the shrinking, with what there is.
  std::function<bool()> interrupted = [] { return false; };

  [[nodiscard]] Language language() const;
};

struct CampaignResult {
  Tally tally;  ///< of the programs from index 0 on, with no gaps
  std::optional<Counterexample> counterexample;
  double seconds = 0;
  bool interrupted = false;
  std::vector<Counterexample> further_counterexamples{};  ///< of other faults, if it kept going

  [[nodiscard]] std::vector<Counterexample> counterexamples() const;
};

/// It reports the failure with the lowest index, so the number of jobs changes no result.
CampaignResult run_campaign(const Campaign& campaign);

}  // namespace epl::props
