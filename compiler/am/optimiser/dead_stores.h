// Goes backward through each routine with the variables that the code may still read, and finds the stores that it
// never does. A read that has become a constant no longer counts.
#pragma once

#include "compiler/am/optimiser/plan.h"
#include "compiler/am/optimiser/survey.h"

namespace epl::am {

class DeadStores {
 public:
  /// Both must outlive it, and the plan must have its ranges.
  DeadStores(const Survey& survey, Plan& plan) : survey_(survey), plan_(plan) {}
  virtual ~DeadStores() = default;
  void analyse(const ast::Routine* routine, const ast::Block& body);

 protected:
  virtual void add_reads_of(const ast::Call& call);
  /// What a later round may read is live at the end of the body.
  virtual void add_reads_of_next_round(const ast::Command& loop) { add_reads(loop); }

 private:
  void commands(const ast::Commands& list);
  void command(const ast::Command& command);
  void loop(const ast::Command& command, const ast::Commands& body, const ast::Expr& condition);
  void assignment(const ast::Assign& assign);
  void add_reads(const ast::Command& command);
  void add_reads(const ast::Expr& expr);
  template <class Node>
  void add_reads_in(const Node& node);

  const Survey& survey_;
  Plan& plan_;
  VariableSet candidates_;  ///< the routine's own scalars that no parameter and no result can show
  VariableSet live_;
  std::vector<VariableSet> after_loops_;
};

}  // namespace epl::am
