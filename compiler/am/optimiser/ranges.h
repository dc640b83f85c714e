// Goes forward through each routine with a range for each int variable. That finds constants, indices that need no
// check, and expressions that cannot fail, which may be moved out of a loop.
#pragma once

#include <limits>

#include "compiler/am/optimiser/plan.h"
#include "compiler/am/optimiser/survey.h"

namespace epl::am {

class Ranges {
 public:
  /// Both must outlive it.
  Ranges(const Survey& survey, Plan& plan) : survey_(survey), plan_(plan) {}
  virtual ~Ranges() = default;
  void analyse(const ast::Routine* routine, const ast::Block& body);

 protected:
  __extension__ using Exact = __int128;
  struct Range {
    Exact least = std::numeric_limits<std::int64_t>::min();
    Exact most = std::numeric_limits<std::int64_t>::max();
  };
  /// A variable that is not among them may have any value. None at all stands for a point that is never reached.
  using Facts = std::optional<std::map<const VariableEntry*, Range>>;
  struct Value {
    Range range{};
    bool is_harmless = true;
  };
  /// What a loop does to a variable.
  struct Drift {
    bool may_rise = false;
    bool may_fall = false;
  };
  using Drifts = std::map<const VariableEntry*, Drift>;

  // ranges.cpp
  virtual VariableSet changed_by(const ast::Call& call);
  /// With all that it may stand for, if it is a `var` parameter.
  virtual void add_with_aliases(const VariableEntry& variable, VariableSet& to);
  virtual Facts joined(const Facts& one, const Facts& other);
  virtual bool fits(Range index, const ArrayEntry& array) {
    return array.lower <= index.least && index.most <= array.upper;
  }

  // ranges_loops.cpp
  virtual Range at_head(Range on_entry, Drift drift);
  virtual bool may_move(const Value& value) { return value.is_harmless; }
  virtual bool is_invariant(const VariableEntry& variable, const Drifts& drifts) { return !drifts.contains(&variable); }

  const Survey& survey_;

 private:
  // ranges.cpp
  void commands(const ast::Commands& list);
  void command(const ast::Command& command);
  void write(const ast::Place& target, Range value);
  void locate(const ast::Place& place);
  void call(const ast::Call& call);
  Value value(const ast::Expr& expr);
  /// It leaves no trace in the plan.
  Value trial(const ast::Expr& expr);
  Value operation(const ast::Expr& expr);
  static Value arithmetic(ast::BinaryOp op, Range left, Range right);
  /// Evaluates it, and gives the facts for where it fails. Those for where it holds become the present ones.
  Facts branch(const ast::Expr& condition);
  void learn(const ast::Expr& condition, bool holds);
  [[nodiscard]] const VariableEntry* int_variable(const ast::Expr& expr) const;

  // ranges_loops.cpp
  void enter_loop(const ast::Command& loop);
  Drifts drifts_in(const ast::Command& loop);
  [[nodiscard]] bool is_movable(const ast::Expr& expr, const Drifts& drifts);
  void move(const ast::Expr& expr, const ast::Command& loop);

  Plan& plan_;
  const ast::Routine* routine_ = nullptr;
  Facts facts_;
  std::vector<Facts> exits_;  ///< of each open loop
  bool is_trial_ = false;
};

}  // namespace epl::am
