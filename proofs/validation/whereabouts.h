#pragma once

#include "proofs/validation/relation.h"
#include "proofs/validation/validate.h"

namespace epl::symbolic {

/// The relation's layout for a person: each variable, and each record and array type, in the order of the text.
std::vector<Whereabouts> whereabouts(const Subject& subject, const Relation& relation);

}  // namespace epl::symbolic
