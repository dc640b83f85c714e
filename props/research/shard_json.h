// A campaign's `--json` output as the input of `merge`. docs/experiments.md has the format.
#pragma once

#include <set>

#include "props/campaign/merge.h"
#include "props/research/json_fields.h"

namespace epl::experiments {

/// The key `shard` of that output: which shard it is, and all that the shards of one campaign have in common.
Json shard_json(const props::Campaign& campaign, const props::CampaignResult& result);

/// The shards of one campaign, as they are read.
class CampaignShards {
 public:
  /// Refuses a file that is no shard, or one of another campaign than the first.
  void add(const Source& file);

  /// A foreign command is only named in it, and must not be run: it came from a file.
  [[nodiscard]] const props::Campaign& campaign() const { return *campaign_; }
  [[nodiscard]] const std::vector<props::CampaignShard>& shards() const { return shards_; }
  /// Whether `own` is the campaign of the shards, and this build would make the same programs for it.
  [[nodiscard]] std::optional<std::string> difference_from(const props::Campaign& own) const;

 private:
  props::Tally read_tally(const Fields& output);

  std::optional<props::Campaign> campaign_;
  std::string identity_;  ///< of the first, as JSON
  std::vector<props::CampaignShard> shards_;
  std::set<std::string> event_names_;  ///< that the tallies point to
};

}  // namespace epl::experiments
