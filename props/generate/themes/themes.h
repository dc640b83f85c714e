// A compiler that passes its own tests goes wrong where no ordinary program goes: at the 257th variable, at the literal
// 32768, or at two names that differ in their last letter. A themed program goes far in one such direction, and stays
// small in all others.
#pragma once

#include "props/check/subject.h"
#include "props/generate/programs.h"

namespace epl::props {

/// The trial at this index of a campaign, if that is a theme's turn. The themes take turns in a fixed order, so a short
/// campaign meets each. On its first input the program ends normally or with an error that the language checks.
std::optional<Trial> themed_trial(const Language& language, const Origin& origin, const Reach& reach);

}  // namespace epl::props
