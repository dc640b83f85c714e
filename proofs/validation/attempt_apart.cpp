// Optimised code does not keep each variable in its cell. A cell can then be *apart*: the source has a value of its own
// for it, and nothing says what the machine has there. Any cell of a visible variable may be, within one activation. At
// its borders there is a contract:
//
// - A callee is proved for a source that has the machine's memory, but for the cells that `Liveness::may_find_apart`
//   names. The real source does the same if the callee can read no other cell that is apart. What the callee cannot
//   write stays as it is on both sides.
// - On return no cell is apart, but for those that `Liveness::may_leave_apart` names. The caller takes these to be.
// - At the end, no cell of the result is.
#include <fmt/core.h>

#include <algorithm>

#include "proofs/validation/attempt.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

Cell any_cell(const Memory& memory, Terms& terms) {
  return Cell::unknown(terms, fmt::format("lost{}", terms.size()), memory.kinds());
}

}  // namespace

std::optional<bool> Attempt::must_be_apart(const Visible& visible) const {
  const syntax::VariableInfo& variable = *visible.variable;
  if (is<steps::Halt>(step_.action)) return !context_.relation.layout().is_result(variable);
  if (is<steps::Return>(step_.action))
    return visible.is_own || visible.is_homeless || context_.liveness->may_leave_apart(*activation_.routine, variable);
  const auto* call = std::get_if<steps::Call>(&step_.action);
  if (call == nullptr || visible.is_homeless) return std::nullopt;
  if (context_.liveness->may_find_apart(*context_.subject.analysis.calls.at(call->call).callee, variable)) return true;
  return view_->is_reached(visible, context_.subject.footprints.of(*call->call).reads) ? std::optional(false)
                                                                                       : std::nullopt;
}

// This only steers the search: the machine has stored each value that the source has, and no other in a variable.
Term Attempt::is_mirrored(const std::vector<Span>& by_source, const MachineState& state, StepId next) const {
  const auto mirrors = [&](const Memory::Write& write, Span span) {
    return represents(write.fills ? write.value : state.memory.read(write.span), source_.memory.read(span));
  };
  Term all = terms_.truth(true);
  for (const Span span : by_source) {
    const Visible& visible = *view_->holding(span);
    // A constant is likely to have been put in the place of the variable.
    const bool is_constant = !visible.is_homeless && source_.memory.read(span).as_real().number();
    Term any = terms_.truth(is_constant || !context_.liveness->is_live(*visible.variable, next));
    for (const Memory::Write& write : state.memory.touched()) any = any || mirrors(write, span);
    all = all && any;
  }
  for (const Memory::Write& write : state.memory.touched()) {
    if (write.fills || view_->holding(write.span) == nullptr || std::ranges::count(source_.apart, write.span) != 0)
      continue;
    Term any = terms_.truth(false);
    for (const Span span : by_source) any = any || mirrors(write, span);
    all = all && any;
  }
  return all;
}

Attempt::Parting Attempt::parting(const MachineState& state, StepId next) const {
  Parting parting;
  if (!view_) return parting;
  const std::vector<Span> by_source = view_->set_by(source_.memory.touched());
  std::vector<Span> spans = source_.apart;
  for (const Span span : by_source) add_span(span, spans);
  for (const Span span : view_->set_by(state.memory.touched())) add_span(span, spans);
  for (const Span span : spans) {
    const Term agree = represents(state.memory.read(span), source_.memory.read(span));
    if (agree.is(true)) continue;
    const Visible* visible = view_->holding(span);
    if (visible == nullptr) {
      // Its variable has ended.
      if (!(span.start < 0).is(true)) parting.claims.push_back({is_scratch(span) || agree, "a cell is out of date"});
      continue;
    }
    const bool was_apart = std::ranges::count(source_.apart, span) != 0;
    const bool is_set = std::ranges::count(by_source, span) != 0;
    std::optional<bool> stays_apart = must_be_apart(*visible);
    if (!stays_apart && tactic_.slack >= Slack::dead && !context_.liveness->is_live(*visible->variable, next))
      stays_apart = true;

    if (stays_apart.value_or(is_set ? tactic_.slack >= Slack::mirrored : was_apart)) {
      parting.apart.push_back(span);
    } else {
      if (visible->is_homeless) parting.without_a_cell = visible->variable;
      parting.claims.push_back(
          {agree, is_set      ? "a variable does not get the value that the source gives it"
                  : was_apart ? fmt::format("the cell of {} is out of date", visible->variable->id->name.text())
                              : "it changes a cell that the source leaves alone"});
    }
  }
  if (tactic_.slack == Slack::mirrored)
    parting.claims.push_back({is_mirrored(by_source, state, next), "it does not keep a value"});
  return parting;
}

