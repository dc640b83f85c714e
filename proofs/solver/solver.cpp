#include "proofs/solver/solver.h"

namespace epl::proofs {

// One simple solver with push and pop is about a hundred times faster than a fresh default solver for each formula.
Solver::Solver(unsigned resource_limit) : solver_(context_, z3::solver::simple()) { set_limit(resource_limit); }

Answer Solver::prove(const Formula& given, const Formula& claim) {
  solver_.push();
  solver_.add(given && !claim);
  const z3::check_result result = solver_.check();
  Answer answer = Proved{};
  if (result == z3::sat) answer = Refuted{solver_.get_model()};
  if (result == z3::unknown) answer = Unknown{solver_.reason_unknown()};
  solver_.pop();
  return answer;
}

}  // namespace epl::proofs
