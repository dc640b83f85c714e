#pragma once

#include <functional>

#include "proofs/addresses/outcome.h"
#include "proofs/solver/solver.h"

namespace epl::proofs {

/// Collects the hypotheses and obligations of one claim. A target's proof derives from it.
class Proof {
 public:
  explicit Proof(Solver& solver) : solver_(solver), given_(truth(true)) {}
  Outcome outcome() && { return std::move(outcome_); }

 protected:
  /// What the code makes of an index: the address that it leaves, and whether it left just that.
  struct Located {
    z3::expr address;
    z3::expr is_clean;
  };
  using Explain = std::function<std::string(const z3::model&)>;

  Solver& solver() { return solver_; }
  z3::expr number(std::int64_t value) { return solver_.number(value); }
  z3::expr truth(bool value) { return solver_.context().bool_val(value); }
  void assume(const z3::expr& fact) { given_ = given_ && fact; }
  /// A fact that is dear to reason with, and so is added only to make sure of a refutation.
  void refine_with(const z3::expr& fact) { refinement_ = refinement_ ? *refinement_ && fact : fact; }
  /// Makes all further obligations unknown.
  void give_up() { understood_ = false; }
  /// A refutation then names the value of this.
  void name_index(const z3::expr& index) { index_ = index; }

  void require(const z3::expr& claim, const Explain& explain);
  void require(const z3::expr& claim, const std::string& otherwise);

  /// The code stops with the error just when the reference does. What follows is for the case that neither does.
  void require_same_error(const z3::expr& reference_fails, const z3::expr& code_fails, const z3::expr& code_goes_on,
                          std::string_view error);

  /// For an index within `lower..upper`: the element is where the layout has it, lies inside its array, and shares no
  /// cell with another. `element_at` runs the code.
  void require_layout(const z3::expr& start, const z3::expr& lower, const z3::expr& upper, const z3::expr& size,
                      const z3::expr& extent, const std::function<Located(const z3::expr&)>& element_at);

  /// No cell is both before `taken` and from `start` on.
  void require_disjoint(const z3::expr& taken, const z3::expr& start);

 private:
  Solver& solver_;
  z3::expr given_;
  std::optional<z3::expr> refinement_;
  std::optional<z3::expr> index_;
  bool understood_ = true;
  Outcome outcome_;
};

}  // namespace epl::proofs
