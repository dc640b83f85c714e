// One square of the simulation:
//
//        source ───── one step ─────▶ source'
//          ║                            ║  retrieve
//        machine ── instructions ──▶ machine'
//
// Nothing says where the step's instructions end. So the machine runs, all its ways together, and wherever a way could
// be done the solver is asked whether the square closes. A wrong guess can only make the proof fail.
#pragma once

#include "proofs/validation/context.h"

namespace epl::symbolic {

/// What a collector must not lose of a related state, besides what the cells of the variables hold.
struct Roots {
  std::vector<Cell> values;
  Live live = nullptr;  ///< of the frame on top
};
/// `next` is the step before which the source stands.
Roots roots_of(const Context& context, const Activation& activation, const SourceState& source, StepId next);

/// What the source has done, and the machine has yet to do.
struct Move {
  const Step& step;
  const SourceState& source;
  const Yield& yield;
  const Roots& before;
  std::size_t waiting;  ///< so many operands may stay where the machine is at rest
};

/// Where one way of the machine has closed the square.
struct Landing {
  StepId next;
  Pair pair;
  bool rests;      ///< but for operands that wait, unless the proof is plain
  bool has_moved;  ///< at least one instruction was run
};

struct Square {
  std::vector<Landing> landings;
  std::vector<Activation> callees;
  std::vector<Goal> proved;
  /// If it has closed only with a cell apart that the source may still read: why it has not otherwise.
  std::optional<Goal> doubt;
};

/// Gives the first goal that fails if no guess works.
std::variant<Square, Goal> close_square(const Context& context, const Activation& activation, const Move& move,
                                        const MachineState& machine);

}  // namespace epl::symbolic
