// One traversal of the tree, for const and mutable trees alike.
#pragma once

#include <type_traits>

#include "support/match.h"
#include "syntax/ast.h"

namespace epl::ast {

template <class Node, class... Kinds>
concept OneOf = (std::is_same_v<std::remove_const_t<Node>, Kinds> || ...);

namespace detail {

template <class Visit>
struct Walker {
  Visit& visit;

  template <class... Nodes>
  void all(Nodes&... nodes) {
    (one(nodes), ...);
  }

  template <class Node>
  void one(Node& node) {
    if constexpr (std::is_invocable_v<Visit&, Node&>) visit(node);
    children(node);
  }

  template <class N>
  void children(N& n) {
    if constexpr (OneOf<N, Box<Expr>, Box<Place>, Box<TypeExpr>>) {
      one(*n);
    } else if constexpr (requires { n.has_value(); }) {
      if (n) one(*n);
    } else if constexpr (requires { n.begin(); }) {
      for (auto& element : n) one(element);
    } else if constexpr (OneOf<N, Constant>) {
      // Its alternatives convert to each other and back to it, so it is visited as a whole.
    } else if constexpr (requires { n.valueless_by_exception(); }) {
      std::visit([this](auto& alternative) { this->one(alternative); }, n);
    } else if constexpr (OneOf<N, Place, Expr, TypeExpr, Command, Declaration>) {
      children(n.node);
    } else {
      parts_of_expressions(n);
      parts_of_commands(n);
      parts_of_declarations(n);
    }
  }

  template <class N>
  void parts_of_expressions(N& n) {
    if constexpr (OneOf<N, Element>) all(n.array, n.index);
    if constexpr (OneOf<N, Field>) all(n.record);
    if constexpr (OneOf<N, Pointee>) all(n.pointer);
    if constexpr (OneOf<N, Literal>) all(n.value);
    if constexpr (OneOf<N, Read>) all(n.place);
    if constexpr (OneOf<N, Call>) all(n.arguments);
    if constexpr (OneOf<N, High>) all(n.array);
    if constexpr (OneOf<N, Unary>) all(n.operand);
    if constexpr (OneOf<N, Binary>) all(n.left, n.right);
    if constexpr (OneOf<N, Conditional>) all(n.condition, n.if_true, n.if_false);
  }

  template <class N>
  void parts_of_commands(N& n) {
    if constexpr (OneOf<N, Assign>) all(n.target, n.value);
    if constexpr (OneOf<N, If>) all(n.condition, n.then_part, n.else_part);
    if constexpr (OneOf<N, While>) all(n.condition, n.body);
    if constexpr (OneOf<N, Repeat>) all(n.body, n.condition);
    if constexpr (OneOf<N, Begin>) all(n.block);
    if constexpr (OneOf<N, Exit>) all(n.when);
    if constexpr (OneOf<N, GiveResult>) all(n.value);
    if constexpr (OneOf<N, Put>) all(n.items);
    if constexpr (OneOf<N, Get>) all(n.targets);
    if constexpr (OneOf<N, New, Dispose>) all(n.pointer);
  }

  template <class N>
  void parts_of_declarations(N& n) {
    if constexpr (OneOf<N, PointerTo>) all(n.target);
    if constexpr (OneOf<N, ArrayOf>) all(n.lower, n.upper, n.element);
    if constexpr (OneOf<N, OpenArrayOf>) all(n.element);
    if constexpr (OneOf<N, RecordOf>) all(n.fields, n.variant_part);
    if constexpr (OneOf<N, VariantPart>) all(n.tag, n.variants);
    if constexpr (OneOf<N, Variant>) all(n.label, n.fields);
    if constexpr (OneOf<N, Variables>) all(n.names, n.type);
    if constexpr (OneOf<N, ConstDecl>) all(n.id, n.value);
    if constexpr (OneOf<N, TypeDecl, Parameter>) all(n.id, n.type);
    if constexpr (OneOf<N, Routine>) all(n.id, n.parameters, n.result, n.body);
    if constexpr (OneOf<N, Block>) all(n.declarations, n.commands);
    if constexpr (OneOf<N, Program>) all(n.header, n.block);
  }
};

}  // namespace detail

/// Calls each of `visits` on every node of its parameter's type, in source order and parents first.
template <class Node, class... Visits>
void walk(Node& root, Visits&&... visits) {
  Overloaded visit{std::forward<Visits>(visits)...};
  detail::Walker<decltype(visit)>{visit}.one(root);
}

}  // namespace epl::ast
