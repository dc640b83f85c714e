// Most questions to the solver are about guesses that are wrong, and small values or those of an earlier answer show
// that. Trying them costs far less than asking. A witness can only show that a formula is satisfiable, so it cannot
// prove anything false.
#pragma once

#include <deque>
#include <map>

#include "proofs/logic/valuation.h"

namespace epl::symbolic {

/// For the terms of one owner.
class Witnesses {
 public:
  Witnesses();

  /// The values of some unknowns, by their name and the value of their argument.
  using Model = std::map<std::pair<std::string, Wide>, Wide>;

  /// Whether the formula holds for one of them.
  bool satisfy(Term formula);
  /// Only the latest are kept.
  void add(Model model);

 private:
  std::vector<Valuation> small_;
  std::deque<Valuation> learnt_;
};

}  // namespace epl::symbolic
