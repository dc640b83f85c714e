// What checks have shown, in numbers, and the verdict that follows from them.
#pragma once

#include <array>
#include <map>

#include "props/check/lock_step.h"

namespace epl::props {

/// Programs, by the verdict of their full validation.
struct Validations {
  std::uint64_t proved = 0;
  std::uint64_t refuted = 0;
  std::uint64_t bounded = 0;
  std::uint64_t unknown = 0;
};

/// Counts over the checks of one program or of many. Adding them up does not depend on the order.
struct Tally {
  std::uint64_t programs = 0;
  std::uint64_t inconclusive = 0;  ///< programs with no judged run and no full proof
  std::uint64_t disagreeing = 0;

  std::uint64_t runs = 0;
  std::uint64_t normal_runs = 0;
  std::map<ErrorKind, std::uint64_t> errors;     ///< runs in which both stop with the error
  std::map<ErrorKind, std::uint64_t> unchecked;  ///< runs that agree up to an error that the target does not check
  std::map<Limit, std::uint64_t> limits;         ///< runs that were not judged
  /// Runs that were repeated with too little of something, and those of them that then met a limit.
  std::uint64_t tight_runs = 0;
  std::uint64_t tight_limits = 0;

  std::uint64_t obligations = 0;  ///< proved, cache hits included
  std::uint64_t unknown_obligations = 0;
  std::uint64_t solver_calls = 0;

  std::uint64_t calls = 0;         ///< of a command, without those for shrinking
  std::string timed_out_saying{};  ///< the standard error of a call that was not judged

  std::array<std::uint64_t, feature_count> features{};  ///< the programs that executed each
  Activity activity;
  Validations validations{};

  [[nodiscard]] std::uint64_t judged() const { return programs - inconclusive; }
  [[nodiscard]] std::uint64_t runs_not_judged() const;
  void add(const Activity& more);
  void add(const Tally& more);
};

struct Checked {
  Tally tally;
  std::optional<Failure> failure;
};

enum class Verdict : std::uint8_t { agree, disagree, inconclusive };

/// Whether a foreign command has run out of time on most programs, so that it is useless to go on.
bool mostly_times_out(const Tally& tally);

/// `agree` only if nothing disagrees, and at least half of the programs were judged.
Verdict verdict_of(const Tally& tally);
std::string_view name_of(Verdict verdict);

}  // namespace epl::props
