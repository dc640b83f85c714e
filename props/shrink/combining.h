// Edits that each keep a failure mostly keep it together too. They are joined as a version control system joins
// changes.
#pragma once

#include "props/check/subject.h"

namespace epl::props {

/// The first of the variants, then with the changes of one more, and so on. One that changes the same words as an
/// earlier one is passed over. The results parse, but may be ill-typed.
std::vector<Case> combinations(const Case& original, const std::vector<const Case*>& variants);

}  // namespace epl::props
