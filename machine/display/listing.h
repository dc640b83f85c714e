// Assembly as text: the `.asm` format.
#pragma once

#include "machine/display/assembly.h"

namespace epl::display {

/// As in `ADDR 1 -2`, `%JMP _end3` or `_end3:`.
std::string print(const Line& line, const Assembly& assembly);

/// The whole listing, with the lines of `source` as comments.
std::string print(const Assembly& assembly, const Source& source);

/// Throws InputError, also for a listing that does not fit the memory.
Assembly read_listing(std::string_view text);

}  // namespace epl::display
