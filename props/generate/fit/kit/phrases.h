// Short ways to write commands and expressions. Those with several parts take them in braces, within which C++
// evaluates from left to right. So each part may draw random numbers, and a seed gives one program everywhere.
#pragma once

#include "syntax/build.h"
#include "syntax/rewrite.h"
#include "syntax/types.h"

namespace epl::props::fitting {

struct Operation {
  ast::Expr left;
  ast::BinaryOp op;
  ast::Expr right;
};
inline ast::Expr calc(Operation parts) { return ast::binary(std::move(parts.left), parts.op, std::move(parts.right)); }

inline ast::Command set(const Name& variable, ast::Expr value) {
  return ast::assign(ast::named(variable), std::move(value));
}

/// `value + amount`, as a person writes it.
inline ast::Expr plus(ast::Expr value, std::int64_t amount) {
  if (amount == 0) return value;
  return calc({std::move(value), amount > 0 ? ast::BinaryOp::add : ast::BinaryOp::subtract,
               ast::number(amount > 0 ? amount : -amount)});
}

inline ast::TypeExpr int_type() { return {ast::BaseType::integer}; }

inline ast::TypeExpr array_of(std::int64_t lower, std::int64_t upper, ast::TypeExpr element) {
  return {ast::ArrayOf{ast::number(lower), ast::number(upper), std::move(element)}};
}

/// The comparison that holds just when this one does not.
ast::BinaryOp opposite(ast::BinaryOp comparison);
/// The comparison that says the same of swapped operands.
ast::BinaryOp mirrored(ast::BinaryOp comparison);

/// A constant of the type, which is a scalar.
ast::Expr plain_value(const syntax::Type& type, std::int64_t hint);

}  // namespace epl::props::fitting
