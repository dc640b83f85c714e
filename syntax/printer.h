// Prints trees in the closed notation. What is printed reads back as an equal tree.
#pragma once

#include <string>
#include <string_view>

#include "syntax/ast.h"

namespace epl::syntax {

/// Expressions of `.488` differ in two things: `not =`, and `a[i, j]`.
enum class Spelling : std::uint8_t { epl, csc488 };

/// No name may be a keyword; see renaming.h.
std::string print(const ast::Program& program);
std::string print(const ast::Expr& expr, Spelling style = Spelling::epl);
std::string print(const ast::Place& place, Spelling style = Spelling::epl);
std::string print(const ast::TypeExpr& type);
std::string print(const ast::Constant& constant);

/// A command on one line, with `…` for the commands inside it.
std::string headline(const ast::Command& command);

std::string_view spelling(ast::BinaryOp op);

/// The fewest digits that read back equal, with an exponent below 0.0001 and from 1.0e16.
std::string real_literal(double value);

}  // namespace epl::syntax
