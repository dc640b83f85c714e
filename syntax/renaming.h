// Changes the names in a program, for a language that forbids some of them.
#pragma once

#include <functional>
#include <set>
#include <string>

#include "syntax/ast.h"

namespace epl::syntax {

/// A name like `wanted` that is not taken and that every notation allows. It is then taken.
Name unused_name(std::string_view wanted, std::set<std::string, std::less<>>& taken);

/// Gives names that a program does not have yet. Each is a stem and a number, which the plainest lexer takes.
class FreshNames {
 public:
  explicit FreshNames(ast::Program& program);
  Name operator()(std::string_view stem);

 private:
  std::set<std::string, std::less<>> taken_;
  std::size_t made_ = 0;
};

/// Calls `change` on each name, wherever it is declared or used.
void for_each_name(ast::Program& program, const std::function<void(Name&)>& change);

/// Gives each name that a notation forbids an unused one, the same everywhere, so that the meaning stays.
void replace_names(ast::Program& program, const std::function<bool(std::string_view)>& is_forbidden);

}  // namespace epl::syntax
