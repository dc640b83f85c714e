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
    Formula address;
    Formula is_clean;
  };
  using Explain = std::function<std::string(const z3::model&)>;

  Solver& solver() { return solver_; }
  Formula number(std::int64_t value) { return solver_.number(value); }
  Formula truth(bool value) { return solver_.context().bool_val(value); }
  void assume(const Formula& fact) { given_ = given_ && fact; }
  /// A fact that is dear to reason with, and so is added only to make sure of a refutation.
  void refine_with(const Formula& fact) { refinement_ = refinement_.value_or(truth(true)) && fact; }
  /// Makes all further obligations unknown.
  void give_up() { understood_ = false; }
  /// A refutation then names the value of this.
  void name_index(const Formula& index) { index_ = index; }

  void require(const Formula& claim, const Explain& explain);
  void require(const Formula& claim, const std::string& otherwise);

  /// The code stops with the error just when the reference does. What follows is for the case that neither does.
  void require_same_error(const Formula& reference_fails, const Formula& code_fails, const Formula& code_goes_on,
                          std::string_view error);

  /// For an index within `lower..upper`: the element is where the layout has it, lies inside its array, and shares no
  /// cell with another. `element_at` runs the code.
  void require_layout(const Formula& start, const Formula& lower, const Formula& upper, const Formula& size,
                      const Formula& extent, const std::function<Located(const Formula&)>& element_at);

  /// No cell is both before `taken` and from `start` on.
  void require_disjoint(const Formula& taken, const Formula& start);

 private:
  Solver& solver_;
  Formula given_;
  std::optional<Formula> refinement_;
  std::optional<Formula> index_;
  bool understood_ = true;
  Outcome outcome_;
};

}  // namespace epl::proofs
