// Joins squares into a proof for runs of any length.
//
// A *cut* is a step of the source with a position in the code. All that is known there is that the states are related
// and at rest, and in a proof that is not plain also its invariant. So it is proved from once, however many paths and
// rounds lead to it. A routine is proved once from its entry, and each call relies on that. By induction on the length
// of a run, every run stays related.
#pragma once

#include <memory>

#include "proofs/validation/context.h"

namespace epl::symbolic {

/// Why a proof has ended.
struct Failed {
  Step step;
  CodePosition from = 0;
  std::variant<Goal, Gap> cause;
};
using Failure = std::shared_ptr<const Failed>;

struct Proved {
  Position at;
  std::string_view step;
  Goal goal;
};

/// One try at a proof of the whole program.
class Simulation {
 public:
  explicit Simulation(const Context& context, Terms& terms);

  /// Null if the program is proved.
  Failure run();

  [[nodiscard]] std::uint64_t pieces() const { return pieces_; }
  [[nodiscard]] const std::vector<Proved>& proved() const { return proved_; }
  /// How many of the source's steps have closed a square.
  [[nodiscard]] std::size_t progress() const { return closed_.size(); }

  /// Whether a square for the step has failed, or has closed only with a doubt.
  [[nodiscard]] bool had_trouble_at(const Step& step) const { return troubled_.contains(step.at.offset); }

 private:
  class RoutineProof;
  struct Needed {
    Activation activation;
    bool is_started = false;
  };

  /// A call relies on the activation. Null unless that is already known to be in vain.
  Failure require(const Activation& activation);

  const Context& context_;
  Terms& terms_;
  std::vector<Needed> needed_;
  std::vector<std::pair<Activation, Failure>> refused_;
  std::size_t nesting_ = 0;
  std::uint64_t pieces_ = 0;
  std::vector<Proved> proved_;
  std::unordered_set<StepId> closed_;
  std::unordered_set<std::size_t> troubled_;
};

}  // namespace epl::symbolic
