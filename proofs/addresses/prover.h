#pragma once

#include <memory>

#include "proofs/addresses/cache.h"

namespace epl::proofs {

struct Logic;

inline constexpr unsigned default_resource_limit = 2'000'000;

/// A solver, started when first needed, and the shapes of the obligations that it has proved. One for each thread.
class Prover {
 public:
  explicit Prover(unsigned resource_limit = default_resource_limit);
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover();

  /// What it gave before must no longer be in use.
  Logic& logic();

  ProofCache& cache() { return cache_; }

 private:
  unsigned resource_limit_;
  std::unique_ptr<Logic> logic_;
  ProofCache cache_;
};

}  // namespace epl::proofs
