// Where no single edit keeps a failure, two at once may.
#pragma once

#include "props/shrink/shrink.h"

namespace epl::props {

/// About so many cases at most, each with one edit and one further change. They may be invalid.
std::vector<Case> two_edits_from(const Case& present, const Language& language, std::size_t most);

}  // namespace epl::props
