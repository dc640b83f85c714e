#include "proofs/validation/inlining.h"

#include <algorithm>

#include "support/match.h"

namespace epl::symbolic {
namespace {

bool is_around(const syntax::RoutineInfo* outer, const syntax::RoutineInfo& routine) {
  const syntax::RoutineInfo* each = routine.outer;
  while (each != nullptr && each != outer) each = each->outer;
  return each != nullptr;
}

/// Whether the caller does nothing after the call but return, with the same result if there is one.
bool is_tail_call(StepId id, const Subject& subject) {
  const auto& call = std::get<steps::Call>(subject.flow.steps[id].action);
  const auto [caller, callee] = subject.analysis.calls.at(call.call);
  do {
    id = subject.flow.steps[id].next;
  } while (is<steps::Settle>(subject.flow.steps[id].action));
  const auto* leave = std::get_if<steps::Return>(&subject.flow.steps[id].action);
  if (leave == nullptr || leave->result != call.of) return false;
  return call.of == nullptr ? caller->result == nullptr : same(*caller->result, *callee->result);
}

/// The level of a call of the same routine which the new one can replace. All calls since must be tail calls, and the
/// new one must not be able to reach a variable of any of them.
std::optional<std::size_t> level_to_replace(StepId id, const Subject& subject, const Layout& layout,
                                            const Activation& activation, const SourceState& source) {
  const ast::Call& call = *std::get<steps::Call>(subject.flow.steps[id].action).call;
  const syntax::RoutineInfo* callee = subject.analysis.calls.at(&call).callee;
  if (!is_tail_call(id, subject)) return std::nullopt;
  std::size_t level = source.inlined.size();
  for (; level > 0 && source.inlined[level - 1].callee != callee; --level) {
    const InlinedCall& between = source.inlined[level - 1];
    if (!is_tail_call(between.step, subject) || is_around(between.callee, *callee)) return std::nullopt;
  }
  if (level == 0 && activation.routine != callee) return std::nullopt;
  for (const ast::Place* argument : var_arguments(call, subject.analysis)) {
    const syntax::VariableInfo* variable = variable_holding(*argument, subject.analysis);
    if (variable == nullptr) continue;
    const std::size_t own = level_of(*variable, source);
    // A real frame's parameter is taken to refer to cells of the machine.
    if (level == 0 && layout.home(*variable).area == Home::Area::none && variable->passing == ast::Passing::by_value)
      return std::nullopt;
    const bool is_replaced = own == level && variable->owner == callee;
    if (own > level || (is_replaced && variable->passing == ast::Passing::by_value)) return std::nullopt;
  }
  return level;
}

}  // namespace

std::optional<Step> enter_without_frame(const Context& context, const Activation& activation, StepId call,
                                        std::span<const Cell> arguments, SourceState& source) {
  const Subject& subject = context.subject;
  const Step& step = subject.flow.steps[call];
  const syntax::RoutineInfo* callee = subject.analysis.calls.at(std::get<steps::Call>(step.action).call).callee;
  if (const std::optional<std::size_t> level =
          level_to_replace(call, subject, context.relation.layout(), activation, source)) {
    source.inlined.erase(source.inlined.begin() + static_cast<std::ptrdiff_t>(*level), source.inlined.end());
  } else if (source.inlined.size() < most_inlined &&
             std::ranges::count(source.inlined, callee, &InlinedCall::callee) == 0) {
    source.inlined.push_back({call, callee, std::exchange(source.held, {})});
  } else {
    return std::nullopt;
  }
  const Step& entry = subject.flow.steps[subject.flow.entries.at(callee)];
  Semantics(subject, context.relation, *activation.routine, source).take(entry, arguments);
  return Step{steps::Inlined{}, step.at, entry.after, entry.after, entry.next};
}

Step leave_without_frame(const Context& context, const Activation& activation, const Step& leave,
                         std::span<const Cell> result, SourceState& source) {
  const Step& call = context.subject.flow.steps[source.inlined.back().step];
  source.held = std::move(source.inlined.back().held);
  source.inlined.pop_back();
  if (!result.empty()) {
    Semantics(context.subject, context.relation, *activation.routine, source)
        .hold_result(std::get<steps::Call>(call.action), result.front());
  }
  return {steps::Inlined{}, leave.at, call.after, call.after, call.next};
}

bool lacks_outer_frame(const syntax::RoutineInfo& callee, const SourceState& source) {
  return std::ranges::any_of(source.inlined, [&](const InlinedCall& each) { return is_around(each.callee, callee); });
}

}  // namespace epl::symbolic
