// What a piece of address code on the display machine has to do. As on the AM, a place is proved one subscript at a
// time. Words are modelled as Int, and each ADD, SUB and MUL must stay within a word: an address computation that
// overflows where the source does not is a fault. It is given that each live frame lies inside the stack.
#pragma once

#include <span>

#include "machine/display/instruction.h"
#include "proofs/addresses/outcome.h"

namespace epl::proofs::display_claim {

using display::Address;

/// An instruction, in a form that does not depend on where the code is.
struct Step {
  enum class Kind : std::int16_t {
    plain,
    push_step,     ///< PUSH of a label within this code; `first` is the step that it stands before
    push_handler,  ///< PUSH of the bounds handler
    push_other,    ///< PUSH of any other label
    value,         ///< stands for the code of an expression, and pushes any int
  };
  Kind kind;
  std::int16_t opcode = 0;
  display::Word first = 0;
  display::Word second = 0;
};

// The stacks before and after are given with their tops to the right.

/// ε → the address of a variable, which lies inside its frame
struct Variable {
  Address level;
  Address offset;
};
/// a → the address of an element of the array at a, or the error `bounds`
struct Subscript {
  Address lower;
  Address upper;
  Address element_extent;
};
/// a → the contents of a
struct Load {};
/// a v → ε, with v written to a alone
struct Store {};
/// ε → ε, with the value written to the frame's word for the result
struct Result {
  Address level;
  Address parameters;
};
/// ε → the old register, then `reserved` zeros, which is at least `needed`; the register points to the first of these
struct Prologue {
  Address level;
  Address reserved;
  Address needed;
};
/// return address, arguments, old register, variables → ε, with the register restored and a jump to that address.
/// The main program has only the last two, and halts.
struct Epilogue {
  Address level;
  Address parameters;
  Address reserved;
};
/// A variable that starts at `start` shares no word with those that end before `taken`
struct Disjoint {
  Address taken;
  Address start;
};

using Claim = std::variant<Variable, Subscript, Load, Store, Result, Prologue, Epilogue, Disjoint>;

Outcome prove(const Claim& claim, std::span<const Step> code, Prover& prover);

}  // namespace epl::proofs::display_claim
