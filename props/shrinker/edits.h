// The ways to make a case smaller. An edit need not keep the program well-typed: candidates.h weeds out those that do
// not. That keeps each edit short.
#pragma once

#include <span>
#include <vector>

#include "props/shrinker/shrink.h"
#include "syntax/walk.h"

namespace epl::props::edits {

/// A copy of a case, of which a pass makes the n-th of its edits.
class Draft : public Case {
 public:
  Draft(Case original, std::size_t edit) : Case(std::move(original)), to_skip_(edit) {}

  /// A pass asks this at each edit that it could make, and makes the one for which it is true.
  bool chosen() { return to_skip_-- == 0; }

 private:
  std::size_t to_skip_;
};

/// False if the pass has no more edits.
using Pass = bool (*)(Draft& draft);

template <class Node, class Root>
std::vector<Node*> all(Root& root) {
  std::vector<Node*> nodes;
  ast::walk(root, [&](Node& node) { nodes.push_back(&node); });
  return nodes;
}

/// The replacement is taken by value, as it is often a part of what it replaces.
template <class Node>
bool replace(Node& node, Node replacement) {
  node = std::move(replacement);
  return true;
}

template <class Root>
std::size_t mentions(const Root& root, const Name& name) {
  std::size_t count = 0;
  ast::walk(
      root, [&](const ast::Named& named) { count += named.name == name ? 1 : 0; },
      [&](const ast::Call& call) { count += call.routine == name ? 1 : 0; },
      [&](const ast::TypeName& type) { count += type.name == name ? 1 : 0; });
  return count;
}

/// Puts the value for each expression that is just the name.
template <class Root>
void substitute(Root& root, const Name& name, const ast::Expr& value) {
  const ast::Expr read{ast::Read{{ast::Named{name}}}};
  std::vector<ast::Expr*> uses = all<ast::Expr>(root);
  std::erase_if(uses, [&](const ast::Expr* expr) { return *expr != read; });
  for (ast::Expr* use : uses) *use = value;
}

template <class T>
void erase_at(std::vector<T>& list, std::size_t first, std::size_t count = 1) {
  const auto start = list.begin() + static_cast<std::ptrdiff_t>(first);
  list.erase(start, start + static_cast<std::ptrdiff_t>(count));
}

/// Puts `inner` in place of `list[at]`.
bool splice(ast::Commands& list, std::size_t at, ast::Commands inner);
/// Removes the commands that `drop` holds for, at any depth. A list that would be empty gets `skip`.
void remove_commands_if(ast::Block& block, const std::function<bool(const ast::Command&)>& drop);
/// Adds a declaration behind those of its kind, which keeps the lectures' order of declarations.
void declare(ast::Block& block, ast::Declaration declaration);
/// The names that could be assigned: those of variables and parameters.
std::vector<Name> variable_names(const ast::Program& program);

// commands.cpp
bool remove_commands(Draft& draft);
bool flatten(Draft& draft);
bool open_blocks(Draft& draft);
bool simplify_commands(Draft& draft);
bool propagate_assignments(Draft& draft);

// declarations.cpp
bool remove_unused(Draft& draft);
bool remove_declarations(Draft& draft);
bool inline_definitions(Draft& draft);
bool hoist_declarations(Draft& draft);
bool merge_variables(Draft& draft);
bool shrink_header(Draft& draft);

// routines.cpp
bool inline_calls(Draft& draft);
bool simplify_headings(Draft& draft);
bool call_directly(Draft& draft);

// values.cpp
bool simplify_expressions(Draft& draft);
bool simplify_places(Draft& draft);
bool shrink_numbers(Draft& draft);
bool shrink_input(Draft& draft);

// types.cpp
bool unwrap_types(Draft& draft);
bool narrow_records(Draft& draft);
bool narrow_bounds(Draft& draft);

// names.cpp
/// Gives each variable and routine a name that nothing else has, so that none hides another. The meaning stays.
void rename_apart(ast::Program& program);
void shorten_names(ast::Program& program);

}  // namespace epl::props::edits
