// The context conditions (the rules of scopes and types), and what checking them finds out about a program.
//
// The reference uses none of this: it resolves names through its own environment. The retrieve relation and the proofs
// do, as an account of the program that is independent of the translator's symbol table.
#pragma once

#include <array>
#include <deque>

#include "syntax/ast.h"
#include "syntax/dialect.h"
#include "syntax/features.h"
#include "syntax/node_map.h"
#include "syntax/types.h"

namespace epl::syntax {

/// A routine, or the main program.
struct RoutineInfo {
  const ast::Routine* routine;  ///< null for the main program
  const RoutineInfo* outer;     ///< the routine that declares it
  std::size_t depth;            ///< the routines around its body, itself included: 0 for the main program
  std::vector<const Type*> parameters{};
  const Type* result = nullptr;
};

struct VariableInfo {
  const ast::Identifier* id;
  const Type* type;
  const RoutineInfo* owner;  ///< null for an `in/out` variable
  ast::Passing passing;
  /// The variable before this one in the owner's frame: the last one declared in this block, or else in a block around
  /// it.
  const VariableInfo* previous;
};

struct PlaceInfo {
  const Type* type;
  const VariableInfo* variable;  ///< the one that the place starts with
  const RoutineInfo* user;
};

struct CallInfo {
  const RoutineInfo* caller;
  const RoutineInfo* callee;
};

/// It points into the program, which must stay where it is, unchanged.
struct Analysis {
  Analysis() = default;
  Analysis(Analysis&&) = default;
  Analysis& operator=(Analysis&&) = default;

  std::deque<Type> types;
  std::deque<RoutineInfo> routines;  ///< the main program first
  std::deque<VariableInfo> variables;
  NodeMap<ast::Place, PlaceInfo> places;  ///< the name of a constant is not among them
  NodeMap<ast::Call, CallInfo> calls;
  NodeMap<ast::Expr, ast::Constant> constants;  ///< what each use of a named constant stands for
  Features features;
  std::array<Position, feature_count> first_use{};
};

/// Throws InputError at the first context condition that does not hold.
Analysis analyse(const ast::Program& program, IntRange ints = {});

/// The type of an expression of the analysed program, or of the place that a `var` argument names.
const Type& type_of(const ast::Expr& expr, const Analysis& analysis);

/// Throws InputError at the first use of a feature that `taker` does not take.
void require_features(const Analysis& analysis, Features taken, std::string_view taker);

}  // namespace epl::syntax
