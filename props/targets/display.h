#pragma once

#include "props/target.h"

namespace epl::props {

/// The pseudo-machine of Toronto's CSC488, with the code templates written for it.
const Target& display_target();

}  // namespace epl::props
