// The kit for changing a tree: find, declare, replace, insert and wrap. Fresh names come from renaming.h.
//
// A change to a list moves its elements. So code that holds pointers into a tree changes inner lists before outer ones,
// and each list from its end.
#pragma once

#include <functional>
#include <vector>

#include "syntax/ast.h"
#include "syntax/renaming.h"
#include "syntax/walk.h"

namespace epl::ast {

/// Each node of that type, in source order and parents first.
template <class Node, class Root>
std::vector<Node*> all(Root& root) {
  std::vector<Node*> nodes;
  walk(root, [&](Node& node) { nodes.push_back(&node); });
  return nodes;
}

/// How often the name is used. Its declarations do not count.
template <class Root>
std::size_t mentions(const Root& root, const Name& name) {
  std::size_t count = 0;
  walk(
      root, [&](const Named& named) { count += named.name == name ? 1 : 0; },
      [&](const Call& call) { count += call.routine == name ? 1 : 0; },
      [&](const TypeName& type) { count += type.name == name ? 1 : 0; });
  return count;
}

/// Adds a declaration behind those of its kind, which keeps the lectures' order: constants, types, variables, routines.
/// With `ahead_of`, it goes before that many of them.
void declare(Block& block, Declaration declaration, std::size_t ahead_of = 0);
void declare_int(Block& block, const Name& name);

/// The replacement is taken by value, as it is often a part of what it replaces.
template <class Node>
void replace(Node& node, Node replacement) {
  node = std::move(replacement);
}

/// Puts the value for each expression that is just the name.
template <class Root>
void substitute(Root& root, const Name& name, const Expr& value) {
  const Expr read{Read{{Named{name}}}};
  std::vector<Expr*> uses = all<Expr>(root);
  std::erase_if(uses, [&](const Expr* expr) { return *expr != read; });
  for (Expr* use : uses) *use = value;
}

template <class T>
void insert_at(std::vector<T>& list, std::size_t at, T element) {
  list.insert(list.begin() + static_cast<std::ptrdiff_t>(at), std::move(element));
}

template <class T>
void erase_at(std::vector<T>& list, std::size_t first, std::size_t count = 1) {
  const auto start = list.begin() + static_cast<std::ptrdiff_t>(first);
  list.erase(start, start + static_cast<std::ptrdiff_t>(count));
}

/// Puts `inner` in place of `list[at]`. A list that would be empty gets `skip`.
void splice(Commands& list, std::size_t at, Commands inner);
/// Removes the commands that `drop` holds for, at any depth. A list that would be empty gets `skip`.
void remove_commands_if(Block& block, const std::function<bool(const Command&)>& drop);

/// Wraps a command: `if condition then command end`.
inline Command guarded(Expr condition, Command command) { return {If{std::move(condition), {std::move(command)}, {}}}; }
/// `put value, newline`
inline Command put_line(Expr value) { return {Put{{std::move(value), Newline{}}}}; }

}  // namespace epl::ast
