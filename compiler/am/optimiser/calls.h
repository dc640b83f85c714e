// Chooses the calls that need no frame: those of small routines, and those with which a routine ends by calling itself.
#pragma once

#include "compiler/am/optimiser/plan.h"
#include "compiler/am/optimiser/survey.h"

namespace epl::am {

class Calls {
 public:
  /// Both must outlive it.
  Calls(const Survey& survey, Plan& plan) : survey_(survey), plan_(plan) {}
  virtual ~Calls() = default;
  void analyse(const ast::Routine* routine, const ast::Block& body);

 protected:
  /// Whether the routine ends if the command at that place in the list does.
  virtual bool is_last(const ast::Commands& list, std::size_t place, bool list_is_last);

 private:
  [[nodiscard]] bool is_worth_inlining(const ast::Routine& routine) const;
  void find_tail_calls(const ast::Commands& list, bool list_is_last);
  void consider(const ast::Call& call);
  /// Whether a `var` argument lies in the frame that the jump would use again.
  [[nodiscard]] bool passes_own_variable(const ast::Call& call) const;

  const Survey& survey_;
  Plan& plan_;
  const ast::Routine* routine_ = nullptr;
};

}  // namespace epl::am
