// The collector's contract: it frees only heap cells that no marked cell leads to, from the statics, the frames and the
// operands. In related states each pointer in a variable or in the heap is marked, as `represents` compares marks. So
// it remains to show, wherever the collector may run, that the machine still has all of the state before the step or
// already all of that after it, including the pointers that the source has outside its cells.
#include <algorithm>

#include "proofs/validation/attempt.h"
#include "support/match.h"

namespace epl::symbolic {

namespace {

bool holds_pointers(const syntax::Type& type) {
  if (type.element() != nullptr) return holds_pointers(*type.element());
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  if (record == nullptr) return type.is_pointer();
  return std::ranges::any_of(record->fields,
                             [](const syntax::FieldType& field) { return holds_pointers(*field.type); });
}

}  // namespace

// A pointer that a block leaves behind only wastes memory. But lock step holds our own code to that, and so the proof
// does.
Term Attempt::leaves_no_pointer(const MachineState& state) const {
  Term all = terms_.truth(true);
  if (context_.is_foreign() || !state.memory.kinds().marks || !is<steps::Settle>(step_.action)) return all;
  const Span any{terms_.unknown("somewhere"), terms_.number(1)};
  for (const syntax::VariableInfo* ended : declared_between(step_.after, step_.before)) {
    if (holds_pointers(*ended->type))
      all = all && implies(context_.relation.variable(source_, *ended).holds(any), !state.memory.read(any).is_marked);
  }
  return all;
}

// The value of a dead variable that is apart has been forgotten, or is about to be.
Roots roots_of(const Context& context, const Activation& activation, const SourceState& source, StepId next) {
  const Live live = context.subject.flow.steps[next].before;
  Roots roots{{}, framed_live(context.subject, source, live)};
  if (!source.memory.kinds().marks) return roots;
  const auto add = [&](const Held& held) {
    for (const auto& [of, value] : held.values) roots.values.push_back(cell_for(value, source));
    for (const auto& [of, location] : held.locations)
      roots.values.push_back(cell_for(location, context.relation, source));
  };
  add(source.held);
  for (const InlinedCall& call : source.inlined) add(call.held);
  if (source.apart.empty()) return roots;
  const View view(context, activation, source, live);
  for (const Span span : source.apart) {
    const Visible* visible = view.holding(span);
    if (visible != nullptr && context.liveness->is_live(*visible->variable, next))
      roots.values.push_back(source.memory.read(span));
  }
  return roots;
}

// Our own code keeps what waits among the operands, so its frames are not searched. A callee may overwrite any variable
// that it can reach, if only for a while.
std::vector<Cell> Attempt::searched_cells(const MachineState& state, const ast::Call* during) const {
  constexpr Wide most = 96;
  std::vector<Cell> cells = state.operands;
  if (!context_.is_foreign()) return cells;
  const Footprint reach = during != nullptr ? context_.subject.footprints.of(*during) : Footprint{};
  const auto is_safe = [&](Span cell) {
    if (during == nullptr || is_scratch(cell).is(true)) return true;
    const Visible* visible = view_ ? view_->holding(cell) : nullptr;
    return visible != nullptr && !view_->is_reached(*visible, reach.reads) &&
           !view_->is_reached(*visible, reach.writes);
  };
  for (const Span own : context_.relation.own_cells(activation_, source_)) {
    for (Wide i = std::max<Wide>(0, *own.length.number() - most); i < *own.length.number(); ++i) {
      if (const Span cell{own.start + i, terms_.number(1)}; is_safe(cell)) cells.push_back(state.memory.read(cell));
    }
  }
  return cells;
}

Term Attempt::finds(const std::vector<Cell>& values, const MachineState& state, const ast::Call* during) const {
  Term all = terms_.truth(true);
  for (const Cell& value : values) {
    if (value.is_marked.is(false)) continue;
    Term is_found = !value.is_marked;
    for (const Cell& cell : searched_cells(state, during))
      is_found = is_found || (cell.is_marked && equal(cell.whole, value.whole));
    all = all && is_found;
  }
  return all;
}

bool Attempt::prove_rooted(const MachineState& state) {
  const std::optional<Term> is_searched = context_.relation.collects(source_, state);
  if (!is_searched) return true;

  std::vector<Cell> earlier = move_.before.values;
  for (int number = start_->cells_made; number < state.cells_made; ++number)
    earlier.push_back(Cell::of_address(state.new_cell(number), terms_.truth(true)));
  Term has_earlier = finds(earlier, state);
  for (const auto& [span, value, fills] : state.memory.touched()) {
    const Span one = fills ? Span{terms_.unknown("somewhere"), terms_.number(1)} : span;
    const Cell was = start_->memory.read(one);
    const Term mattered =
        was.is_marked && !context_.relation.is_scratch(activation_, source_, move_.before.live, false, one);
    has_earlier = has_earlier && implies(span.holds(one) && mattered, represents(state.memory.read(one), was));
  }
  Term has_later = terms_.truth(false);
  const bool ends = is<steps::Return>(step_.action) || is<steps::Halt>(step_.action) || is<steps::Test>(step_.action);
  if (!has_earlier.is(true) && !ends) {
    const Parting parted = parting(state, step_.next);
    SourceState later = source_;
    later.apart = parted.apart;
    std::vector<Cell> values = roots_of(context_, activation_, later, step_.next).values;
    values.insert(values.end(), yield_.cells.begin(), yield_.cells.end());
    has_later = finds(values, state);
    for (const Claim& claim : agreement(state, parted)) has_later = has_later && claim.formula;
  }
  // Each must hold of all cells at once, so they are asked one after the other.
  const Term hypothesis = given_ && state.guard;
  const bool is_later = !has_later.is(false) && context_.decider.check(hypothesis && !has_earlier) != Satisfiable::no;
  return prove("the collector finds all pointers", hypothesis,
               {{*is_searched, "the collector may run while its frame is off the stack"},
                {is_later ? has_later : has_earlier, "it hides a pointer from the collector"}},
               state.pc);
}

}  // namespace epl::symbolic
