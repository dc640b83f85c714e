#include "proofs/validation/liveness.h"

#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::symbolic {

Liveness::Liveness(const Subject& subject) : subject_(subject) {
  for (const syntax::VariableInfo& variable : subject.analysis.variables) numbers_.emplace(&variable, numbers_.size());
  const std::vector<Step>& steps = subject.flow.steps;
  before_.assign(steps.size(), Set(numbers_.size()));
  std::vector<Uses> uses(steps.size());
  for (const syntax::RoutineInfo& routine : subject.analysis.routines) {
    after_return_[&routine] = Set(numbers_.size());
    for (std::vector<StepId> open{subject.flow.entries.at(&routine)}; !open.empty();) {
      const StepId step = open.back();
      open.pop_back();
      if (std::exchange(uses[step].routine, &routine) != nullptr) continue;
      note_uses(steps[step], uses[step]);
      for (const StepId next : successors(step)) open.push_back(next);
    }
  }
  const Layout standard(subject.program, subject.analysis, Home::Area::frame);
  for (const auto& [variable, number] : numbers_)
    after_return_[&subject.main()][number] = standard.is_result(*variable);
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (StepId step = steps.size(); step-- > 0;)
      has_grown = (uses[step].routine != nullptr && update(step, uses[step])) || has_grown;
  }
}

bool Liveness::is_plainly_written(const syntax::VariableInfo& variable, const syntax::RoutineInfo& by) const {
  return variable.type->is_scalar() && variable.passing == ast::Passing::by_value &&
         !subject_.footprints.is_passed(variable) && subject_.footprints.of(by).writes.contains(&variable);
}

bool Liveness::may_leave_apart(const syntax::RoutineInfo& routine, const syntax::VariableInfo& variable) const {
  return is_plainly_written(variable, routine) && !after_return_.at(&routine)[numbers_.at(&variable)];
}

bool Liveness::may_find_apart(const syntax::RoutineInfo& routine, const syntax::VariableInfo& variable) const {
  return is_plainly_written(variable, routine) && !is_live(variable, subject_.flow.entries.at(&routine));
}

std::vector<StepId> Liveness::successors(StepId step) const {
  const Step& taken = subject_.flow.steps[step];
  if (is<steps::Return>(taken.action) || is<steps::Halt>(taken.action)) return {};
  const auto* test = std::get_if<steps::Test>(&taken.action);
  return test != nullptr ? std::vector{taken.next, test->otherwise} : std::vector{taken.next};
}

void Liveness::note_uses(const Step& step, Uses& uses) const {
  const syntax::Analysis& analysis = subject_.analysis;
  const ast::Place* only_written = nullptr;
  const auto reads = [&](const auto& node) {
    ast::walk(node, [&](const ast::Place& place) {
      if (is<ast::Named>(place.node) && &place != only_written && analysis.places.contains(&place))
        uses.read.push_back(numbers_.at(analysis.places.at(&place).variable));
    });
  };
  const auto locates = [&](const ast::Place& place) {
    const syntax::VariableInfo* variable = variable_holding(place, analysis);
    const bool is_direct = variable != nullptr && variable->passing == ast::Passing::by_value;
    for (const ast::Place* part = &place; is_direct && part != nullptr; part = ast::base_of(*part)) only_written = part;
    reads(place);
  };
  const auto writes = [&](const ast::Place& place) {
    locates(place);
    if (only_written == &place) uses.replaced = numbers_.at(analysis.places.at(&place).variable);
  };
  match(
      step.action, [&](const steps::HoldValue& hold) { reads(*hold.value); },
      [&](const steps::HoldLocation& hold) { locates(*hold.of); },
      [&](const steps::Test& test) { reads(*test.condition); },
      [&](const steps::Assign& assign) { writes(assign.command->target), reads(assign.command->value); },
      [&](const steps::PutValue& put) { reads(*put.value); }, [&](const steps::Get& get) { writes(*get.target); },
      [&](const steps::New& creation) { writes(*creation.pointer); },
      [&](const steps::Dispose& disposal) { reads(*disposal.pointer); },
      [&](const steps::Call& call) {
        for (const syntax::VariableInfo* each : subject_.footprints.of(*call.call).reads)
          uses.read.push_back(numbers_.at(each));
      },
      [&](const steps::Return& leave) {
        if (leave.result != nullptr) reads(*leave.result);
      },
      [&](const steps::EnterBlock&) {
        for (const syntax::VariableInfo* each : declared_between(step.before, step.after)) {
          if (each->type->written != nullptr) reads(*each->type->written);
        }
      },
      [](const auto& /*reads nothing*/) {});
}

// Whether a set has grown.
bool Liveness::update(StepId step, const Uses& uses) {
  const Step& taken = subject_.flow.steps[step];
  const auto add = [](const Set& more, Set& to) {
    bool has_grown = false;
    for (std::size_t i = 0; i < more.size(); ++i) {
      if (more[i] && !to[i]) to[i] = has_grown = true;
    }
    return has_grown;
  };
  Set live(numbers_.size());
  const std::vector<StepId> next = successors(step);
  for (const StepId each : next) add(before_[each], live);
  if (next.empty()) live = after_return_.at(uses.routine);
  bool has_grown = false;
  const auto* call = std::get_if<steps::Call>(&taken.action);
  const syntax::RoutineInfo* callee = call != nullptr ? subject_.analysis.calls.at(call->call).callee : nullptr;
  if (callee != nullptr) {
    Set outer = live;
    for (const auto& [variable, number] : numbers_) outer[number] = outer[number] && variable->owner != callee;
    has_grown = add(outer, after_return_.at(callee));
  }
  if (is<steps::EnterBlock>(taken.action)) {
    for (const syntax::VariableInfo* each : declared_between(taken.before, taken.after))
      live[numbers_.at(each)] = false;
  }
  if (uses.replaced) live[*uses.replaced] = false;
  for (const std::size_t number : uses.read) live[number] = true;
  if (callee != nullptr) {
    for (const syntax::VariableInfo* each : subject_.footprints.of(*callee).writes) {
      if (may_find_apart(*callee, *each)) live[numbers_.at(each)] = false;
    }
  }
  return add(live, before_[step]) || has_grown;
}

}  // namespace epl::symbolic
