// Has a dialect program printed the ints that the reference prints, and ended as it ends?
#pragma once

#include "props/check/lock_step.h"
#include "props/foreign/detection/reading.h"

namespace epl::props {

/// What the reference has written for a dialect program.
std::vector<std::int64_t> ints_in(std::string_view output);

/// Nothing if the command crashed, hung or flooded its output after printing nothing wrong.
std::optional<RunVerdict> compare_ints(const semantics::Run& expected, const Reading& found,
                                       const forms::Answers& frame);

}  // namespace epl::props
