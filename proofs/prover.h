#pragma once

#include <memory>
#include <string>
#include <unordered_map>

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

  /// How many obligations were proved under the key; 0 if none. A key must hold all that the proofs depend on.
  [[nodiscard]] unsigned recall(std::string_view key) const;
  void remember(std::string_view key, unsigned obligations);

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  unsigned resource_limit_;
  std::unique_ptr<Solver> solver_;
  std::unordered_map<std::string, unsigned, Hash, std::equal_to<>> proved_;
};

}  // namespace epl::proofs
