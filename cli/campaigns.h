#pragma once

#include "cli/saving.h"

namespace epl::cli {

/// Saves the counterexamples and prints the summary, for `campaign` and for `merge`.
Status conclude(const props::Campaign& plan, const props::CampaignResult& result, CounterexampleFolder& folder,
                const Flags& flags);

}  // namespace epl::cli
