// Shrinking where each check is a call of somebody's command, which may take seconds.
#pragma once

#include "props/shrink/same_failure.h"
#include "props/shrink/shrink.h"

namespace epl::props {

/// The pursuit must have shortcuts. The result has shown the failure on its own, and does not depend on the jobs.
Shrunk shrink_in_few_calls(const Case& failing, const Language& language, SameFailure& same_failure,
                           const ShrinkPlan& plan, std::uint64_t budget);

}  // namespace epl::props
