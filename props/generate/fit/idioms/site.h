// The place in a program where an idiom is being written, and the means to write it.
//
// An idiom need not mind overflow or a missing operator, as later passes mend those. It sets its own variables.
#pragma once

#include <functional>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/workshop.h"

namespace epl::props::fitting {

/// A kind of int.
struct IntKind {
  ast::TypeExpr type;
  IntRange range;
};

class Site {
 public:
  /// `visible` are int variables that have values here.
  Site(Workshop& workshop, bool is_in_main, std::vector<Name> visible)
      : shop(workshop), random(workshop.random), is_in_main_(is_in_main), readable_(std::move(visible)) {}

  Workshop& shop;
  Random& random;
  /// What has been written. The declarations go to the main block.
  ast::Block made;
  /// These go to the routine that the site is in.
  std::vector<ast::Declaration> locals;

  void add(ast::Command command) { made.commands.push_back(std::move(command)); }
  void add(ast::Commands commands);
  void show(ast::Expr value) { add(ast::put_line(std::move(value))); }

  Name variable(ast::TypeExpr type = int_type());
  Name global(ast::TypeExpr type = int_type());
  /// A name for a parameter or variable of the idiom's own routine.
  Name inner_name();
  Name counter();
  /// Declares it, and adds the assignment.
  Name holding(std::int64_t value, ast::TypeExpr type = int_type());
  /// The value as a literal, a named constant or a variable, since compilers take each its own way.
  ast::Expr known(std::int64_t value);
  /// A name for the type, if the dialect has named types.
  ast::TypeExpr named_type(ast::TypeExpr type);

  /// One of those that the dialect has.
  IntKind int_kind();
  /// Often at an edge of the range, and often small.
  std::int64_t telling_value(IntRange range);
  std::int64_t lower_bound();
  ast::BinaryOp arithmetic();
  ast::BinaryOp comparison();

  /// From now on, expressions read only these.
  void read_only(std::vector<Name> variables) { readable_ = std::move(variables); }
  ast::Expr operand();
  ast::Expr expression(int depth);
  ast::Expr condition(int depth);

  /// Prints a number that tells this command from the others.
  ast::Command mark();
  ast::Command shown_truth(ast::Expr condition);
  /// A loop over `first..last`.
  ast::Commands rounds(std::int64_t first, std::int64_t last, const std::function<ast::Commands(ast::Expr)>& body);

 private:
  Name declared(char letter, ast::TypeExpr type, bool is_local);

  bool is_in_main_;
  std::vector<Name> readable_;
  std::int64_t marks_ = 0;
};

}  // namespace epl::props::fitting
