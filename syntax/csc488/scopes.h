// The scopes of a `.488` program while it is read.
#pragma once

#include <map>
#include <set>
#include <span>

#include "syntax/ast.h"
#include "syntax/lexer.h"

namespace epl::csc488 {

/// In `.488` a name is visible from its declaration on, and in EPL throughout its block. So a declaration whose block
/// has already used the name for something further out gets another name.
class Scopes {
 public:
  explicit Scopes(std::span<const syntax::Token> tokens);

  void open() { scopes_.emplace_back(); }
  /// Refuses a `forward` that has no body.
  void close();

  ast::Identifier declare(const syntax::Token& name);
  Name use(const syntax::Token& name);

  /// Both take the heading with its name left empty, and give the name.
  ast::Identifier announce(const syntax::Token& name, const ast::Routine& heading);
  ast::Identifier define(const syntax::Token& name, const ast::Routine& heading);

 private:
  struct Scope {
    std::map<std::string_view, Name> names;
    std::set<std::string_view> used_from_outside;
    std::map<std::string_view, ast::Routine> announced;
  };

  std::vector<Scope> scopes_;
  std::set<std::string, std::less<>> taken_;
};

}  // namespace epl::csc488
