// What the validator needs of a target's machine: one instruction at a time, on unknown values.
#pragma once

#include "compiler/code_map.h"
#include "proofs/symbolic/path.h"

namespace epl::symbolic {

struct MachineState : Path {
  using Path::Path;

  CodePosition pc = 0;
  std::vector<Term> registers;
  std::vector<Cell> operands;  ///< a stack that is apart from the memory, with its top last
};

/// The state that is one or the other. Nothing unless both are at one position and have the same shape.
std::optional<MachineState> join(const MachineState& left, const MachineState& right);

/// What an instruction did, besides changing the state.
struct Continues {
  bool stored = false;  ///< it wrote to what may be a variable
};
/// The counter stands behind the instruction, and goes to `target` if `taken` holds.
struct Branches {
  Term taken;
  CodePosition target;
};
/// It jumps to an address that is no number.
struct Leaps {
  Term target;
};
struct Halts {};
using Event = std::variant<Continues, Branches, Leaps, Halts>;

/// Each case of a machine mirrors one of the concrete machine's, and a property compares the two.
class Machine {
 public:
  virtual ~Machine() = default;

  /// Where the concrete machine would stop, this adds to the state's stops. It need not notice a full stack, as
  /// `Relation::is_frugal` bounds what code may take.
  virtual Event step(MachineState& state) const = 0;
  /// False only if the machine stops with a limit before its next instruction, whichever that is.
  [[nodiscard]] virtual Term has_room(const MachineState& state) const { return state.terms().truth(true); }
  [[nodiscard]] virtual std::size_t length() const = 0;

  // These two only guide the search for a proof.
  [[nodiscard]] virtual bool jumps_at(CodePosition pc) const = 0;
  /// Ways that meet are joined if lower ranks are run first.
  [[nodiscard]] virtual std::int64_t rank(CodePosition pc) const { return pc; }
};

}  // namespace epl::symbolic
