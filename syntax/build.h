// Short ways to make tree nodes, for code that writes programs.
#pragma once

#include <utility>

#include "syntax/ast.h"

namespace epl::ast {

/// Pass it to `emplace`, and the result of `make` is built right in its final place. That saves a move, which is slow
/// for a node of the tree, as it has to find out the node's kind.
template <class Make>
struct InPlace {
  Make make;
  operator decltype(std::declval<Make&>()())() { return make(); }  // NOLINT(google-explicit-constructor)
};
template <class Make>
InPlace(Make) -> InPlace<Make>;

/// An `Expr`, a `Place` or a `Command`, of the kind that `make` gives.
template <class Node, class Make>
Node node_of(Make make) {
  return {decltype(Node::node)(std::in_place_type<decltype(make())>, InPlace{make})};
}

inline Expr number(std::int64_t value) { return {Literal{value}}; }
inline Expr truth(bool value) { return {Literal{value}}; }
inline Place named(const Name& name) { return {Named{name}}; }
inline Place element(Box<Place> array, Box<Expr> index) { return {Element{std::move(array), std::move(index)}}; }
inline Place field(Box<Place> record, const Name& name) { return {Field{std::move(record), name}}; }
inline Place pointee(Box<Place> pointer) { return {Pointee{std::move(pointer)}}; }
inline Expr read(Place&& place) {
  return node_of<Expr>([&] { return Read{std::move(place)}; });
}
inline Expr read(const Place& place) {
  return node_of<Expr>([&] { return Read{place}; });
}
inline Expr read(const Name& name) {
  return node_of<Expr>([&] { return Read{named(name)}; });
}
inline Expr unary(UnaryOp op, Box<Expr> operand) { return {Unary{op, std::move(operand)}}; }
inline Expr binary(Box<Expr> left, BinaryOp op, Box<Expr> right) {
  return {Binary{op, std::move(left), std::move(right)}};
}
inline Command assign(Place target, Expr value) {
  return node_of<Command>([&] { return Assign{std::move(target), std::move(value)}; });
}
inline Variables variable(const Name& name, const TypeExpr& type) { return {{Identifier{name}}, type}; }
inline Variables variable(const Name& name, TypeExpr&& type) { return {{Identifier{name}}, std::move(type)}; }

/// Appends a command of the kind that `make` gives. That must not change the list.
template <class Make>
void append(Commands& list, Make make) {
  list.emplace_back(InPlace{[&] { return node_of<Command>(make); }});
}
inline void append_assignment(Commands& list, Place target, Expr value) {
  append(list, [&] { return Assign{std::move(target), std::move(value)}; });
}

}  // namespace epl::ast
