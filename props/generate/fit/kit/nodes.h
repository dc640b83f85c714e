// The nodes of a tree, listed by kind. One traversal serves every pass, which keeps them short and quick to compile.
#pragma once

#include <type_traits>
#include <vector>

#include "syntax/analysis.h"
#include "syntax/dialects/symbols.h"

namespace epl::props::fitting {

using forms::NameSet;

/// Each list is in source order, parents first. So whoever goes through one backwards may replace each node.
template <bool is_const>
struct Nodes {
  template <class Node>
  using List = std::vector<std::conditional_t<is_const, const Node, Node>*>;

  List<ast::Expr> exprs;
  List<ast::Place> places;
  List<ast::Call> calls;
  List<ast::Command> commands;
  List<ast::Commands> lists;
  List<ast::Block> blocks;
  List<ast::Routine> routines;
  List<ast::TypeExpr> types;
  List<ast::Identifier> declared;
};

/// `Root` is a program, a routine, a declaration, a list of commands, a command, an expression or a place.
template <class Root>
Nodes<std::is_const_v<Root>> nodes_in(Root& root);

/// The names that are used, once for each use. A field is no name.
std::vector<Name> names_used(const Nodes<true>& nodes);

bool has_calls(const ast::Expr& expr);
bool has_calls(const ast::Place& place);

/// Null unless it is an int literal.
const std::int64_t* int_literal(const ast::Expr& expr);
bool is_int(const ast::Expr& expr, const syntax::Analysis& analysis);
/// The record whose tag the place is, or null.
const syntax::RecordType* tagged_by(const ast::Place& place, const syntax::Analysis& analysis);
/// The variable `v` of `v := v + 1` or `v := v - 1`, or null.
const Name* stepped_by(const ast::Command& command);

/// About as many as the text will have tokens.
std::size_t weight_of(const ast::Program& program);

}  // namespace epl::props::fitting
