// Finds what is known at one cut, as Houdini does: it guesses many facts, and keeps those that each arriving state is
// proved to satisfy. When that changes, the proof from the cut is made again, and so other states arrive.
#pragma once

#include <set>

#include "proofs/validation/knowledge.h"

namespace epl::symbolic {

class Invariant {
 public:
  struct Arrival {
    const Pair* pair;
    const std::vector<Term>* earlier;  ///< the facts of the cut that it comes from
    bool comes_back;                   ///< it closes a loop
  };

  /// Afterwards `known` holds of each arrival, by the goals that it adds to `proved`. Whether `known` has changed.
  bool update(std::span<const Arrival> arrivals, const Context& context, const Activation& activation, Live live,
              std::vector<Goal>& proved);
  [[nodiscard]] const Knowledge& known() const { return known_; }

 private:
  class Round;

  Knowledge known_;
  bool is_new_ = true;
  /// At the head of a loop, a fact that has failed once is not tried again, so that the rounds come to an end.
  std::set<std::uint32_t> rejected_;
  std::size_t rounds_of_loop_ = 0;
};

}  // namespace epl::symbolic
