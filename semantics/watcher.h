// A close view of a run: each command, expression and place, as it gets its meaning.
#pragma once

#include "semantics/state.h"

namespace epl::semantics {

/// The calls nest as the tree does, and a routine's commands lie within its call. When a run stops with an error, the
/// nodes that were entered and not left lead to it. A watcher may end the run with `stop(Abandoned{})`.
class Watcher {
 public:
  virtual ~Watcher() = default;

  virtual void enter(const ast::Command& /*command*/, const State& /*state*/) {}
  virtual void leave(const ast::Command& /*command*/, const State& /*state*/) {}
  virtual void enter(const ast::Expr& /*expr*/, const State& /*state*/) {}
  virtual void leave(const ast::Expr& /*expr*/, Operand /*value*/, const State& /*state*/) {}
  /// The name of a constant is no place. Of a `var` argument only the place is seen, as it has no value.
  virtual void enter(const ast::Place& /*place*/, const State& /*state*/) {}
  virtual void leave(const ast::Place& /*place*/, Location /*location*/, const State& /*state*/) {}
};

}  // namespace epl::semantics
