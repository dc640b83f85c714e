#include "syntax/reverse_polish.h"

#include "support/match.h"
#include "syntax/build.h"

namespace epl::syntax {
namespace {

void append_polish(const ast::Expr& expr, std::vector<PolishToken>& tokens) {
  if (const auto* unary = std::get_if<ast::Unary>(&expr.node)) {
    append_polish(*unary->operand, tokens);
    tokens.emplace_back(unary->op);
  } else if (const auto* binary = std::get_if<ast::Binary>(&expr.node)) {
    append_polish(*binary->left, tokens);
    append_polish(*binary->right, tokens);
    tokens.emplace_back(binary->op);
  } else {
    tokens.emplace_back(expr);
  }
}

}  // namespace

std::vector<PolishToken> reverse_polish(const ast::Expr& expr) {
  std::vector<PolishToken> tokens;
  append_polish(expr, tokens);
  return tokens;
}

// convert(tokenl, stack): an operand goes on the stack, and an operator takes e2 and then e1 from it
std::optional<ast::Expr> retr_expr(std::span<const PolishToken> tokens) {
  std::vector<ast::Expr> stack;
  for (const PolishToken& token : tokens) {
    if (const auto* operand = std::get_if<ast::Expr>(&token)) {
      stack.push_back(*operand);
    } else if (is<ast::UnaryOp>(token) && !stack.empty()) {
      stack.back() = ast::unary(std::get<ast::UnaryOp>(token), std::move(stack.back()));
    } else if (stack.size() >= 2) {
      ast::Expr second = std::move(stack.back());
      stack.pop_back();
      stack.back() = ast::binary(std::move(stack.back()), std::get<ast::BinaryOp>(token), std::move(second));
    } else {
      return std::nullopt;
    }
  }
  return stack.size() == 1 ? std::optional(std::move(stack.back())) : std::nullopt;
}

}  // namespace epl::syntax
