#pragma once

#include "proofs/validation/validate.h"
#include "props/check/subject.h"

namespace epl::props {

/// Runs both paths on inputs that are suspected. Each function says whether they have been seen to differ.
class Refuter {
 public:
  /// Both must outlive it.
  Refuter(const ast::Program& program, const Setting& setting) : program_(program), setting_(setting) {}

  bool tries_samples();
  bool tries(const symbolic::Candidate& candidate);
  /// A value with which a piece goes wrong is often a count of rounds, so these runs may be long.
  bool tries_around(const std::vector<std::int64_t>& suspects);

  [[nodiscard]] std::uint64_t runs() const { return runs_; }
  [[nodiscard]] const std::optional<Failure>& failure() const { return failure_; }

 private:
  /// Returns how many runs met a limit.
  std::uint64_t run(std::span<const Input> inputs, std::uint64_t fuel);

  const ast::Program& program_;
  const Setting& setting_;
  std::uint64_t runs_ = 0;
  std::optional<Failure> failure_;
};

}  // namespace epl::props
