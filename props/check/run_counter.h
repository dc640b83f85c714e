#pragma once

#include "props/check/tally.h"

namespace epl::props {

/// Adds up the runs of one program, and keeps the fuel that its next run gets.
class RunCounter {
 public:
  explicit RunCounter(Options options);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] bool has_failed() const { return checked_.failure.has_value(); }
  [[nodiscard]] Tally& tally() { return checked_.tally; }

  void add(const RunResult& run);
  /// A run with too little of something can disagree, but its limit is counted apart.
  void add_tight(RunResult run);
  void fail(Failure failure) { checked_.failure = std::move(failure); }
  Checked result() &&;

 private:
  Options options_;
  bool fuel_is_given_;
  Features executed_;
  Checked checked_;
};

}  // namespace epl::props
