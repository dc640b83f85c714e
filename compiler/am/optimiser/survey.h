// What the optimiser knows of names and types. It learns them by watching the plain translator at work, and so depends
// on nothing that the proofs use.
#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "compiler/am/translation.h"

namespace epl::am {

using VariableSet = std::set<const VariableEntry*>;

/// It points into the program and into itself.
class Survey {
 public:
  /// Of a routine, or of the main program.
  struct Body {
    Level level = 0;
    /// The variables around it, with those of all that it calls. A `var` parameter stands for what it refers to.
    VariableSet reads{};
    VariableSet writes{};
    std::set<const ast::Routine*> callees{};        ///< direct or not
    std::vector<const VariableEntry*> variables{};  ///< its own, with those of its blocks
  };
  struct Value {
    bool is_int;
    std::optional<std::int64_t> constant;
    const ast::Routine* user;
  };

  Survey(const ast::Program& program, Options options);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  /// The variable that the place starts with. Null for a constant.
  [[nodiscard]] const VariableEntry* root(const ast::Place& place) const;
  /// The same, but null if the place lies in the heap.
  [[nodiscard]] const VariableEntry* holder(const ast::Place& place) const;
  /// The variable, if the place is all of a scalar that is no `var` parameter.
  [[nodiscard]] const VariableEntry* scalar(const ast::Place& place) const;
  [[nodiscard]] const TypeEntry& type(const ast::Place& place) const { return *places_.at(&place); }
  /// Null for a `var` argument, and for what jumping code does not evaluate.
  [[nodiscard]] const Value* value(const ast::Expr& expr) const;
  [[nodiscard]] const ast::Routine& callee(const ast::Call& call) const { return *callees_.at(&call); }
  [[nodiscard]] const Body& body(const ast::Routine* routine) const { return bodies_.at(routine); }
  [[nodiscard]] std::vector<const ast::Place*> var_arguments(const ast::Call& call) const;

  [[nodiscard]] bool is_passed(const VariableEntry& variable) const { return passed_.contains(&variable); }
  /// A block's variable starts undefined.
  [[nodiscard]] bool is_of_block(const VariableEntry& variable) const { return of_blocks_.contains(&variable); }

 private:
  class Watcher;
  void note_writes(const ast::Program& program);
  void close_over_calls();

  Translation plain_;
  std::unordered_map<const Name*, const VariableEntry*> names_;
  std::unordered_map<const Name*, const ast::Routine*> users_;
  std::unordered_map<const ast::Place*, const TypeEntry*> places_;
  std::unordered_map<const ast::Expr*, Value> values_;
  std::unordered_map<const ast::Call*, const ast::Routine*> callees_;
  std::map<const ast::Routine*, Body> bodies_;
  VariableSet passed_;
  VariableSet of_blocks_;
};

}  // namespace epl::am
