// A program as a graph of steps. A step is as small as it can be while a translation is still bound to follow it: one
// assignment, test, call or item of output. Expressions stay trees, and are cut up only where a call is in them.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "syntax/analysis.h"

namespace epl::symbolic {

/// Steps are numbered in the order of the text, so only a loop leads to a lower number.
using StepId = std::size_t;

/// The variables of one routine that are alive: this one and those before it. Null if there is none.
using Live = const syntax::VariableInfo*;

namespace steps {

/// The parameters get their values, and the routine's other variables start at zero.
struct Enter {};
struct EnterBlock {};
/// The source does nothing but perhaps drop variables, and the code may tidy up: after a block, or after a call.
struct Settle {};
/// Evaluates `value` now, and keeps it as the value of `of`, so that a call can come before its use.
struct HoldValue {
  const ast::Expr* of;
  const ast::Expr* value;
};
struct HoldTruth {
  const ast::Expr* of;
  bool value;
};
struct HoldLocation {
  const ast::Place* of;
};
struct Test {
  const ast::Expr* condition;
  StepId otherwise;
  bool within_expression;  ///< operands may be waiting
};
struct Assign {
  const ast::Assign* command;
};
struct PutValue {
  const ast::Expr* value;
};
struct PutText {
  std::string text;
};
struct Get {
  const ast::Place* target;
};
struct New {
  const ast::Place* pointer;
};
struct Dispose {
  const ast::Place* pointer;
};
struct Call {
  const ast::Call* call;
  const ast::Expr* of;  ///< the expression whose value the result is; null for a procedure
};
/// A function that has no result here has the error `no-result`.
struct Return {
  const ast::Expr* result;
};
struct Halt {};
/// A call or a return that the code makes without a frame of its own. The proof puts it in the place of either.
struct Inlined {};
/// A boundary between commands, at which code with a map must be where its map says.
struct Pass {
  ast::Boundary boundary;
};
struct Jump {};

}  // namespace steps

struct Step {
  std::variant<steps::Enter, steps::EnterBlock, steps::Settle, steps::HoldValue, steps::HoldTruth, steps::HoldLocation,
               steps::Test, steps::Assign, steps::PutValue, steps::PutText, steps::Get, steps::New, steps::Dispose,
               steps::Call, steps::Return, steps::Halt, steps::Inlined, steps::Pass, steps::Jump>
      action;
  Position at;
  Live before;
  Live after;
  StepId next;  ///< never a Jump
};

/// The step in a message, as in "this assignment".
std::string_view describe(const Step& step);

struct Flow {
  std::vector<Step> steps;
  std::unordered_map<const syntax::RoutineInfo*, StepId> entries;
  /// The names that stand for constants.
  std::unordered_map<const ast::Place*, ast::Constant> constants;
  /// The variables of `begin` blocks, which start undefined.
  std::unordered_set<const syntax::VariableInfo*> of_blocks;
};

enum class Boundaries : std::uint8_t { left_out, as_steps };

/// It points into the program and its analysis.
Flow flow_of(const ast::Program& program, const syntax::Analysis& analysis, Booleans booleans, Boundaries boundaries);

/// The variables that are alive in `inner` and not in `outer`, in the order of their declaration.
std::vector<const syntax::VariableInfo*> declared_between(Live outer, Live inner);

}  // namespace epl::symbolic
