// Brings one int expression into the range that is wanted of it.
#pragma once

#include "props/generate/fit/checks/offences.h"
#include "props/generate/fit/kit/workshop.h"

namespace epl::props::fitting {

/// Gently, it changes the operator or adds one, so that the value that offended would be in range. Otherwise it takes
/// something away.
void mend_int(Workshop& shop, ast::Expr& expr, const Offence& offence, bool gently);

}  // namespace epl::props::fitting
