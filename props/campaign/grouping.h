// Sorts the failures of a campaign that keeps going into faults, with one smallest counterexample for each.
//
// A shrunk failure is blamed on the rarest trait that it needs. A later failure is checked once more, with all blamed
// traits taken out of its program. If it still fails, that is another fault, and shrinking cannot slip to a known one.
#pragma once

#include <set>

#include "props/campaign/counterexample.h"
#include "props/shrink/traits.h"

namespace epl::props {

class Faults {
 public:
  Faults(Setting setting, const Language& language, ShrinkPlan plan);

  /// The program fails on the failure's input, and may be run on the others. Gives what it has shrunk, each with the
  /// name of its `fault`.
  std::vector<Counterexample> add(const Trial& trial, const Failure& failure, const std::string& origin);

 private:
  /// Nothing if it agrees, or if it is no program to judge a translator by.
  [[nodiscard]] std::optional<Failure> failure_of(const ast::Program& program, std::span<const Input> inputs) const;
  [[nodiscard]] std::optional<Trait> blame(const Counterexample& small) const;
  /// Sets its `fault`. False if that is a known one.
  bool name_fault(Counterexample& small);

  Setting setting_;
  Language language_;
  ShrinkPlan plan_;
  std::set<std::string> known_;
  Traits blamed_;
  std::uint64_t failures_ = 0;
  /// For each symptom, the failures to pass over before the next is shrunk, and the next such gap.
  std::map<std::string, std::pair<std::uint64_t, std::uint64_t>> pauses_;
};

}  // namespace epl::props
