// One traversal of the tree, for const and mutable trees alike.
#pragma once

#include <type_traits>

#include "support/match.h"
#include "syntax/ast.h"

namespace epl::ast {

using epl::OneOf;

/// A command that holds no other command.
template <class Kind>
concept SimpleCommand = OneOf<Kind, Skip, Assign, Call, Exit, Return, GiveResult, Put, Get, New, Dispose>;

// The traversal is compiled once, in walk.cpp, and calls the visits through a table. A copy of it for each of its
// hundred uses would slow the build.
namespace detail {

template <bool is_const, class Node>
using ConstIf = std::conditional_t<is_const, const Node, Node>;

/// What to call on a node of that type, if anything. One hook of a table also holds the root of the walk.
template <class Node>
struct Hook {
  Node* root = nullptr;
  const void* visit = nullptr;
  void (*call)(const void* visit, Node& node) = nullptr;
};

template <class Node, class Visit>
void attach(Hook<Node>& hook, const Visit& visit) {
  hook.visit = &visit;
  hook.call = [](const void* erased, Node& node) { (*static_cast<const Visit*>(erased))(node); };
}

template <class Visit, class Result, class Node>
std::remove_cvref_t<Node> parameter_of(Result (Visit::*)(Node) const);

template <bool is_const, class... Nodes>
struct Table : Hook<ConstIf<is_const, Nodes>>... {
  template <class Visit>
  void add(const Visit& visit) {
    if constexpr (requires { &Visit::operator(); }) {
      attach<ConstIf<is_const, decltype(parameter_of(&Visit::operator()))>>(*this, visit);
    } else {
      (add_if_it_takes<ConstIf<is_const, Nodes>>(visit), ...);
    }
  }

  template <class Node, class Visit>
  void add_if_it_takes(const Visit& visit) {
    if constexpr (std::is_invocable_v<const Visit&, Node&>) attach<Node>(*this, visit);
  }
};

/// A hook for each type that a visit can ask for, and a walk can start at.
template <bool is_const>
struct Hooks
    : Table<is_const, Identifier, Named, Element, Field, Pointee, Place, Constant, Literal, Nil, Read, Call, High,
            Unary, Binary, Conditional, Expr, BaseType, TypeName, PointerTo, ArrayOf, OpenArrayOf, Variables,
            std::vector<Variables>, Variant, VariantPart, RecordOf, TypeExpr, Block, Assign, Skip, If, While, Repeat,
            Begin, Exit, Return, GiveResult, Text, Newline, Item, Put, Get, New, Dispose, Command, Commands, ConstDecl,
            TypeDecl, Parameter, Routine, Declaration, std::vector<Declaration>, Program> {};

void traverse(const Hooks<false>& hooks);
void traverse(const Hooks<true>& hooks);

}  // namespace detail

/// Calls each of `visits` on every node of its parameter's type, in source order and parents first. No two may take the
/// same type.
template <class Root, class... Visits>
void walk(Root& root, const Visits&... visits) {
  detail::Hooks<std::is_const_v<Root>> hooks;
  static_cast<detail::Hook<Root>&>(hooks).root = &root;
  (hooks.add(visits), ...);
  detail::traverse(hooks);
}

}  // namespace epl::ast
