// Reverse Polish as an internal form of expressions, and Jones's retrieve function for it (section 8.4).
#pragma once

#include <optional>
#include <span>

#include "syntax/ast.h"

namespace epl::syntax {

/// An operand is any expression that has no operator at its top.
using PolishToken = std::variant<ast::Expr, ast::UnaryOp, ast::BinaryOp>;

std::vector<PolishToken> reverse_polish(const ast::Expr& expr);

/// retrExpr : Iexpr → Expr. Nothing if the tokens are not exactly one expression.
std::optional<ast::Expr> retr_expr(std::span<const PolishToken> tokens);

}  // namespace epl::syntax
