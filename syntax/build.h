// Short ways to make tree nodes, for code that writes programs.
#pragma once

#include <utility>

#include "syntax/ast.h"

namespace epl::ast {

inline Expr number(std::int64_t value) { return {Literal{value}}; }
inline Expr truth(bool value) { return {Literal{value}}; }
inline Place named(const Name& name) { return {Named{name}}; }
inline Place element(Place array, Expr index) { return {Element{std::move(array), std::move(index)}}; }
inline Place field(Place record, const Name& name) { return {Field{std::move(record), name}}; }
inline Place pointee(Place pointer) { return {Pointee{std::move(pointer)}}; }
inline Expr read(Place place) { return {Read{std::move(place)}}; }
inline Expr read(const Name& name) { return read(named(name)); }
inline Expr unary(UnaryOp op, Expr operand) { return {Unary{op, std::move(operand)}}; }
inline Expr binary(Expr left, BinaryOp op, Expr right) { return {Binary{op, std::move(left), std::move(right)}}; }
inline Command assign(Place target, Expr value) { return {Assign{std::move(target), std::move(value)}}; }
inline Variables variable(const Name& name, TypeExpr type) { return {{Identifier{name}}, std::move(type)}; }

}  // namespace epl::ast
