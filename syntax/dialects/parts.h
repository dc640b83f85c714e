// The parts of a command, for code that must know which routine it is in. `walk` also enters the routines that an
// inner block declares, and these do not.
#pragma once

#include <algorithm>
#include <vector>

#include "syntax/queries.h"
#include "syntax/rewrite.h"

namespace epl::forms {

/// The lists of commands right inside it.
template <ast::OneOf<ast::Command> Command>
auto bodies_of(Command& command) {
  std::vector<std::conditional_t<std::is_const_v<Command>, const ast::Commands*, ast::Commands*>> bodies;
  if (auto* branch = std::get_if<ast::If>(&command.node)) bodies = {&branch->then_part, &branch->else_part};
  if (auto* loop = std::get_if<ast::While>(&command.node)) bodies = {&loop->body};
  if (auto* loop = std::get_if<ast::Repeat>(&command.node)) bodies = {&loop->body};
  if (auto* begin = std::get_if<ast::Begin>(&command.node)) bodies = {&begin->block.commands};
  return bodies;
}

/// Each command at any depth, parents first.
template <class Commands, class Visit>
void for_each_command(Commands& list, const Visit& visit) {
  for (auto& command : list) {
    visit(command);
    for (auto* body : bodies_of(command)) for_each_command(*body, visit);
  }
}

/// The condition of an `if`, a `while` or a `repeat`; null for another command.
template <ast::OneOf<ast::Command> Command>
auto* condition_of(Command& command) {
  auto* branch = std::get_if<ast::If>(&command.node);
  auto* loop = std::get_if<ast::While>(&command.node);
  auto* repeat = std::get_if<ast::Repeat>(&command.node);
  return branch != nullptr   ? &branch->condition
         : loop != nullptr   ? &loop->condition
         : repeat != nullptr ? &repeat->condition
                             : nullptr;
}

inline bool is_loop(const ast::Command& command) {
  return is<ast::While>(command.node) || is<ast::Repeat>(command.node);
}

/// Whether it has an `exit` of a loop around it.
inline bool exits(const ast::Command& command) {
  if (is_loop(command)) return false;
  for (const ast::Commands* body : bodies_of(command)) {
    for (const ast::Command& inner : *body) {
      if (exits(inner)) return true;
    }
  }
  return is<ast::Exit>(command.node);
}
inline bool exits(const ast::Commands& list) {
  return std::ranges::any_of(list, [](const ast::Command& command) { return exits(command); });
}

/// The places that a simple command changes, leaving aside what its calls do.
std::vector<const ast::Place*> targets_of(const ast::Command& command);

std::vector<const ast::Named*> names_in(const ast::Expr& expr);
std::vector<const ast::Call*> calls_in(const ast::Expr& expr);
/// These two leave out the commands inside it.
std::vector<const ast::Named*> names_in(const ast::Command& command);
std::vector<const ast::Call*> calls_in(const ast::Command& command);
/// The outermost expressions, as above. An index of a place that is assigned is among them.
std::vector<const ast::Expr*> expressions_in(const ast::Command& command);
std::vector<ast::Expr*> expressions_in(ast::Command& command);
/// The expressions right inside it, in the order of evaluation.
std::vector<const ast::Expr*> operands_of(const ast::Expr& expr);
std::vector<ast::Expr*> operands_of(ast::Expr& expr);
std::vector<const ast::Expr*> indices_of(const ast::Place& place);

inline bool has_call(const ast::Expr& expr) { return !calls_in(expr).empty(); }
inline bool has_call(const ast::Place& place) {
  return std::ranges::any_of(indices_of(place), [](const ast::Expr* index) { return has_call(*index); });
}
bool has_pointee(const ast::Place& place);

/// The name that the place starts with.
const Name& root_of(const ast::Place& place);

}  // namespace epl::forms
