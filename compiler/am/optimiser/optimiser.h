// The translator that carries out a plan.
#pragma once

#include "compiler/am/optimiser/calls.h"
#include "compiler/am/optimiser/dead_stores.h"
#include "compiler/am/optimiser/ranges.h"
#include "compiler/am/translator.h"
#include "syntax/walk.h"

namespace epl::am {

class Optimiser : public Translator {
 public:
  /// The plan must outlive it.
  explicit Optimiser(const Plan& plan) : plan_(plan) {}

 protected:
  /// A dead store still has the errors and the calls of its value.
  virtual bool must_evaluate(const ast::Expr& value) { return !plan_.harmless.contains(&value); }
  /// A routine's variables start at zero, and only CALL does that by itself.
  virtual void clear_inlined(Address first, Address cells) { clear_cells(first, cells); }

 private:
  /// Where a routine's commands start, and the cells that it has there.
  struct Start {
    Label label;
    Address arguments;
    Address cells;
  };

  const TypeEntry& et(const ast::Expr& expr, const SymbolTable& st) override;
  const TypeEntry& vt(const ast::Place& place, const SymbolTable& st) override;
  using Translator::ct;
  void ct(const ast::Command& command, const SymbolTable& st) override;
  const RoutineEntry& call(const ast::Call& call, const SymbolTable& st) override;
  void check_index(const ArrayEntry& array) override;
  void store_arguments(Address cells) override;
  void result_value(const ast::Expr& value, const SymbolTable& st) override;

  void tail_call(const ast::Call& call, const RoutineEntry& callee, const SymbolTable& st);
  [[nodiscard]] bool may_inline(const RoutineEntry& callee) const;
  void inline_call(const ast::Call& call, const RoutineEntry& callee, const SymbolTable& st);

  // A cell is named by how many of the frame's, or of the statics, come before it.
  Address take_cells(Address count);
  template <class EmitValues>
  void store_cells(Address first, Address count, EmitValues values);
  void load_cell(Address cell);
  void clear_cells(Address first, Address cells);

  const Plan& plan_;
  std::unordered_map<const RoutineEntry*, Start> starts_;
  std::unordered_map<const ast::Expr*, std::pair<Address, const TypeEntry*>> temporaries_;
  std::vector<const RoutineEntry*> inlined_;
  const ast::Place* place_ = nullptr;  ///< whose address is being made
};

/// A mutant puts a subclass in the place of one of the four.
template <class AnyRanges = Ranges, class AnyDeadStores = DeadStores, class AnyCalls = Calls,
          class AnyOptimiser = Optimiser>
Translation optimise(const ast::Program& program, Options options) {
  const Survey survey(program, options);
  Plan plan;
  const auto for_each_body = [&](auto&& analysis) {
    analysis.analyse(nullptr, program.block);
    ast::walk(program, [&](const ast::Routine& routine) { analysis.analyse(&routine, routine.body); });
  };
  for_each_body(AnyRanges(survey, plan));
  for_each_body(AnyDeadStores(survey, plan));
  for_each_body(AnyCalls(survey, plan));
  Translation translation = AnyOptimiser(plan).trans(program, options);
  translation.has_map = false;
  return translation;
}

}  // namespace epl::am
