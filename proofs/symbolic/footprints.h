// Which variables a routine or a call can name. A proof relies on this where a value outlasts a call, so it goes by the
// text alone, and errs on the side of naming too many.
#pragma once

#include <set>
#include <unordered_map>

#include "syntax/analysis.h"

namespace epl::symbolic {

using VariableSet = std::set<const syntax::VariableInfo*>;

/// A `var` parameter in it stands for whatever it refers to. A `var` argument counts as read and as written.
struct Footprint {
  VariableSet reads;
  VariableSet writes;
};

class Footprints {
 public:
  /// Both must outlive it.
  Footprints(const ast::Program& program, const syntax::Analysis& analysis);

  /// Of the variables around the routine, with all that it calls.
  [[nodiscard]] const Footprint& of(const syntax::RoutineInfo& routine) const { return routines_.at(&routine); }
  /// Of the callee and the `var` arguments.
  [[nodiscard]] Footprint of(const ast::Call& call) const;
  /// All of a routine's footprint, in the order of declaration.
  [[nodiscard]] const std::vector<const syntax::VariableInfo*>& around(const syntax::RoutineInfo& routine) const {
    return around_.at(&routine);
  }

  /// Whether it, or a part of it, is a `var` argument anywhere.
  [[nodiscard]] bool is_passed(const syntax::VariableInfo& variable) const { return passed_.contains(&variable); }
  /// Whether a routine that can be called, or the main program, looks at it.
  [[nodiscard]] bool is_read(const syntax::VariableInfo& variable) const { return read_.contains(&variable); }

 private:
  void note_uses(const ast::Program& program);
  void close_over_calls(const ast::Program& program);

  const syntax::Analysis& analysis_;
  std::unordered_map<const syntax::RoutineInfo*, Footprint> routines_;
  std::unordered_map<const syntax::RoutineInfo*, std::vector<const syntax::VariableInfo*>> around_;
  VariableSet passed_;
  VariableSet read_;
};

/// The variable that the place is a part of. Null if it lies in the heap.
const syntax::VariableInfo* variable_holding(const ast::Place& place, const syntax::Analysis& analysis);
std::vector<const ast::Place*> var_arguments(const ast::Call& call, const syntax::Analysis& analysis);

}  // namespace epl::symbolic
