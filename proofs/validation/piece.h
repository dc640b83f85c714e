// One square of the simulation:
//
//        source ───── one step ─────▶ source'
//          ║                            ║  retrieve
//        machine ── instructions ──▶ machine'
//
// Nothing says where the step's instructions end. So the machine runs, all its ways together, and wherever a way could
// be done the solver is asked whether the square closes. A wrong guess can only make the proof fail.
#pragma once

#include "proofs/logic/decider.h"
#include "proofs/validation/relation.h"
#include "proofs/validation/validate.h"

namespace epl::symbolic {

struct Context {
  const Task& task;

  const Subject& subject;
  const Relation& relation;
  Decider& decider;
};

/// Two states that are related, but for operands that may wait. The source has the machine's memory.
struct Pair {
  SourceState source;
  MachineState machine;
};

/// Where one way of the machine has closed the square.
struct Landing {
  StepId next;
  Pair pair;
  bool rests;
  bool has_moved;  ///< at least one instruction was run
};

/// hypothesis ⇒ claims
struct Goal {
  std::string_view says;
  Term hypothesis;
  Claims claims;
  Arithmetic arithmetic;
  CodePosition pc;

  [[nodiscard]] Term negation() const;
};

struct Square {
  std::vector<Landing> landings;
  std::vector<Activation> callees;
  std::vector<Goal> proved;
};

/// `source` has taken the step, and `machine` is still before it. Gives the first goal that fails if no guess works.
std::variant<Square, Goal> close_square(const Context& context, const Activation& activation, const Step& step,
                                        const SourceState& source, const Yield& yield, const MachineState& machine);

}  // namespace epl::symbolic
