#pragma once

#include <functional>
#include <unordered_map>

#include "proofs/logic/term.h"

namespace epl::symbolic {

/// The values of terms, given those of the unknowns. Products and reals have their true meaning here.
class Valuation {
 public:
  /// An unknown's value, from its name and the value of its argument, or 0 if it has none.
  using Unknowns = std::function<Wide(const std::string& name, Wide argument)>;
  explicit Valuation(Unknowns unknowns) : unknowns_(std::move(unknowns)) {}

  /// A truth value is 0 or 1. An integer wraps around beyond 128 bits.
  Wide operator()(Term term);
  bool holds(Term formula) { return (*this)(formula) != 0; }
  /// No integer has wrapped around so far.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

 private:
  Wide compute(Term term);
  Wide wrapping_sum(Wide total, Wide left, Wide right);

  Unknowns unknowns_;
  std::unordered_map<std::uint32_t, Wide> known_;
  bool is_exact_ = true;
};

}  // namespace epl::symbolic
