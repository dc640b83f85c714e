// Sorts the failures of a campaign that keeps going into faults, with one smallest counterexample for each.
//
// A shrunk failure is blamed on the rarest trait that it needs. A later failure is checked once more, with all blamed
// traits taken out of its program. If it still fails, that is another fault, and shrinking cannot slip to a known one.
#pragma once

#include "props/counterexample.h"
#include "props/faults/traits.h"

namespace epl::props {

class Faults {
 public:
  Faults(Setting setting, const Language& language, const ShrinkBudget& budget);
  Faults(const Faults&) = delete;
  Faults& operator=(const Faults&) = delete;

  /// The program fails on the failure's input, and may be run on the others. False once it has been interrupted.
  bool add(const ast::Program& program, std::vector<Input> inputs, const Failure& failure, const std::string& origin,
           std::uint64_t index);

  /// In the order in which they were found.
  [[nodiscard]] std::vector<Counterexample> counterexamples() && { return std::move(counterexamples_); }

 private:
  void sort_in(const ast::Program& program, std::vector<Input> inputs, const Failure& failure,
               const std::string& origin, std::uint64_t index);
  /// Nothing if it agrees, or if it is no program to judge a translator by.
  [[nodiscard]] std::optional<Failure> failure_of(const ast::Program& program, std::span<const Input> inputs) const;
  [[nodiscard]] std::optional<Trait> blame(const Counterexample& small) const;
  /// False if it is a known fault.
  bool keep(Counterexample small, std::uint64_t index);

  Setting setting_;
  Language language_;
  ShrinkBudget budget_;
  std::vector<Counterexample> counterexamples_;
  bool interrupted_ = false;
  Traits blamed_;
  std::uint64_t failures_ = 0;
  /// For each symptom, the failures to pass over before the next is shrunk, and the next such gap.
  std::map<std::string, std::pair<std::uint64_t, std::uint64_t>> pauses_;
};

}  // namespace epl::props
