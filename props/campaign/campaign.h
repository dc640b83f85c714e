// A campaign: generate, check and prove, program after program, up to the first failure or beyond it.
#pragma once

#include <chrono>
#include <functional>

#include "props/campaign/counterexample.h"
#include "props/campaign/shard.h"
#include "props/campaign/strategy.h"
#include "props/check/oracles.h"

namespace epl::props {

/// The ordinary program at that place of a campaign.
ast::Program program_at(const Language& language, const Origin& origin);

struct IndexRange {
  std::uint64_t first;
  std::uint64_t end;
};

struct Campaign {
  Setting setting;
  Features features = full_features;  ///< those that the subject lacks are left out
  IntRange literals{};                ///< narrower than the subject's ints, if the language asks for that
  std::uint64_t seed = 0;
  std::uint64_t count = 0;
  std::optional<std::chrono::duration<double>> time{};  ///< for the search and the shrinking together
  int size = default_size;
  bool proofs = true;  ///< false takes the addresses out of the oracles
  unsigned jobs = 1;
  bool keep_going = false;  ///< after a failure, to keep a counterexample for each fault
  Policy generator{};
  Oracles oracles{};
  std::optional<Shard> shard{};
  std::optional<std::uint64_t> shrink_budget{};

  // These are called on the calling thread.
  /// A few times a second, with the counts so far.
  std::function<void(const Tally&)> progress = [](const Tally&) {};
  /// With each new counterexample of a campaign that keeps going. A later one of the same `fault` takes its place.
  std::function<void(const Counterexample&)> found = [](const Counterexample&) {};
  /// True ends the campaign, or the shrinking, with what there is.
  std::function<bool()> interrupted = [] { return false; };
  /// With the first failure and the text that it is about, before it is shrunk.
  std::function<void(const Failure&, const std::string& text, std::uint64_t index)> failed =
      [](const Failure&, const std::string&, std::uint64_t) {};
  /// With the size of a failing program so far, while a command is called to shrink it.
  std::function<void(std::size_t tokens)> shrinking = [](std::size_t) {};

  [[nodiscard]] Language language() const;
  [[nodiscard]] Strategy strategy() const;
  [[nodiscard]] Supply supply() const;
  /// Threads and shards take up to this many programs at a time.
  [[nodiscard]] std::uint64_t batch_size() const;
  /// Batches count from the first of the whole campaign. Those that share calls start small, and double.
  [[nodiscard]] IndexRange batch(std::uint64_t number) const;
  /// Those of its shard. A shard has whole batches, which follow those of the shard before it.
  [[nodiscard]] IndexRange batches() const;
  [[nodiscard]] IndexRange indices() const;
};

/// Refuses a campaign whose parts do not go together.
void require_runnable(const Campaign& campaign);

struct CampaignResult {
  Tally tally;                                    ///< of the programs from the first index on, with no gaps
  std::vector<Counterexample> counterexamples{};  ///< one for each fault, and at most one unless it kept going
  double seconds = 0;
  bool interrupted = false;                      ///< in its search or in its shrinking
  std::uint64_t calls = 0;                       ///< of a command, for whatever purpose
  std::string breakdown{};                       ///< how it showed that the subject has stopped working, if it has
  std::vector<std::uint64_t> failing_indices{};  ///< those that were sorted into faults
  bool has_gaps = false;                         ///< merged from a shard that gave up on time-outs
  double search_cpu_seconds = 0;                 ///< without those of foreign commands
  double shrink_cpu_seconds = 0;

  /// A campaign that was cut off has not passed.
  [[nodiscard]] Verdict verdict() const;
};

/// Of a campaign that keeps going, only so many failures are sorted into faults.
inline constexpr std::size_t most_failures = 10'000;

/// It reports the failure with the lowest index, so the number of jobs changes no result.
CampaignResult run_campaign(const Campaign& campaign);
/// The same on the calling thread alone, whose provers may know proofs from earlier campaigns.
CampaignResult run_campaign(const Campaign& campaign, Provers& provers);

/// What the campaign makes of failures at these indices. Nothing if one of them does not fail again.
std::optional<std::vector<Counterexample>> counterexamples_at(const Campaign& campaign,
                                                              const std::vector<std::uint64_t>& indices);

}  // namespace epl::props
