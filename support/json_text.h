#pragma once

#include <string>
#include <string_view>

namespace epl {

/// JSON that was pasted from a page has no-break spaces. Between values they become as many blanks as they have bytes,
/// so that positions stay.
std::string with_plain_blanks(std::string_view json);

}  // namespace epl
