#include "compiler/am/optimiser/ranges.h"

#include <algorithm>

#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::am {

void Ranges::analyse(const ast::Routine* routine, const ast::Block& body) {
  routine_ = routine;
  facts_.emplace();
  const std::vector<const VariableEntry*>& variables = survey_.body(routine).variables;
  for (std::size_t i = routine != nullptr ? routine->parameters.size() : 0; i < variables.size(); ++i) {
    if (variables[i]->type->is(ast::BaseType::integer) && !survey_.is_of_block(*variables[i]))
      (*facts_)[variables[i]] = {0, 0};
  }
  commands(body.commands);
}

// Nothing is planned for code that is never reached.
void Ranges::commands(const ast::Commands& list) {
  for (auto next = list.begin(); next != list.end() && facts_; ++next) command(*next);
}

void Ranges::command(const ast::Command& command) {
  const auto leave_loop = [&](const Facts& facts) {
    facts_ = joined(facts, exits_.back());
    exits_.pop_back();
  };
  match(
      command.node, [](const ast::Skip&) {},
      [&](const ast::Assign& assign) { locate(assign.target), write(assign.target, value(assign.value).range); },
      [&](const ast::Call& called) { call(called); },
      [&](const ast::If& choice) {
        const Facts otherwise = branch(choice.condition);
        commands(choice.then_part);
        const Facts after_then = std::exchange(facts_, otherwise);
        commands(choice.else_part);
        facts_ = joined(after_then, facts_);
      },
      [&](const ast::While& loop) {
        enter_loop(command);
        const Facts at_end = branch(loop.condition);
        commands(loop.body);
        leave_loop(at_end);
      },
      [&](const ast::Repeat& loop) {
        enter_loop(command);
        commands(loop.body);
        if (facts_) branch(loop.condition);
        leave_loop(Facts(facts_));
      },
      [&](const ast::Begin& begin) { commands(begin.block.commands); },
      [&](const ast::Exit& exit) {
        const Facts otherwise = exit.when ? branch(*exit.when) : std::nullopt;
        exits_.back() = joined(exits_.back(), std::exchange(facts_, otherwise));
      },
      [&](const ast::Return&) { facts_.reset(); },
      [&](const ast::GiveResult& result) { value(result.value), facts_.reset(); },
      [&](const ast::Put& put) {
        for (const ast::Item& item : put.items) {
          if (is<ast::Expr>(item)) value(std::get<ast::Expr>(item));
        }
      },
      [&](const ast::Get& get) {
        for (const ast::Place& target : get.targets) locate(target), write(target, {});
      },
      [&](const auto& new_or_dispose) { locate(new_or_dispose.pointer); });
}

void Ranges::write(const ast::Place& target, Range value) {
  VariableSet changed;
  if (const VariableEntry* variable = survey_.holder(target)) add_with_aliases(*variable, changed);
  for (const VariableEntry* each : changed) facts_->erase(each);
  const VariableEntry* scalar = survey_.scalar(target);
  if (scalar != nullptr && scalar->type->is(ast::BaseType::integer)) (*facts_)[scalar] = value;
}

// A parameter refers to a variable that is passed somewhere, and that is older than the parameter.
void Ranges::add_with_aliases(const VariableEntry& variable, VariableSet& to) {
  to.insert(&variable);
  if (variable.storage != Storage::reference) return;
  for (const VariableEntry* outer : survey_.body(routine_).reads) {
    if (outer->level < variable.level && survey_.is_passed(*outer)) to.insert(outer);
  }
}

VariableSet Ranges::changed_by(const ast::Call& call) {
  VariableSet changed;
  for (const VariableEntry* each : survey_.body(&survey_.callee(call)).writes) add_with_aliases(*each, changed);
  for (const ast::Place* argument : survey_.var_arguments(call)) {
    if (const VariableEntry* variable = survey_.holder(*argument)) add_with_aliases(*variable, changed);
  }
  return changed;
}

void Ranges::call(const ast::Call& call) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const bool by_value = survey_.callee(call).parameters[i].passing == ast::Passing::by_value;
    by_value ? void(value(call.arguments[i])) : locate(std::get<ast::Read>(call.arguments[i].node).place);
  }
  for (const VariableEntry* each : changed_by(call)) facts_->erase(each);
}

void Ranges::locate(const ast::Place& place) {
  const ast::Place* base = ast::base_of(place);
  if (base != nullptr) locate(*base);
  const auto* element = std::get_if<ast::Element>(&place.node);
  if (element == nullptr) return;
  const Range index = value(*element->index).range;
  const auto* array = std::get_if<ArrayEntry>(&survey_.type(*base).shape);
  if (array != nullptr && !is_trial_ && fits(index, *array)) plan_.in_bounds.insert(&place);
}

Ranges::Facts Ranges::joined(const Facts& one, const Facts& other) {
  if (!one || !other) return one ? one : other;
  Facts both(std::in_place);
  for (const auto& [variable, range] : *one) {
    if (const auto found = other->find(variable); found != other->end())
      (*both)[variable] = {std::min(range.least, found->second.least), std::max(range.most, found->second.most)};
  }
  return both;
}

Ranges::Value Ranges::trial(const ast::Expr& expr) {
  const bool outer = std::exchange(is_trial_, true);
  const Value found = operation(expr);
  is_trial_ = outer;
  return found;
}

