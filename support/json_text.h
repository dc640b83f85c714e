// Mends JSON text before it is parsed.
#pragma once

#include <string>
#include <string_view>

namespace epl {

/// JSON that was pasted from a web page may have no-break spaces, which JSON forbids outside its strings. This turns
/// them into blanks, one for each byte, so that a position in the result is the same in the original.
std::string with_plain_blanks(std::string_view json);

}  // namespace epl
