#include "syntax/dialects/parts.h"

#include <algorithm>

namespace epl::forms {
namespace {

using namespace ast;

// These are called for each node, time and again, so they make no lists.

template <class AnyPlace, class Visit>
void each_index(AnyPlace& place, const Visit& visit) {
  if (auto* element = std::get_if<Element>(&place.node)) {
    each_index(*element->array, visit);
    visit(*element->index);
  }
  if (auto* field = std::get_if<Field>(&place.node)) each_index(*field->record, visit);
  if (auto* pointee = std::get_if<Pointee>(&place.node)) each_index(*pointee->pointer, visit);
}

template <class AnyExpr, class Visit>
void each_operand(AnyExpr& expr, const Visit& visit) {
  const auto each = [&](auto&... operands) { (visit(*operands), ...); };
  if (auto* read = std::get_if<Read>(&expr.node)) each_index(read->place, visit);
  if (auto* high = std::get_if<High>(&expr.node)) each_index(high->array, visit);
  if (auto* unary = std::get_if<Unary>(&expr.node)) each(unary->operand);
  if (auto* binary = std::get_if<Binary>(&expr.node)) each(binary->left, binary->right);
  if (auto* choice = std::get_if<Conditional>(&expr.node)) each(choice->condition, choice->if_true, choice->if_false);
  if (auto* call = std::get_if<Call>(&expr.node)) std::ranges::for_each(call->arguments, visit);
}

template <class Visit>
void each_target(const Command& command, const Visit& visit) {
  if (const auto* assign = std::get_if<Assign>(&command.node)) visit(assign->target);
  if (const auto* creation = std::get_if<New>(&command.node)) visit(creation->pointer);
  if (const auto* disposal = std::get_if<Dispose>(&command.node)) visit(disposal->pointer);
  if (const auto* get = std::get_if<Get>(&command.node)) std::ranges::for_each(get->targets, visit);
}

template <class AnyCommand, class Visit>
void each_expression(AnyCommand& command, const Visit& visit) {
  if (auto* condition = condition_of(command)) visit(*condition);
  if (auto* assign = std::get_if<Assign>(&command.node)) {
    each_index(assign->target, visit);
    visit(assign->value);
  }
  if (auto* call = std::get_if<Call>(&command.node)) std::ranges::for_each(call->arguments, visit);
  if (auto* exit = std::get_if<Exit>(&command.node); exit != nullptr && exit->when) visit(*exit->when);
  if (auto* result = std::get_if<GiveResult>(&command.node)) visit(result->value);
  if (auto* put = std::get_if<Put>(&command.node)) {
    for (auto& item : put->items) {
      if (auto* value = std::get_if<Expr>(&item)) visit(*value);
    }
  }
  if (auto* get = std::get_if<Get>(&command.node)) {
    for (auto& target : get->targets) each_index(target, visit);
  }
  if (auto* creation = std::get_if<New>(&command.node)) each_index(creation->pointer, visit);
  if (auto* disposal = std::get_if<Dispose>(&command.node)) each_index(disposal->pointer, visit);
}

/// The nodes that `each` visits.
template <class Node, class Each>
std::vector<Node*> listed(const Each& each) {
  std::vector<Node*> found;
  each([&](Node& node) {
    if (found.empty()) found.reserve(2);
    found.push_back(&node);
  });
  return found;
}

const Named& first_name(const Place& place) {
  const Place* base = base_of(place);
  return base != nullptr ? first_name(*base) : std::get<Named>(place.node);
}

void add_names(const Expr& expr, std::vector<const Named*>& found) {
  if (const auto* read = std::get_if<Read>(&expr.node)) found.push_back(&first_name(read->place));
  if (const auto* high = std::get_if<High>(&expr.node)) found.push_back(&first_name(high->array));
  each_operand(expr, [&](const Expr& operand) { add_names(operand, found); });
}

void add_calls(const Expr& expr, std::vector<const Call*>& found) {
  if (const auto* call = std::get_if<Call>(&expr.node)) found.push_back(call);
  each_operand(expr, [&](const Expr& operand) { add_calls(operand, found); });
}

}  // namespace

std::vector<const Place*> targets_of(const Command& command) {
  return listed<const Place>([&](const auto& add) { each_target(command, add); });
}

std::vector<const Named*> names_in(const Expr& expr) {
  std::vector<const Named*> found;
  add_names(expr, found);
  return found;
}

std::vector<const Call*> calls_in(const Expr& expr) {
  std::vector<const Call*> found;
  add_calls(expr, found);
  return found;
}

std::vector<const Named*> names_in(const Command& command) {
  std::vector<const Named*> found;
  found.reserve(8);
  each_target(command, [&](const Place& target) { found.push_back(&first_name(target)); });
  each_expression(command, [&](const Expr& expr) { add_names(expr, found); });
  return found;
}

std::vector<const Call*> calls_in(const Command& command) {
  std::vector<const Call*> found;
  if (const auto* call = std::get_if<Call>(&command.node)) found.push_back(call);
  each_expression(command, [&](const Expr& expr) { add_calls(expr, found); });
  return found;
}

std::vector<const Expr*> expressions_in(const Command& command) {
  return listed<const Expr>([&](const auto& add) { each_expression(command, add); });
}
std::vector<Expr*> expressions_in(Command& command) {
  return listed<Expr>([&](const auto& add) { each_expression(command, add); });
}
std::vector<const Expr*> operands_of(const Expr& expr) {
  return listed<const Expr>([&](const auto& add) { each_operand(expr, add); });
}
std::vector<Expr*> operands_of(Expr& expr) {
  return listed<Expr>([&](const auto& add) { each_operand(expr, add); });
}

std::vector<const Expr*> indices_of(const Place& place) {
  return listed<const Expr>([&](const auto& add) { each_index(place, add); });
}

bool has_pointee(const Place& place) {
  const Place* base = base_of(place);
  return is<Pointee>(place.node) || (base != nullptr && has_pointee(*base));
}

const Name& root_of(const Place& place) { return first_name(place).name; }

}  // namespace epl::forms
