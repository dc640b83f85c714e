// The programs of a campaign on foreign code. A call costs far more than a program, so each has to count.
#pragma once

#include "props/campaign.h"

namespace epl::props {

struct Trial {
  ast::Program program;
  std::vector<Input> inputs;
};

/// The first programs are small. Each is the best of several, as the reference judges: the one that executes most
/// features or, for every third, one that stops with a checked error. It depends on its arguments alone.
Trial foreign_trial(const Setting& setting, const Language& language, Origin origin);

}  // namespace epl::props
