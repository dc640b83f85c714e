#pragma once

#include "cli/flags.h"
#include "props/campaign.h"

namespace epl::cli {

/// Refuses, before any work is done, a folder that counterexamples could not be saved in.
void require_counterexample_folder(const Flags& flags);

/// Saves the counterexamples and prints the summary, for `campaign` and for `merge`.
Status conclude(const props::Campaign& plan, const props::CampaignResult& result, const Flags& flags);

}  // namespace epl::cli
