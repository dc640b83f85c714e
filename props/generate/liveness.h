#pragma once

#include "props/check/subject.h"

namespace epl::props {

/// Makes more of a program matter to its result. The main program is run several times over, and a comparison that
/// always goes one way is moved to where its operands are. A few stay, as optimisers get dead code wrong too.
///
/// The reference judges each change: the run on the first input must end as it did, and no other may become undefined.
void enliven(Trial& trial, const Language& language, const semantics::Settings& settings, std::uint64_t seed);

}  // namespace epl::props
