#pragma once

#include "proofs/symbolic/flow.h"

namespace epl::symbolic {

/// Appends steps, each of which leads to the one behind it unless it is aimed elsewhere.
class FlowBuilder {
 public:
  FlowBuilder(const syntax::Analysis& analysis, Booleans booleans, Boundaries boundaries);
  Flow program(const ast::Program& program) &&;

 private:
  /// Jumps that wait for their target.
  using Jumps = std::vector<StepId>;
  struct Constants {
    const Constants* outer;
    NameMap<ast::Constant> names{};
  };
  struct Loop {
    Live live;
    Jumps exits{};
  };
  struct Ways {
    Jumps if_true;
    Jumps if_false;
  };

  // flow.cpp
  StepId add(decltype(Step::action) action);
  StepId add_scope_change(decltype(Step::action) action, Live after);
  [[nodiscard]] StepId here() const { return flow_.steps.size(); }
  void aim(const Jumps& jumps, StepId target);
  void skip_jumps();
  void routine(const syntax::RoutineInfo& info, const ast::Block& body, const Constants* outer);
  Live declare(const ast::Block& block, Live live, Constants& constants);
  void nested_routines(const ast::Block& block, const Constants& constants);
  template <class Node>
  void resolve(const Node& node, const Constants& constants);
  void commands(const ast::Commands& list, const Constants& constants);
  void pass(ast::Boundary boundary);
  void command(const ast::Command& command, StepId head, const Constants& constants);
  void block(const ast::Block& block, const Constants& outer);
  void put(const ast::Put& put);
  void exit_loop(const ast::Exit& exit);

  // flow_calls.cpp
  bool has_call(const ast::Expr& expr);
  bool has_call(const ast::Place& place);
  void prepare(const ast::Expr& expr);
  void prepare(const ast::Place& place);
  void hold(const ast::Expr& of, const ast::Expr& value);
  void hold(const ast::Place& place);
  void call(const ast::Call& call, const ast::Expr* of);
  Ways branch(const ast::Expr& condition, bool within_expression);
  [[nodiscard]] bool short_circuits(const ast::Binary& binary) const;

  const syntax::Analysis& analysis_;
  Booleans booleans_;
  Boundaries boundaries_;
  std::unordered_map<const ast::Identifier*, const syntax::VariableInfo*> variables_;
  std::unordered_map<const ast::Routine*, const syntax::RoutineInfo*> routines_;
  std::unordered_map<const ast::Expr*, bool> has_call_;
  Flow flow_;
  Position at_{};
  Live live_ = nullptr;
  std::vector<Loop> loops_;
};

}  // namespace epl::symbolic
