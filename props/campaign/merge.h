// Joins the shards of a campaign to what it would have given in one piece.
#pragma once

#include "props/campaign/campaign.h"

namespace epl::props {

struct CampaignShard {
  ShardFile file;
  CampaignResult result;
};

/// `whole` is the campaign that all are shards of. Refuses shards that are missing, repeated or unfinished.
///
/// Each shard that kept going has sorted its own failures into faults. This keeps the smallest counterexample of each
/// such fault; `counterexamples_at` can sort the failures anew.
CampaignResult merge(const Campaign& whole, std::vector<CampaignShard> shards);

}  // namespace epl::props
