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
  z3::expr bottom;  ///< the address of the first word of `Path::stack`
  z3::expr value;
};

struct Path {
  enum class End : std::uint8_t { falls_through, bounds_error, jumps, halts, underflows };

  z3::expr taken;     ///< the condition under which the code goes this way
  z3::expr in_range;  ///< that no ADDR, ADD, SUB or MUL on the way leaves a word
  std::vector<z3::expr> stack;
  std::vector<std::pair<z3::expr, z3::expr>> writes{};
  std::vector<std::pair<Address, z3::expr>> registers{};  ///< that SETD has set, the latest last
  End end = End::falls_through;
  std::optional<z3::expr> target{};  ///< of a jump out of the code
};

/// Nothing if an instruction has no meaning here.
std::optional<std::vector<Path>> explore(std::span<const Step> code, std::vector<z3::expr> stack,
                                         const Unknowns& unknowns);

}  // namespace epl::proofs::display_claim
