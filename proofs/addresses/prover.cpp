#include "proofs/addresses/prover.h"

#include "proofs/solver/solver.h"

namespace epl::proofs {

Prover::Prover(unsigned resource_limit) : resource_limit_(resource_limit) {}
Prover::~Prover() = default;

Solver& Prover::solver() {
  if (!solver_) solver_ = std::make_unique<Solver>(resource_limit_);
  return *solver_;
}

}  // namespace epl::proofs
