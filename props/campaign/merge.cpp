#include "props/campaign/merge.h"

#include <fmt/core.h>

#include <algorithm>

namespace epl::props {
namespace {

/// Whether the shard has run all its programs or, unless it keeps going, all up to its failure.
bool ran_to_its_end(Campaign campaign, const CampaignShard& shard) {
  campaign.shard = shard.file.shard;
  const auto [first, end] = campaign.indices();
  const CampaignResult& result = shard.result;
  const std::uint64_t reached = first + result.tally.programs;
  if (result.counterexamples.empty() != (result.tally.disagreeing == 0)) return false;
  if (result.counterexamples.empty() || campaign.keep_going) return reached == end;
  return reached <= end && result.counterexamples.front().index + 1 == reached;
}

}  // namespace

CampaignResult merge(const Campaign& whole, std::vector<CampaignShard> shards) {
  std::vector<ShardFile> files;
  for (const CampaignShard& shard : shards) {
    files.push_back(shard.file);
    if (!shard.result.interrupted && (ran_to_its_end(whole, shard) || mostly_times_out(shard.result.tally))) continue;
    throw InputError(fmt::format("shard {} in '{}' {}; run it again", name_of(shard.file.shard), shard.file.name,
                                 shard.result.interrupted ? "was interrupted" : "does not account for its programs"));
  }
  require_each_shard_once(files);
  std::ranges::sort(shards, {}, [](const CampaignShard& shard) { return shard.file.shard.index; });

  CampaignResult merged;
  for (const CampaignShard& shard : shards) {
    merged.seconds += shard.result.seconds;
    merged.calls += shard.result.calls;
    // In one piece, the campaign would not have come as far as the shards behind its first failure.
    if (!merged.counterexamples.empty() && !whole.keep_going) continue;
    merged.tally.add(shard.result.tally);
    merged.has_gaps = merged.has_gaps || !ran_to_its_end(whole, shard);
    for (const std::uint64_t index : shard.result.failing_indices) {
      if (merged.failing_indices.size() < most_failures) merged.failing_indices.push_back(index);
    }
    for (const Counterexample& found : shard.result.counterexamples) keep_smallest(merged.counterexamples, found);
  }
  return merged;
}

}  // namespace epl::props
