// The optimising translator works in two steps. Analyses of the tree make a *plan*, which says at which nodes the plain
// scheme is to be left, and a subclass of the translator carries it out. Each decision is a small virtual function, so
// that a mutant can get one of them wrong.
#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "syntax/ast.h"

namespace epl::am {

struct Plan {
  // ranges.h
  /// Int expressions whose value is known.
  std::unordered_map<const ast::Expr*, std::int64_t> constants;
  /// Those that have no call and no error.
  std::unordered_set<const ast::Expr*> harmless;
  /// Elements whose index needs no check.
  std::unordered_set<const ast::Place*> in_bounds;
  /// For a loop, the expressions in it that are computed once, before it.
  std::unordered_map<const ast::Command*, std::vector<const ast::Expr*>> invariants;
  std::unordered_set<const ast::Expr*> moved;

  // dead_stores.h
  std::unordered_set<const ast::Assign*> dead_stores;

  // calls.h
  std::unordered_set<const ast::Routine*> inlined;
  std::unordered_set<const ast::Call*> tail_calls;
};

}  // namespace epl::am
