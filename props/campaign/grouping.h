// Sorts the failures of a campaign that keeps going into faults.
//
// A shrunk failure is blamed on the rarest thing that it needs. In place of a later failure, a program is checked that
// avoids all that has been blamed. If that fails too, it shows another fault, and shrinking cannot slip to a known one.
#pragma once

#include <set>

#include "props/campaign/counterexample.h"

namespace epl::props {

class Faults {
 public:
  Faults(Setting setting, const Supply& supply, ShrinkPlan plan);

  /// The program fails on the failure's input, and may be run on the others. Gives what it has shrunk, each with the
  /// name of its `fault`.
  std::vector<Counterexample> add(const Trial& trial, const Failure& failure, std::uint64_t index,
                                  const std::string& origin);

 private:
  /// Nothing if it agrees, or if it is no program to judge a translator by.
  [[nodiscard]] std::optional<Failure> failure_of(const Trial& trial) const;
  /// Sets its `fault`. False if that is a known one.
  bool name_fault(Counterexample& small, const Trial& from);

  Setting setting_;
  Language language_;
  ShrinkPlan plan_;
  std::unique_ptr<Detours> detours_;
  std::set<std::string> known_;
  std::set<std::string> blamed_themes_;
  std::uint64_t failures_ = 0;
  /// For each symptom, the failures to pass over before the next is shrunk, and the next such gap.
  std::map<std::string, std::pair<std::uint64_t, std::uint64_t>> pauses_;
};

}  // namespace epl::props
