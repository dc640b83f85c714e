// Is this translation of this program right for all inputs? The proof is in proofs/validation/. Here it is joined with
// real runs, which alone can refute.
#pragma once

#include "proofs/validation/validate.h"
#include "props/check/subject.h"

namespace epl::props {

struct Validation {
  enum class Verdict : std::uint8_t {
    proved,   ///< for all inputs and runs of any length, given enough memory
    refuted,  ///< by `failure`
    bounded,  ///< a piece of the proof fails, and a bounded search finds no input that shows it
    unknown,  ///< the same, but what ended the proof is a limit or a feature that it does not cover
  };

  Verdict verdict = Verdict::unknown;
  std::uint64_t pieces = 0;
  std::uint64_t obligations = 0;  ///< that were proved, cache hits included
  std::uint64_t solver_calls = 0;
  std::uint64_t runs = 0;            ///< of both paths, in search of a difference
  std::optional<Diagnostic> reason;  ///< where the proof ends and why, unless it is complete
  /// `check` gives this failure on its input, so it can be shrunk and replayed like any other.
  std::optional<Failure> failure;
  std::vector<symbolic::Whereabouts> layout;
};

std::string_view name_of(Validation::Verdict verdict);

/// One for each thread. A result depends on its arguments alone.
class Validator {
 public:
  /// `record` gets each obligation as SMT-LIB.
  explicit Validator(unsigned resource_limit = symbolic::default_step_limit,
                     std::function<void(const symbolic::Obligation&)> record = {})
      : resource_limit_(resource_limit), record_(std::move(record)) {}

  /// Validates the code that the subject gives. Throws InputError as `check` does, and if that code cannot be read.
  Validation validate(const ast::Program& program, const Setting& given);

  /// The proof alone, with no run before or after it.
  [[nodiscard]] symbolic::Simulated simulate(const ast::Program& program, const Setting& setting) const;

 private:
  unsigned resource_limit_;
  std::function<void(const symbolic::Obligation&)> record_;
  proofs::Prover addresses_;
};

}  // namespace epl::props
