// What the steps of passes.h share: the routine that is being rewritten, its temporaries, and its flags.
#pragma once

#include <functional>

#include "syntax/build.h"
#include "syntax/dialects/symbols.h"

namespace epl::forms {

/// The block of a routine, or of the main program.
struct Body {
  ast::Block& block;
  Name owner;
  Symbols& symbols;

  [[nodiscard]] bool has(Construct construct) const { return symbols.dialect().has(construct); }

  Name temporary(std::string_view stem, const ast::TypeExpr& type = {ast::BaseType::integer});

  /// A variable for a truth value. It is an int unless the dialect can test a bool both ways.
  Name flag(std::string_view stem);
  [[nodiscard]] ast::Command set(const Name& flag, bool value) const;
  /// Whether the flag has this value.
  [[nodiscard]] ast::Expr holds(const Name& flag, bool value) const;
};

/// Inner routines come first. Those that an inner block declares are left out.
void for_each_body(ast::Program& program, const Dialect& dialect, const std::function<void(Body&)>& change);
void for_each_body(ast::Program& program, Symbols& symbols, const std::function<void(Body&)>& change);

/// Replaces each command, inner ones first, by what `change` appends for it.
void rewrite_commands(ast::Commands& list, const std::function<void(ast::Command, ast::Commands&)>& change);
void append_all(ast::Commands& list, ast::Commands more);

/// `a >= b` for `a < b` if the dialect has that operator, `c` for `not c`, and otherwise `not` before the condition.
ast::Expr negated(ast::Expr condition, const Symbols& symbols);

/// Whether it can be evaluated where the program would not: it has no effect, and cannot fail.
bool is_harmless(const ast::Expr& expr);

/// Each node of a kind, children before parents, so that each may be replaced in turn.
std::vector<ast::Expr*> expressions_upward(ast::Program& program);
std::vector<ast::Place*> places_upward(ast::Program& program);
std::vector<ast::TypeExpr*> types_upward(ast::Program& program);

/// All names that it uses, of whatever kind.
NameSet mentioned_in(const ast::Block& block);
NameSet mentioned_in(const ast::Routine& routine);
NameSet mentioned_in(const ast::Commands& commands);

std::vector<ast::Identifier> declared_by(const ast::Declaration& declaration);

/// Throws InputError.
[[noreturn]] void refuse_construct(std::string_view name, const Dialect& dialect,
                                   std::optional<Position> at = std::nullopt);

}  // namespace epl::forms
