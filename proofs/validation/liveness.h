// Which variables the source may still read. It is a guess: a variable that is taken for dead may get any value in the
// proof, which then fails if the value is used after all.
#pragma once

#include "proofs/symbolic/semantics.h"

namespace epl::symbolic {

class Liveness {
 public:
  /// The subject must outlive it.
  explicit Liveness(const Subject& subject);

  [[nodiscard]] bool is_live(const syntax::VariableInfo& variable, StepId before) const {
    return before_[before][numbers_.at(&variable)] || subject_.footprints.is_passed(variable);
  }
  /// A part of the routine's contract: the variable is one around it, and its cell may be out of date after a call.
  [[nodiscard]] bool may_leave_apart(const syntax::RoutineInfo& routine, const syntax::VariableInfo& variable) const;

  /// The other part: the routine takes it that the cell may be out of date before a call.
  [[nodiscard]] bool may_find_apart(const syntax::RoutineInfo& routine, const syntax::VariableInfo& variable) const;

 private:
  using Set = std::vector<bool>;
  struct Uses {
    std::vector<std::size_t> read{};
    std::optional<std::size_t> replaced{};
    const syntax::RoutineInfo* routine = nullptr;  ///< null if the step is never taken
  };

  [[nodiscard]] bool is_plainly_written(const syntax::VariableInfo& variable, const syntax::RoutineInfo& by) const;
  void note_uses(const Step& step, Uses& uses) const;
  [[nodiscard]] std::vector<StepId> successors(StepId step) const;
  bool update(StepId step, const Uses& uses);

  const Subject& subject_;
  std::unordered_map<const syntax::VariableInfo*, std::size_t> numbers_;
  std::vector<Set> before_;
  std::unordered_map<const syntax::RoutineInfo*, Set> after_return_;
};

}  // namespace epl::symbolic
