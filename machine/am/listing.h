// AM code as text.
#pragma once

#include <string>
#include <string_view>

#include "machine/am/instruction.h"

namespace epl::am {

/// As in `LOAD(2,1)`.
std::string print(const Instruction& instruction, const Code& code);

/// As in `12 : LOAD(2,1);`.
std::string print_line(const Code& code, CodeAddress pc);

/// A line for each instruction, after a version line if there is none or any is not the lectures'.
std::string print(const Code& code);

/// Reads what `print` writes, and what people type. Throws InputError.
Code read_listing(std::string_view text);

}  // namespace epl::am
