// Asks the reference which commands cannot matter to a failure.
#pragma once

#include "props/check/subject.h"

namespace epl::props {

/// The case with only the commands that its first wrong value, or its error, depends on. Then, as a wrong translation
/// may depend on more, the case with all commands that were run. They are guesses, and may even be invalid.
std::vector<Case> slices_of(const Case& failing, const Failure& failure, const Setting& setting);

}  // namespace epl::props
