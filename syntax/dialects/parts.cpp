#include "syntax/dialects/parts.h"

namespace epl::forms {
namespace {

using namespace ast;

template <class Found, class AnyPlace>
void add_indices(AnyPlace& place, std::vector<Found*>& found) {
  if (auto* element = std::get_if<Element>(&place.node)) {
    add_indices(*element->array, found);
    found.push_back(&*element->index);
  }
  if (auto* field = std::get_if<Field>(&place.node)) add_indices(*field->record, found);
  if (auto* pointee = std::get_if<Pointee>(&place.node)) add_indices(*pointee->pointer, found);
}

template <class AnyExpr>
std::vector<AnyExpr*> operands(AnyExpr& expr) {
  std::vector<AnyExpr*> found;
  if (auto* read = std::get_if<Read>(&expr.node)) add_indices(read->place, found);
  if (auto* high = std::get_if<High>(&expr.node)) add_indices(high->array, found);
  if (auto* unary = std::get_if<Unary>(&expr.node)) found = {&*unary->operand};
  if (auto* binary = std::get_if<Binary>(&expr.node)) found = {&*binary->left, &*binary->right};
  if (auto* choice = std::get_if<Conditional>(&expr.node))
    found = {&*choice->condition, &*choice->if_true, &*choice->if_false};
  if (auto* call = std::get_if<Call>(&expr.node)) {
    for (auto& argument : call->arguments) found.push_back(&argument);
  }
  return found;
}

template <class Found, class AnyCommand>
std::vector<Found*> outermost_expressions(AnyCommand& command) {
  std::vector<Found*> found;
  if (auto* condition = condition_of(command)) found = {condition};
  if (auto* assign = std::get_if<Assign>(&command.node)) {
    add_indices(assign->target, found);
    found.push_back(&assign->value);
  }
  if (auto* call = std::get_if<Call>(&command.node)) {
    for (auto& argument : call->arguments) found.push_back(&argument);
  }
  if (auto* exit = std::get_if<Exit>(&command.node); exit != nullptr && exit->when) found = {&*exit->when};
  if (auto* result = std::get_if<GiveResult>(&command.node)) found = {&result->value};
  if (auto* put = std::get_if<Put>(&command.node)) {
    for (auto& item : put->items) {
      if (auto* value = std::get_if<Expr>(&item)) found.push_back(value);
    }
  }
  if (auto* get = std::get_if<Get>(&command.node)) {
    for (auto& target : get->targets) add_indices(target, found);
  }
  if (auto* creation = std::get_if<New>(&command.node)) add_indices(creation->pointer, found);
  if (auto* disposal = std::get_if<Dispose>(&command.node)) add_indices(disposal->pointer, found);
  return found;
}

const Named& first_name(const Place& place) {
  const Place* base = base_of(place);
  return base != nullptr ? first_name(*base) : std::get<Named>(place.node);
}

void add_names(const Expr& expr, std::vector<const Named*>& found) {
  if (const auto* read = std::get_if<Read>(&expr.node)) found.push_back(&first_name(read->place));
  if (const auto* high = std::get_if<High>(&expr.node)) found.push_back(&first_name(high->array));
  for (const Expr* operand : operands(expr)) add_names(*operand, found);
}

void add_calls(const Expr& expr, std::vector<const Call*>& found) {
  if (const auto* call = std::get_if<Call>(&expr.node)) found.push_back(call);
  for (const Expr* operand : operands(expr)) add_calls(*operand, found);
}

}  // namespace

std::vector<const Place*> targets_of(const Command& command) {
  std::vector<const Place*> targets;
  if (const auto* assign = std::get_if<Assign>(&command.node)) targets = {&assign->target};
  if (const auto* creation = std::get_if<New>(&command.node)) targets = {&creation->pointer};
  if (const auto* disposal = std::get_if<Dispose>(&command.node)) targets = {&disposal->pointer};
  if (const auto* get = std::get_if<Get>(&command.node)) {
    for (const Place& target : get->targets) targets.push_back(&target);
  }
  return targets;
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
  for (const Place* target : targets_of(command)) found.push_back(&first_name(*target));
  for (const Expr* expr : expressions_in(command)) add_names(*expr, found);
  return found;
}

std::vector<const Call*> calls_in(const Command& command) {
  std::vector<const Call*> found;
  if (const auto* call = std::get_if<Call>(&command.node)) found.push_back(call);
  for (const Expr* expr : expressions_in(command)) add_calls(*expr, found);
  return found;
}

std::vector<const Expr*> expressions_in(const Command& command) { return outermost_expressions<const Expr>(command); }
std::vector<Expr*> expressions_in(Command& command) { return outermost_expressions<Expr>(command); }
std::vector<const Expr*> operands_of(const Expr& expr) { return operands(expr); }
std::vector<Expr*> operands_of(Expr& expr) { return operands(expr); }

std::vector<const Expr*> indices_of(const Place& place) {
  std::vector<const Expr*> found;
  add_indices(place, found);
  return found;
}

bool has_pointee(const Place& place) {
  const Place* base = base_of(place);
  return is<Pointee>(place.node) || (base != nullptr && has_pointee(*base));
}

const Name& root_of(const Place& place) { return first_name(place).name; }

}  // namespace epl::forms
