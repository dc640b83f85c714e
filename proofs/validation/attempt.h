#pragma once

#include <map>

#include "proofs/validation/piece.h"

namespace epl::symbolic {

/// A guess at where a step's instructions end.
struct Tactic {
  bool is_eager;    ///< behind a store or a branch, and not just as soon as the square closes
  bool needs_rest;  ///< where no operand waits
  Arithmetic arithmetic = Arithmetic::linear;
};

/// One try at closing a square.
class Attempt {
 public:
  Attempt(const Context& context, const Activation& activation, const Step& step, const SourceState& source,
          const Yield& yield, Tactic tactic);
  std::variant<Square, Goal> run(const MachineState& start) &&;

 private:
  /// Some of the machine's paths, which have met.
  struct Way {
    MachineState state;
    bool is_ready = false;  ///< it has done what an eager tactic waits for, since it last missed
    bool has_moved = false;
    std::size_t stores = 0;
    std::size_t jumps = 0;  ///< in a row
  };

  // attempt.cpp: running the machine
  bool advance(Way way);
  bool fork(Way way, const Branches& branch, CodePosition from);
  bool arrive(Way way);
  [[nodiscard]] bool may_land(const Way& way) const;
  [[nodiscard]] bool has_run_away(const Way& way) const;
  [[nodiscard]] bool is_at_stop(const Way& way) const;
  bool dead_end(const Way& way, const std::string& why) { return prove_unreachable(way.state, why); }

  // attempt_claims.cpp: what is proved
  bool prove(std::string_view says, Term hypothesis, Claims claims, CodePosition pc);
  bool prove_unreachable(const MachineState& state, const std::string& why);
  bool prove_frugal(const MachineState& state);
  bool land(const Way& way);
  bool finish(const MachineState& state, const Claims& own);
  bool call(const Way& way);
  bool prove_same_errors();
  [[nodiscard]] Claims agreement(const MachineState& state) const;
  [[nodiscard]] Term keeps_values(const MachineState& state, const std::vector<Memory::Write>& writes) const;
  [[nodiscard]] Term rests(const MachineState& state) const;
  [[nodiscard]] Pair pair_with(MachineState state, Term known) const;

  const Context& context_;
  const Activation& activation_;
  const Step& step_;
  const Yield& yield_;
  Tactic tactic_;
  const Stops* map_;
  Terms& terms_;
  const SourceState& source_;
  MachineState at_rest_;
  Term is_typed_;  ///< the relation's facts, and that the source reads only values
  Term given_;     ///< and that it meets no error which the target need not check
  std::multimap<std::int64_t, Way> ways_;
  std::map<CodePosition, std::size_t> forks_;
  std::vector<std::pair<Stop, CodePosition>> stops_;
  bool is_satisfiable_ = false;
  Square square_;
  std::optional<Goal> failed_;
};

}  // namespace epl::symbolic
