// The display machine on unknown ints, for code whose jumps go forward. It follows each way through the code.
#pragma once

#include <optional>
#include <vector>

#include "proofs/addresses/display/claims.h"
#include "proofs/solver/solver.h"

namespace epl::proofs::display_claim {

/// The unknown state at the start, and the int that a `value` step pushes.
struct Unknowns {
  explicit Unknowns(Solver& solver);
  z3::func_decl memory;
  z3::func_decl display;
  Formula bottom;  ///< the address of the first word of `Path::stack`
  Formula value;
};

struct Path {
  enum class End : std::uint8_t { falls_through, bounds_error, jumps, halts, underflows };

  Formula taken;     ///< the condition under which the code goes this way
  Formula in_range;  ///< that no ADDR, ADD, SUB or MUL on the way leaves a word
  std::vector<Formula> stack;
  std::vector<std::pair<Formula, Formula>> writes{};
  std::vector<std::pair<Address, Formula>> registers{};  ///< that SETD has set, the latest last
  End end = End::falls_through;
  std::optional<Formula> target{};  ///< of a jump out of the code
};

/// Nothing if an instruction has no meaning here.
std::optional<std::vector<Path>> explore(std::span<const Step> code, std::vector<Formula> stack,
                                         const Unknowns& unknowns);

}  // namespace epl::proofs::display_claim
