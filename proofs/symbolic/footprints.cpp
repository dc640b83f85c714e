#include "proofs/symbolic/footprints.h"

#include <unordered_set>

#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::symbolic {
namespace {

/// The name that the place starts with, if a write to the place looks at no pointer and no tag on the way.
const ast::Place* name_only_written(const ast::Place& place, const syntax::Analysis& analysis) {
  const ast::Place* base = ast::base_of(place);
  if (base == nullptr) return analysis.places.at(&place).variable->passing == ast::Passing::by_value ? &place : nullptr;
  const auto* record = std::get_if<syntax::RecordType>(&analysis.places.at(base).type->shape);
  const bool looks = is<ast::Pointee>(place.node) || (record != nullptr && record->tag);
  return looks ? nullptr : name_only_written(*base, analysis);
}

/// Whether that has added any.
bool add_outer(const VariableSet& variables, const syntax::RoutineInfo* routine, VariableSet& to) {
  const std::size_t before = to.size();
  for (const syntax::VariableInfo* variable : variables) {
    if (variable->owner != routine) to.insert(variable);
  }
  return to.size() != before;
}

}  // namespace

const syntax::VariableInfo* variable_holding(const ast::Place& place, const syntax::Analysis& analysis) {
  for (const ast::Place* part = &place; part != nullptr; part = ast::base_of(*part)) {
    if (is<ast::Pointee>(part->node)) return nullptr;
  }
  return analysis.places.at(&place).variable;
}

std::vector<const ast::Place*> var_arguments(const ast::Call& call, const syntax::Analysis& analysis) {
  const ast::Routine& callee = *analysis.calls.at(&call).callee->routine;
  std::vector<const ast::Place*> places;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee.parameters[i].passing == ast::Passing::by_reference)
      places.push_back(&std::get<ast::Read>(call.arguments[i].node).place);
  }
  return places;
}

Footprints::Footprints(const ast::Program& program, const syntax::Analysis& analysis) : analysis_(analysis) {
  for (const syntax::RoutineInfo& routine : analysis.routines) routines_[&routine];
  note_uses(program);
  close_over_calls(program);
  for (const syntax::RoutineInfo& routine : analysis.routines) {
    std::vector<const syntax::VariableInfo*>& all = around_[&routine];
    for (const syntax::VariableInfo& variable : analysis.variables) {
      if (of(routine).reads.contains(&variable) || of(routine).writes.contains(&variable)) all.push_back(&variable);
    }
  }
}

// A command is met before the places in it.
void Footprints::note_uses(const ast::Program& program) {
  std::unordered_set<const ast::Place*> not_read;
  const auto changes = [&](const ast::Place& place) {
    const syntax::VariableInfo* variable = variable_holding(place, analysis_);
    if (variable != nullptr) routines_.at(analysis_.places.at(&place).user).writes.insert(variable);
    return variable;
  };
  const auto writes = [&](const ast::Place& place) {
    changes(place);
    not_read.insert(name_only_written(place, analysis_));
  };
  ast::walk(
      program, [&](const ast::Assign& assign) { writes(assign.target); },
      [&](const ast::New& creation) { writes(creation.pointer); },
      [&](const ast::Dispose& disposal) { changes(disposal.pointer); },
      [&](const ast::Get& get) {
        for (const ast::Place& target : get.targets) writes(target);
      },
      [&](const ast::Call& call) {
        for (const ast::Place* argument : var_arguments(call, analysis_)) passed_.insert(changes(*argument));
      },
      [&](const ast::Place& place) {
        if (!is<ast::Named>(place.node) || !analysis_.places.contains(&place) || not_read.contains(&place)) return;
        routines_.at(analysis_.places.at(&place).user).reads.insert(analysis_.places.at(&place).variable);
      });
}

// A routine's own variables are left out, as each call has new ones.
void Footprints::close_over_calls(const ast::Program& program) {
  std::vector<syntax::CallInfo> calls;
  ast::walk(program, [&](const ast::Call& call) { calls.push_back(analysis_.calls.at(&call)); });
  std::unordered_set<const syntax::RoutineInfo*> called{&analysis_.routines.front()};
  for (std::size_t before = 0; std::exchange(before, called.size()) != called.size();) {
    for (auto call = calls.rbegin(); call != calls.rend(); ++call) {
      if (called.contains(call->caller)) called.insert(call->callee);
    }
  }
  for (auto& [routine, footprint] : routines_) {
    if (called.contains(routine)) read_.insert(footprint.reads.begin(), footprint.reads.end());
    const Footprint all = std::exchange(footprint, {});
    add_outer(all.reads, routine, footprint.reads);
    add_outer(all.writes, routine, footprint.writes);
  }
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const auto& [caller, callee] : calls) {
      if (caller == callee) continue;
      has_grown = add_outer(of(*callee).reads, caller, routines_.at(caller).reads) || has_grown;
      has_grown = add_outer(of(*callee).writes, caller, routines_.at(caller).writes) || has_grown;
    }
  }
}

Footprint Footprints::of(const ast::Call& call) const {
  Footprint all = of(*analysis_.calls.at(&call).callee);
  for (const ast::Place* argument : var_arguments(call, analysis_)) {
    const syntax::VariableInfo* variable = variable_holding(*argument, analysis_);
    if (variable == nullptr) continue;
    all.reads.insert(variable);
    all.writes.insert(variable);
  }
  return all;
}

}  // namespace epl::symbolic
