#include "compiler/am/optimiser/optimiser.h"

#include <algorithm>

namespace epl::am {

Translation translate_optimised(const ast::Program& program, Options options) { return optimise(program, options); }

const TypeEntry& Optimiser::et(const ast::Expr& expr, const SymbolTable& st) {
  if (const auto known = plan_.constants.find(&expr); known != plan_.constants.end()) return constant(known->second);
  const auto moved = temporaries_.find(&expr);
  if (moved == temporaries_.end()) return Translator::et(expr, st);
  load_cell(moved->second.first);
  return *moved->second.second;
}

const TypeEntry& Optimiser::vt(const ast::Place& place, const SymbolTable& st) {
  const ast::Place* const outer = std::exchange(place_, &place);
  const TypeEntry& type = Translator::vt(place, st);
  place_ = outer;
  return type;
}

void Optimiser::check_index(const ArrayEntry& array) {
  if (!plan_.in_bounds.contains(place_)) Translator::check_index(array);
}

void Optimiser::ct(const ast::Command& command, const SymbolTable& st) {
  const auto* assign = std::get_if<ast::Assign>(&command.node);
  if (assign != nullptr && plan_.dead_stores.contains(assign)) {
    if (must_evaluate(assign->value)) et(assign->value, st), emit(Op::pop);
    return;
  }
  const auto loop = plan_.invariants.find(&command);
  if (loop == plan_.invariants.end()) return Translator::ct(command, st);
  const Address used = frame().used;
  for (const ast::Expr* moved : loop->second) {
    const Address cell = take_cells(1);
    const TypeEntry* type = nullptr;
    store_cells(cell, 1, [&] { type = &et(*moved, st); });
    temporaries_[moved] = {cell, type};
  }
  Translator::ct(command, st);
  for (const ast::Expr* moved : loop->second) temporaries_.erase(moved);
  frame().used = used;
}

const RoutineEntry& Optimiser::call(const ast::Call& call, const SymbolTable& st) {
  const RoutineEntry& callee = *std::get<RoutineEntry*>(st(call.routine));
  if (plan_.tail_calls.contains(&call)) return tail_call(call, callee, st), callee;
  if (may_inline(callee)) return inline_call(call, callee, st), callee;
  return Translator::call(call, st);
}

void Optimiser::store_arguments(Address cells) {
  Translator::store_arguments(cells);
  place(starts_.emplace(frame().routine, Start{fresh(), cells, frame().used}).first->second.label);
}

// All arguments are evaluated before the first is stored.
void Optimiser::tail_call(const ast::Call& call, const RoutineEntry& callee, const SymbolTable& st) {
  const Start start = starts_.at(&callee);
  for (std::size_t i = 0; i < call.arguments.size(); ++i) argument(call, i, callee, st);
  Translator::store_arguments(start.arguments);
  clear_cells(start.arguments, start.cells - start.arguments);
  jump(Op::jmp, start.label);
}

// The plain scheme has no `var` parameter at a static address.
bool Optimiser::may_inline(const RoutineEntry& callee) const {
  constexpr std::size_t deepest = 2;
  const auto is_by_value = [](const ast::Parameter& each) { return each.passing == ast::Passing::by_value; };
  return plan_.inlined.contains(callee.routine) && inlined_.size() < deepest &&
         (frame().storage != Storage::fixed || std::ranges::all_of(callee.routine->parameters, is_by_value));
}

// The routine becomes a block of the caller's frame, but its names are those of the place where it is declared.
void Optimiser::inline_call(const ast::Call& call, const RoutineEntry& callee, const SymbolTable& st) {
  const SymbolTable* declaring = &st;
  while (declaring->entries.find(call.routine) == nullptr) declaring = declaring->outer;
  SymbolTable inner{declaring};
  const Address used = frame().used;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const ast::Parameter& parameter = callee.routine->parameters[i];
    const Address first = frame().used;
    add_variable(parameter.id, &parameter.type, *callee.parameters[i],
                 parameter.passing == ast::Passing::by_value ? frame().storage : Storage::reference, inner);
    store_cells(first, frame().used - first, [&] { argument(call, i, callee, st); });
  }
  const Address first_variable = frame().used;
  update(callee.routine->body, inner);
  clear_inlined(first_variable, frame().used - first_variable);

  const Label outer_leave = std::exchange(frame().leave, fresh());
  inlined_.push_back(&callee);
  ct(callee.routine->body.commands, inner);
  if (callee.result != nullptr) emit(Op::noresult);
  inlined_.pop_back();
  place(std::exchange(frame().leave, outer_leave));
  frame().used = used;
}

void Optimiser::result_value(const ast::Expr& value, const SymbolTable& st) {
  inlined_.empty() ? Translator::result_value(value, st) : et_as(*inlined_.back()->result, value, st);
}

Address Optimiser::take_cells(Address count) {
  frame().used += count;
  frame().routine->size = std::max(frame().routine->size, frame().used);
  return frame().used - count;
}

// A static cell comes alone.
template <class EmitValues>
void Optimiser::store_cells(Address first, Address count, EmitValues values) {
  if (frame().storage == Storage::fixed) return lit(first), values(), emit(Op::store);
  values();
  for (Address offset = first + count; offset > first; --offset) emit(Op::store_local, 0, offset);
}

void Optimiser::load_cell(Address cell) {
  frame().storage == Storage::fixed ? (lit(cell), emit(Op::load)) : emit(Op::load_local, 0, cell + 1);
}

void Optimiser::clear_cells(Address first, Address cells) {
  if (cells == 0) return;
  frame().storage == Storage::fixed ? lit(first) : emit(Op::addr, 0, first + 1);
  emit(Op::clear, cells);
}

}  // namespace epl::am
