// A derived form, such as `for` or `div`, has no node of its own: the reader writes it with the nodes that there are.
// So nothing behind the reader needs to know of it, and it runs on every target.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>

#include "syntax/ast.h"
#include "syntax/lexer.h"

namespace epl::syntax {

/// What the tree no longer shows, and the checker needs in order to speak of the text as it was written. The numbers
/// are offsets into that text.
struct DerivedForms {
  std::set<std::uint32_t> divs;                      ///< the divisions that were written as `div`
  std::map<std::uint32_t, std::string_view> ints;    ///< what must be an int, and what a message calls it
  std::set<std::string, std::less<>> made_up_names;  ///< the variables that hold the limits of loops
};

/// The context conditions of a program that has derived forms. Throws InputError.
void check(const ast::Program& program, const DerivedForms& forms);

/// for V := E (to | downto) E do commands end
struct ForLoop {
  enum class Direction : std::uint8_t { up, down };
  Position at;
  Position variable_at;
  ast::Place variable;
  ast::Expr first;
  Direction direction;
  ast::Expr last;
  ast::Commands body;
};

class ForLoopWriter {
 public:
  /// The body of a loop ends up this much deeper in the tree than that of a `while`.
  static constexpr std::size_t added_depth = 2;

  /// The names that it makes up are none of `tokens`.
  ForLoopWriter(std::span<const Token> tokens, DerivedForms& forms) : tokens_(tokens), forms_(forms) {}

  ast::Command write(ForLoop loop);

 private:
  Name fresh_name(std::string_view stem);
  ast::Expr evaluated_once(ast::Expr limit, std::string_view stem, Position at, ast::Block& block);

  std::span<const Token> tokens_;
  DerivedForms& forms_;
  std::set<std::string_view> written_;  ///< empty until the first name is needed
  std::size_t names_tried_ = 0;
};

}  // namespace epl::syntax
