// The refusal of a listing with no instruction, as a type of its own so that a check can tell it from other refusals.
#pragma once

#include "support/source.h"

namespace epl {

/// Most often this is a mistake, but it is the right code for a program that does nothing.
class EmptyListing : public InputError {
 public:
  EmptyListing() : InputError("the listing holds no instruction", Position{}) {}
};

}  // namespace epl
