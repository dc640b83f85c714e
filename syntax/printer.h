// Prints trees in the closed notation. What is printed reads back as an equal tree.
#pragma once

#include <string>
#include <string_view>

#include "syntax/ast.h"

namespace epl::syntax {

std::string print(const ast::Program& program);
std::string print(const ast::Expr& expr);
std::string print(const ast::Place& place);
std::string print(const ast::TypeExpr& type);
std::string print(const ast::Constant& constant);

/// A command on one line, with `…` for the commands inside it.
std::string headline(const ast::Command& command);

std::string_view spelling(ast::BinaryOp op);

/// The fewest digits that read back equal, with an exponent below 0.0001 and from 1.0e16.
std::string real_literal(double value);

}  // namespace epl::syntax
