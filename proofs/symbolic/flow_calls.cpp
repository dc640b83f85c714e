// The steps of expressions with calls in them. What stands to the left of a call is evaluated first, and held.
#include "proofs/symbolic/flow_builder.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::symbolic {

bool FlowBuilder::has_call(const ast::Expr& expr) {
  if (const auto known = has_call_.find(&expr); known != has_call_.end()) return known->second;
  const bool found = match(
      expr.node, [](const ast::Call&) { return true; }, [&](const ast::Read& read) { return has_call(read.place); },
      [&](const ast::High& high) { return has_call(high.array); },
      [&](const ast::Unary& unary) { return has_call(*unary.operand); },
      [&](const ast::Binary& binary) { return has_call(*binary.left) || has_call(*binary.right); },
      [&](const ast::Conditional& choice) {
        return has_call(*choice.condition) || has_call(*choice.if_true) || has_call(*choice.if_false);
      },
      [](const auto& /*constant*/) { return false; });
  has_call_.emplace(&expr, found);
  return found;
}

bool FlowBuilder::has_call(const ast::Place& place) {
  const auto* element = std::get_if<ast::Element>(&place.node);
  const ast::Place* base = ast::base_of(place);
  return (element != nullptr && has_call(*element->index)) || (base != nullptr && has_call(*base));
}

bool FlowBuilder::short_circuits(const ast::Binary& binary) const {
  return ast::is_logical(binary.op) && booleans_ == Booleans::sequential;
}

// Afterwards the expression can be evaluated without a call.
void FlowBuilder::prepare(const ast::Expr& expr) {
  if (!has_call(expr)) return;
  const auto either = [&](const ast::Expr& condition, const auto& if_true, const auto& if_false) {
    const Ways ways = branch(condition, true);
    aim(ways.if_true, here());
    if_true();
    const StepId over = add(steps::Jump{});
    aim(ways.if_false, here());
    if_false();
    aim({over}, here());
  };
  match(
      expr.node, [&](const ast::Call& called) { call(called, &expr); },
      [&](const ast::Read& read) { prepare(read.place); }, [&](const ast::High& high) { prepare(high.array); },
      [&](const ast::Unary& unary) { prepare(*unary.operand); },
      [&](const ast::Binary& binary) {
        if (!has_call(*binary.right)) return prepare(*binary.left);
        if (!short_circuits(binary)) {
          hold(*binary.left, *binary.left);
          return prepare(*binary.right);
        }
        const bool is_or = binary.op == ast::BinaryOp::logical_or;
        const auto decided = [&] { add(steps::HoldTruth{&expr, is_or}); };
        const auto open = [&] { hold(expr, *binary.right); };
        is_or ? either(*binary.left, decided, open) : either(*binary.left, open, decided);
      },
      [&](const ast::Conditional& choice) {
        if (!has_call(*choice.if_true) && !has_call(*choice.if_false)) return prepare(*choice.condition);
        either(
            *choice.condition, [&] { hold(expr, *choice.if_true); }, [&] { hold(expr, *choice.if_false); });
      },
      [](const auto& /*constant*/) {});
}

void FlowBuilder::prepare(const ast::Place& place) {
  const auto* element = std::get_if<ast::Element>(&place.node);
  if (element != nullptr && has_call(*element->index)) {
    hold(*element->array);
    prepare(*element->index);
  } else if (const ast::Place* base = ast::base_of(place)) {
    prepare(*base);
  }
}

void FlowBuilder::hold(const ast::Expr& of, const ast::Expr& value) {
  prepare(value);
  add(steps::HoldValue{&of, &value});
}

void FlowBuilder::hold(const ast::Place& place) {
  prepare(place);
  add(steps::HoldLocation{&place});
}

void FlowBuilder::call(const ast::Call& call, const ast::Expr* of) {
  const ast::Routine& callee = *analysis_.calls.at(&call).callee->routine;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const ast::Expr& argument = call.arguments[i];
    const bool by_value = callee.parameters[i].passing == ast::Passing::by_value;
    by_value ? hold(argument, argument) : hold(std::get<ast::Read>(argument.node).place);
  }
  const Position command = std::exchange(at_, of != nullptr ? of->at : at_);
  add(steps::Call{&call, of});
  at_ = command;
}

// As jumping code does, but only as far down as there are calls.
FlowBuilder::Ways FlowBuilder::branch(const ast::Expr& condition, bool within_expression) {
  const auto* unary = std::get_if<ast::Unary>(&condition.node);
  const auto* binary = std::get_if<ast::Binary>(&condition.node);
  if (unary != nullptr && has_call(condition)) {
    const Ways ways = branch(*unary->operand, within_expression);
    return {ways.if_false, ways.if_true};
  }
  if (binary != nullptr && short_circuits(*binary) && has_call(*binary->right)) {
    const bool is_or = binary->op == ast::BinaryOp::logical_or;
    const Ways left = branch(*binary->left, within_expression);
    aim(is_or ? left.if_false : left.if_true, here());
    Ways ways = branch(*binary->right, within_expression);
    for (const StepId decided : is_or ? left.if_true : left.if_false)
      (is_or ? ways.if_true : ways.if_false).push_back(decided);
    return ways;
  }
  prepare(condition);
  const Position command = std::exchange(at_, condition.at);
  add(steps::Test{&condition, here() + 2, within_expression});
  at_ = command;
  const StepId if_true = add(steps::Jump{});
  return {{if_true}, {add(steps::Jump{})}};
}

}  // namespace epl::symbolic
