#pragma once

#include <map>

#include "proofs/validation/piece.h"
#include "proofs/validation/view.h"

namespace epl::symbolic {

/// Which cells a step may leave apart, besides those that were. Each allows what the ones before it do.
enum class Slack : std::uint8_t {
  none,
  dead,      ///< those of variables that seem to be dead
  mirrored,  ///< those that the source writes, if the machine puts the value somewhere else
  dropped,   ///< those that the source writes
};

/// A guess at where a step's instructions end.
struct Tactic {
  bool is_eager;    ///< behind a store or a branch, and not just as soon as the square closes
  bool needs_rest;  ///< where no operand waits
  Slack slack = Slack::none;
  Arithmetic arithmetic = Arithmetic::linear;
};

/// One try at closing a square.
class Attempt {
 public:
  Attempt(const Context& context, const Activation& activation, const Move& move, Tactic tactic);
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

  /// The cells that stay apart, and what must hold for the others.
  struct Parting {
    std::vector<Span> apart{};
    Claims claims{};
    const syntax::VariableInfo* without_a_cell = nullptr;  ///< one that needs a cell, so that there is no hope
  };

  // attempt.cpp: running the machine
  bool advance(Way way);
  bool fork(Way way, const Branches& branch, CodePosition from);
  bool arrive(Way way);
  [[nodiscard]] bool may_land(const Way& way) const;
  [[nodiscard]] bool is_free_store(const MachineState& state) const;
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
  [[nodiscard]] Claims agreement(const MachineState& state, const Parting& parting) const;
  [[nodiscard]] Term keeps_values(const MachineState& state, const std::vector<Memory::Write>& writes,
                                  const Parting& parting) const;
  [[nodiscard]] Term is_scratch(Span span) const;
  [[nodiscard]] Term has_resting_registers(const MachineState& state) const;
  [[nodiscard]] Term rests(const MachineState& state) const;
  [[nodiscard]] Pair pair_with(MachineState state, Term known) const;

  // attempt_apart.cpp: the cells in which the two sides may differ
  [[nodiscard]] Parting parting(const MachineState& state, StepId next) const;
  /// Nothing if that is up to the tactic.
  [[nodiscard]] std::optional<bool> must_be_apart(const Visible& visible) const;
  [[nodiscard]] Term is_mirrored(const std::vector<Span>& by_source, const MachineState& state, StepId next) const;
  void keep_apart(const Parting& parting, StepId next, Pair& pair) const;
  void keep_over_call(const Parting& parting, const MachineState& before, Pair& pair) const;

  // attempt_roots.cpp: what a collector must find
  bool prove_rooted(const MachineState& state);
  [[nodiscard]] Term leaves_no_pointer(const MachineState& state) const;
  [[nodiscard]] std::vector<Cell> searched_cells(const MachineState& state, const ast::Call* during) const;
  /// Now, or all through a call.
  [[nodiscard]] Term finds(const std::vector<Cell>& values, const MachineState& state,
                           const ast::Call* during = nullptr) const;

  const Context& context_;
  const Activation& activation_;
  const Move& move_;
  const Step& step_;
  const Yield& yield_;
  Tactic tactic_;
  const Stops* map_;
  Terms& terms_;
  const SourceState& source_;
  Live live_;                 ///< of the frame on top, after the step
  std::optional<View> view_;  ///< none in a plain proof
  const MachineState* start_ = nullptr;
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