// What is known within a loop need not hold where an expression has been moved to.
Ranges::Value Ranges::value(const ast::Expr& expr) {
  if (plan_.moved.contains(&expr)) return {trial(expr).range};
  const Value found = operation(expr);
  if (is_trial_ || !found.is_harmless) return found;
  plan_.harmless.insert(&expr);
  if (found.range.least == found.range.most)
    plan_.constants.emplace(&expr, static_cast<std::int64_t>(found.range.least));
  return found;
}

Ranges::Value Ranges::operation(const ast::Expr& expr) {
  const Survey::Value* known = survey_.value(expr);
  if (known != nullptr && known->constant) return {{*known->constant, *known->constant}};
  const bool is_int = known != nullptr && known->is_int;
  const Value any{{}, false};
  return match(
      expr.node,
      [&](const ast::Read& read) {
        locate(read.place);
        const auto found = facts_->find(survey_.scalar(read.place));
        return Value{found != facts_->end() ? found->second : Range{}, is<ast::Named>(read.place.node)};
      },
      [&](const ast::Call& called) { return call(called), any; },
      [&](const ast::High& high) { return locate(high.array), any; },
      [&](const ast::Unary& unary) {
        const Value operand = value(*unary.operand);
        if (unary.op == ast::UnaryOp::trunc) return any;
        const Value result = is_int ? arithmetic(ast::BinaryOp::subtract, {0, 0}, operand.range) : Value{};
        return Value{result.range, result.is_harmless && operand.is_harmless};
      },
      [&](const ast::Binary& binary) {
        const Value left = value(*binary.left);
        const Value right = value(*binary.right);
        const Value result = is_int                          ? arithmetic(binary.op, left.range, right.range)
                             : ast::is_arithmetic(binary.op) ? any
                                                             : Value{};
        return Value{result.range, result.is_harmless && left.is_harmless && right.is_harmless};
      },
      [&](const ast::Conditional& choice) {
        return value(*choice.condition), value(*choice.if_true), value(*choice.if_false), any;
      },
      [](const auto& /*a literal that is no int*/) { return Value{}; });
}

Ranges::Value Ranges::arithmetic(ast::BinaryOp op, Range left, Range right) {
  using Op = ast::BinaryOp;
  const Range ints;
  const bool by_constant = right.least == right.most;
  if (op == Op::multiply && !by_constant && left.least == left.most) return arithmetic(op, right, left);
  const bool is_linear =
      op == Op::add || op == Op::subtract || (by_constant && (op == Op::multiply || right.least != 0));
  if (!is_linear) return {ints, false};
  const auto between = [](Exact one, Exact other) { return Range{std::min(one, other), std::max(one, other)}; };
  const Exact by = right.least;
  const Exact rest = (by < 0 ? -by : by) - 1;
  const Range exact = op == Op::add             ? Range{left.least + right.least, left.most + right.most}
                      : op == Op::subtract      ? Range{left.least - right.most, left.most - right.least}
                      : op == Op::multiply      ? between(left.least * by, left.most * by)
                      : op == Op::divide        ? between(left.least / by, left.most / by)
                      : left.least == left.most ? between(left.least % by, left.least % by)
                                                : Range{left.least < 0 ? -rest : 0, left.most > 0 ? rest : 0};
  const bool is_harmless = ints.least <= exact.least && exact.most <= ints.most;
  return {is_harmless ? exact : ints, is_harmless};
}

Ranges::Facts Ranges::branch(const ast::Expr& condition) {
  value(condition);
  bool has_call = false;
  ast::walk(condition, [&](const ast::Call&) { has_call = true; });
  if (has_call) return facts_;
  const Facts before = facts_;
  learn(condition, false);
  Facts otherwise = std::exchange(facts_, before);
  learn(condition, true);
  return otherwise;
}

const VariableEntry* Ranges::int_variable(const ast::Expr& expr) const {
  const auto* read = std::get_if<ast::Read>(&expr.node);
  const VariableEntry* variable = read != nullptr ? survey_.scalar(read->place) : nullptr;
  return variable != nullptr && variable->type->is(ast::BaseType::integer) ? variable : nullptr;
}

// From a variable that is compared with a constant.
void Ranges::learn(const ast::Expr& condition, bool holds) {
  using Op = ast::BinaryOp;
  if (const auto* unary = std::get_if<ast::Unary>(&condition.node)) return learn(*unary->operand, !holds);
  const auto* binary = std::get_if<ast::Binary>(&condition.node);
  if (binary == nullptr) return;
  if (binary->op == (holds ? Op::logical_and : Op::logical_or))
    learn(*binary->left, holds), learn(*binary->right, holds);
  if (!ast::is_comparison(binary->op) || binary->op == Op::equal || binary->op == Op::not_equal) return;
  for (const bool is_left : {true, false}) {
    const VariableEntry* variable = int_variable(is_left ? *binary->left : *binary->right);
    const Range limit = trial(is_left ? *binary->right : *binary->left).range;
    if (variable == nullptr || limit.least != limit.most) continue;
    const bool is_below = ((binary->op == Op::less || binary->op == Op::less_equal) == is_left) == holds;
    const Exact gap = (binary->op == Op::less || binary->op == Op::greater) == holds ? 1 : 0;
    Range narrowed = (*facts_)[variable];
    is_below ? narrowed.most = std::min(narrowed.most, limit.most - gap)
             : narrowed.least = std::max(narrowed.least, limit.least + gap);
    if (narrowed.least <= narrowed.most) (*facts_)[variable] = narrowed;
  }
}

}  // namespace epl::am
