#pragma once

#include "props/target.h"

namespace epl::props {

/// The register machine of Jones's chapter 8.
const Target& register_target();

}  // namespace epl::props