// To forget a value is always safe. It spares the facts, and lets the code drop a pointer that the source still has.
void Attempt::keep_apart(const Parting& parting, StepId next, Pair& pair) const {
  const auto is_live = [&](Span span) { return context_.liveness->is_live(*view_->holding(span)->variable, next); };
  // Most writes to an element or through a pointer cannot hit them, and then need not show in their values.
  Term is_plain = terms_.truth(true);
  for (const Span span : parting.apart) {
    const std::array one = source_.memory.read(span).parts();
    const std::array other = source_.memory.read_plainly(span).parts();
    for (std::size_t i = 0; i < one.size() && is_live(span); ++i) is_plain = is_plain && equal(one.at(i), other.at(i));
  }
  const bool are_missed = context_.decider.check(pair.source.facts && !is_plain) == Satisfiable::no;
  for (const Span span : parting.apart) {
    const Cell value = !is_live(span) ? any_cell(source_.memory, terms_)
                       : are_missed   ? source_.memory.read_plainly(span)
                                      : source_.memory.read(span);
    pair.source.memory.write(span.start, value, span.width());
  }
  pair.source.memory.settle();
  pair.source.apart = parting.apart;
}

void Attempt::keep_over_call(const Parting& parting, const MachineState& before, Pair& pair) const {
  if (!view_) return;
  const ast::Call& call = *std::get<steps::Call>(step_.action).call;
  const syntax::RoutineInfo& callee = *context_.subject.analysis.calls.at(&call).callee;
  const VariableSet written = context_.subject.footprints.of(call).writes;
  // A `var` parameter keeps its location, whatever is written there.
  const auto is_changed = [&](const Visible& visible) {
    return visible.variable->passing == ast::Passing::by_value && view_->is_reached(visible, written);
  };
  std::vector<Span> kept = context_.relation.own_cells(activation_, source_);
  std::vector<Span> changed;
  std::vector<Span> lost;
  for (const Visible& visible : view_->variables()) {
    if (is_changed(visible)) {
      changed.push_back(visible.span);
      if (!visible.is_homeless && context_.liveness->may_leave_apart(callee, *visible.variable))
        lost.push_back(visible.span);
    } else if (!visible.is_own || visible.is_homeless) {
      kept.push_back(visible.span);
    }
  }
  pair.machine.memory.keep(before.memory, std::move(kept), std::move(changed));
  pair.source.memory = pair.machine.memory;

  Parting unchanged;
  for (const Span span : parting.apart) {
    const Visible& visible = *view_->holding(span);
    if (!is_changed(visible)) {
      unchanged.apart.push_back(span);
    } else if (!visible.is_homeless && !context_.liveness->may_find_apart(callee, *visible.variable)) {
      add_span(span, lost);
    }
  }
  for (const Span span : lost) pair.source.memory.write(span.start, any_cell(source_.memory, terms_), span.width());
  keep_apart(unchanged, step_.next, pair);
  pair.source.apart.insert(pair.source.apart.end(), lost.begin(), lost.end());
}

}  // namespace epl::symbolic
