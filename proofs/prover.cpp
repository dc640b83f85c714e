#include "proofs/prover.h"

#include "proofs/solver.h"

namespace epl::proofs {

Prover::Prover(unsigned resource_limit) : resource_limit_(resource_limit) {}
Prover::~Prover() = default;

Solver& Prover::solver() {
  if (!solver_) solver_ = std::make_unique<Solver>(resource_limit_);
  return *solver_;
}

unsigned Prover::recall(std::string_view key) const {
  const auto found = proved_.find(key);
  return found == proved_.end() ? 0 : found->second;
}

void Prover::remember(std::string_view key, unsigned obligations) {
  constexpr std::size_t most_keys = 200'000;  // so that the memory of a long campaign stays flat
  if (proved_.size() == most_keys) proved_.clear();
  proved_.emplace(key, obligations);
}

}  // namespace epl::proofs
