// Guesses from the first instructions of AM code: the jumps, STATIC and SETEP that come before any work. They fill in
// the relation, which the proof then checks like any other.
#pragma once

#include "machine/am/instruction.h"
#include "proofs/symbolic/semantics.h"

namespace epl::symbolic {

/// Of the STATIC or SETEP in the preamble that starts at `pc`; 0 if there is none.
std::int64_t operand_in_preamble(const am::Code& code, am::CodeAddress pc, am::Op wanted);

/// The CALL that makes the main program's frame, if it has one.
std::optional<am::CodeAddress> find_main_call(const am::Code& code, const Subject& subject);

}  // namespace epl::symbolic
