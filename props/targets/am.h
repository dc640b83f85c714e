#pragma once

#include "props/target.h"

namespace epl::props {

/// The abstract machine of Noll's lectures.
const Target& am_target();

}  // namespace epl::props
