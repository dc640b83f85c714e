#pragma once

#include <memory>

#include "proofs/addresses/cache.h"

namespace epl::proofs {

class Solver;

inline constexpr unsigned default_resource_limit = 2'000'000;

/// A solver, started when first needed, and the shapes of the obligations that it has proved. One for each thread.
class Prover {
 public:
  explicit Prover(unsigned resource_limit = default_resource_limit);
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover();

  Solver& solver();

  ProofCache& cache() { return cache_; }

 private:
  unsigned resource_limit_;
  std::unique_ptr<Solver> solver_;
  ProofCache cache_;
};

}  // namespace epl::proofs
