#include "proofs/addresses/prover.h"

#include "proofs/addresses/proof.h"

namespace epl::proofs {

Prover::Prover(unsigned resource_limit) : resource_limit_(resource_limit) {}
Prover::~Prover() = default;

Logic& Prover::logic() {
  constexpr std::size_t most_terms = 100'000;  // so that the memory of a long campaign stays flat
  if (!logic_ || logic_->terms.size() > most_terms) logic_ = std::make_unique<Logic>(resource_limit_);
  return *logic_;
}

}  // namespace epl::proofs
