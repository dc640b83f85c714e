#pragma once

#include <functional>
#include <unordered_map>

#include "proofs/logic/term.h"

namespace epl::symbolic {

/// Puts terms in the place of unknowns, and brings the result into normal form again.
class Substitution {
 public:
  /// What an unknown stands for, if anything. It gets the substitution, for the unknown's own argument.
  using Meaning = std::function<std::optional<Term>(Term unknown, Substitution&)>;
  explicit Substitution(Meaning meaning) : meaning_(std::move(meaning)) {}

  /// Nothing if an unknown in the term stands for nothing.
  std::optional<Term> operator()(Term term);

 private:
  std::optional<Term> substituted(Term term);

  Meaning meaning_;
  std::unordered_map<std::uint32_t, std::optional<Term>> done_;
};

/// Gives each unknown the value that the formula plainly fixes for it, and leaves the others as they are.
Substitution numbers_fixed_by(Term formula);

}  // namespace epl::symbolic
