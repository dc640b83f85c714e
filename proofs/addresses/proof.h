#pragma once

#include <functional>

#include "proofs/addresses/outcome.h"
#include "proofs/logic/decider.h"
#include "proofs/symbolic/machine.h"

namespace epl::proofs {

using symbolic::MachineState;
using symbolic::Term;

struct Logic {
  explicit Logic(unsigned resource_limit) : decider(resource_limit, resource_limit, symbolic::Engine::newer) {}

  symbolic::Terms terms;
  symbolic::Decider decider;
};

/// Collects the hypotheses and obligations of one claim. A target's proof derives from it, and runs the code on that
/// target's machine in proofs/machines/.
class Proof {
 public:
  explicit Proof(Logic& logic) : logic_(logic), given_(truth(true)) {}
  /// Proves the obligations, up to the first that is refuted.
  Outcome outcome() &&;

 protected:
  /// What the code makes of an index: the address that it leaves, and whether it left just that.
  struct Located {
    Term address;
    Term is_clean;
  };
  /// It is called later, when `shown` has a counterexample to read.
  using Explain = std::function<std::string()>;

  symbolic::Terms& terms() { return logic_.terms; }
  Term number(symbolic::Wide value) { return terms().number(value); }
  Term truth(bool value) { return terms().truth(value); }
  /// A machine with any memory of ints, and with no registers yet.
  MachineState any_state() { return MachineState(symbolic::Memory(terms(), 0, {}), truth(true)); }
  std::string shown(Term term);

  void assume(Term fact) { given_ = given_ && fact; }
  /// Whether one follows from the other alone. If that is not proved, no further obligation is.
  void derive(Term hypothesis, Term conclusion);
  /// Makes all further obligations unknown.
  void give_up() { understood_ = false; }
  /// A refutation then names the value of this.
  void name_index(Term index) { index_ = index; }

  void require(Term claim, Explain explain);
  void require(Term claim, std::string otherwise);

  /// The code stops with the error just when the reference does. What follows is for the case that neither does.
  void require_same_error(Term reference_fails, Term code_fails, Term code_goes_on, std::string_view error);

  /// For an index within `lower..upper`: the element is where the layout has it, lies inside its array, and shares no
  /// cell with another. `element_at` runs the code.
  void require_layout(Term start, Term lower, Term upper, Term size, Term extent,
                      const std::function<Located(Term)>& element_at);

  /// No cell is both before `taken` and from `start` on.
  void require_disjoint(Term taken, Term start);

 private:
  struct Obligation {
    std::optional<Term> counterexample;  ///< none if the code was not understood
    Explain explain;
  };

  void decide(const Obligation& obligation, Outcome& outcome);

  Logic& logic_;
  std::uint64_t earlier_calls_ = logic_.decider.solver_calls();
  Term given_;
  std::optional<Term> index_;
  bool understood_ = true;
  std::vector<Obligation> obligations_;
};

}  // namespace epl::proofs
