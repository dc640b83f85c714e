// What holds in each round of a loop, and what can be computed before the first.
#include <algorithm>

#include "compiler/am/optimiser/ranges.h"
#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::am {

void Ranges::enter_loop(const ast::Command& loop) {
  exits_.emplace_back();
  const Drifts drifts = drifts_in(loop);
  for (auto& [variable, range] : *facts_) {
    if (drifts.contains(variable)) range = at_head(range, drifts.at(variable));
  }
  // The test of a `while` runs at least once. So what it does first may come before the loop, even if that can fail.
  const auto* first = is<ast::While>(loop.node) ? &std::get<ast::While>(loop.node).condition : nullptr;
  while (first != nullptr && !is_movable(*first, drifts)) {
    const auto* binary = std::get_if<ast::Binary>(&first->node);
    const bool passes_left =
        binary != nullptr && !ast::is_logical(binary->op) && ast::bare_name(*binary->left) != nullptr;
    first = binary == nullptr ? nullptr : passes_left ? &*binary->right : &*binary->left;
  }
  std::unordered_set<const ast::Expr*> within_moved;
  ast::walk(loop, [&](const ast::Expr& expr) {
    if (within_moved.contains(&expr)) return;
    if (!plan_.moved.contains(&expr) && is_movable(expr, drifts)) {
      const Value found = trial(expr);
      if (found.range.least != found.range.most && (&expr == first || may_move(found))) move(expr, loop);
    }
    if (plan_.moved.contains(&expr)) ast::walk(expr, [&](const ast::Expr& part) { within_moved.insert(&part); });
  });
}

void Ranges::move(const ast::Expr& expr, const ast::Command& loop) {
  plan_.invariants[&loop].push_back(&expr);
  plan_.moved.insert(&expr);
}

// A counter that only rises keeps its lower bound.
Ranges::Range Ranges::at_head(Range on_entry, Drift drift) {
  const Range any;
  return {drift.may_fall ? any.least : on_entry.least, drift.may_rise ? any.most : on_entry.most};
}

// The routines that are declared in the loop count as part of it, which does no harm.
Ranges::Drifts Ranges::drifts_in(const ast::Command& loop) {
  Drifts drifts;
  VariableSet changed;
  const auto writes = [&](const ast::Place& target) {
    if (const VariableEntry* variable = survey_.holder(target)) add_with_aliases(*variable, changed);
  };
  ast::walk(
      loop,
      [&](const ast::Assign& assign) {
        const VariableEntry* counter = survey_.scalar(assign.target);
        const auto* sum = std::get_if<ast::Binary>(&assign.value.node);
        const bool is_step = counter != nullptr && sum != nullptr && sum->op <= ast::BinaryOp::subtract &&
                             int_variable(*sum->left) == counter;
        const std::optional<std::int64_t> step = is_step ? survey_.value(*sum->right)->constant : std::nullopt;
        if (!step) return writes(assign.target);
        ((*step >= 0) == (sum->op == ast::BinaryOp::add) ? drifts[counter].may_rise : drifts[counter].may_fall) = true;
      },
      [&](const ast::Get& get) { std::ranges::for_each(get.targets, writes); },
      [&](const ast::Call& called) { changed.merge(changed_by(called)); });
  for (const VariableEntry* each : changed) drifts[each] = {true, true};
  return drifts;
}

// Int arithmetic and comparisons, on variables that have a value before the loop. A constant's name may not be visible
// there.
bool Ranges::is_movable(const ast::Expr& expr, const Drifts& drifts) {
  const auto is_operand = [&](const ast::Expr& part) {
    const Survey::Value* known = survey_.value(part);
    if (known == nullptr || !known->is_int) return false;
    const VariableEntry* variable = int_variable(part);
    if (variable != nullptr) return !survey_.is_of_block(*variable) && is_invariant(*variable, drifts);
    return is<ast::Literal>(part.node) || is_movable(part, drifts);
  };
  const auto* binary = std::get_if<ast::Binary>(&expr.node);
  const Survey::Value* known = survey_.value(expr);
  return binary != nullptr && known != nullptr && known->user == routine_ && is_operand(*binary->left) &&
         is_operand(*binary->right);
}

}  // namespace epl::am
