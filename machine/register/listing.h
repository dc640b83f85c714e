// Register code as text: the `.reg` format.
#pragma once

#include <string>

#include "machine/register/instruction.h"

namespace epl::reg {

/// As in `RS(ADD, r0, 8(r1,r2))`.
std::string print(const Instruction& instruction);
std::string print(const Code& code);

/// Throws InputError.
Code read_listing(std::string_view text);

}  // namespace epl::reg
