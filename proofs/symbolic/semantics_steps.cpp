#include <fmt/core.h>

#include <algorithm>

#include "proofs/symbolic/semantics.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// The type of each dimension, if the bounds of any are computed.
std::vector<const syntax::Type*> computed_dimensions(const syntax::VariableInfo& variable) {
  std::vector<const syntax::Type*> dimensions;
  bool is_computed = false;
  for (const syntax::Type* type = variable.type; is<syntax::ArrayType>(type->shape); type = type->element()) {
    dimensions.push_back(type);
    is_computed = is_computed || !std::get<syntax::ArrayType>(type->shape).bounds;
  }
  if (!is_computed) dimensions.clear();
  return dimensions;
}

}  // namespace

bool starts_cleared(const syntax::Type& type) {
  if (type.element() != nullptr) return starts_cleared(*type.element());
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  if (record == nullptr) return type.is_pointer();
  return record->tag || std::ranges::any_of(record->fields,
                                            [](const syntax::FieldType& field) { return starts_cleared(*field.type); });
}

Yield Semantics::take(const Step& step, std::span<const Cell> arguments) {
  Yield yield;
  match(
      step.action, [&](const steps::Enter&) { enter(step, arguments); },
      [&](const steps::EnterBlock&) { enter_block(step); },
      [&](const steps::HoldValue& hold) { state_.held.values.insert_or_assign(hold.of, value(*hold.value)); },
      [&](const steps::HoldTruth& hold) { state_.held.values.insert_or_assign(hold.of, constant(hold.value)); },
      [&](const steps::HoldLocation& hold) { state_.held.locations.insert_or_assign(hold.of, location(*hold.of)); },
      [&](const steps::Test& test) { yield.condition = value(*test.condition).term; },
      [&](const steps::Assign& assignment) { assign(*assignment.command); },
      // M[put E] = def v : M[E]; OUT := OUT ^ the literal of v
      [&](const steps::PutValue& put) {
        const auto [kind, term] = value(*put.value);
        if (kind == Value::Kind::boolean) return state_.put(Effect::Kind::put_bool, bit(term));
        state_.put(kind == Value::Kind::real ? Effect::Kind::put_real : Effect::Kind::put_int, term);
      },
      [&](const steps::PutText& put) { state_.put(put.text); },
      // M[get V] = def l : Mloc[V]; if hd IN is an int then (write(l, hd IN); IN := tl IN) else error input
      [&](const steps::Get& get) {
        const Location target = location(*get.target);
        const Term word = state_.get();
        // A word that is no int in range is an error on both sides, and then this unknown stands for nothing.
        state_.assume(within(word, subject_.ints.min, subject_.ints.max));
        write(target, {Value::Kind::integer, word});
      },
      // M[new(V)] = def l : Mloc[V]; def cell : allocate(the target type of V); write(l, cell)
      [&](const steps::New& creation) {
        const Location pointer = location(*creation.pointer);
        const syntax::Type& target = *std::get<syntax::PointerType>(pointer.type->shape).target;
        const Term size = terms_.number(layout_.shape(target).allocation);
        const Term cell = state_.allocate(size);
        // The allocator's contract. If it has no such cells the run ends with a limit.
        state_.assume_here(placement_.heap(state_).holds({cell, size}));
        write(pointer, {Value::Kind::pointer, cell});
      },
      // M[dispose(V)] = def l : Mloc[V]; def cell : the location that l points to; write(l, nil); STR := STR \ cell
      [&](const steps::Dispose& disposal) {
        const Location pointer = location(*disposal.pointer);
        const Term cell = pointee(pointer).address;
        if (placement_.frees_cells()) state_.put(Effect::Kind::free, cell);
        write(pointer, {Value::Kind::pointer, terms_.number(0)});
      },
      [&](const steps::Call& call) { yield.cells = arguments_of(*call.call); },
      // M[result E] = def v : M[E]; leave the routine with v
      [&](const steps::Return& leave) {
        if (leave.result != nullptr) return yield.cells.push_back(cell_as(*running().result, value(*leave.result)));
        state_.stop_if(terms_.truth(running().result != nullptr), ErrorKind::no_result);
      },
      [](const auto& /*nothing to do*/) {});
  return yield;
}

// A value parameter denotes a new location that holds the argument. The other variables start at zero.
void Semantics::enter(const Step& step, std::span<const Cell> arguments) {
  std::vector<Span> zeros;
  std::size_t taken = 0;
  const std::vector<const syntax::VariableInfo*> variables = declared_between(nullptr, step.after);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Span span = cells_of(*variables[i]);
    note_room(*variables[i]);
    if (i < running().parameters.size()) {
      for (Wide cell = 0; cell < *span.length.number(); ++cell)
        state_.memory.write(span.start + cell, arguments[taken++]);
    } else if (!zeros.empty() && zeros.back().start + zeros.back().length == span.start) {
      zeros.back().length = zeros.back().length + span.length;
    } else {
      zeros.push_back(span);
    }
  }
  for (const Span span : zeros) clear(span);
  if (state_.inlined.empty()) placement_.keep_books(state_, framed_, step);
}

void Semantics::enter_block(const Step& step) {
  for (const syntax::VariableInfo* variable : declared_between(step.before, step.after)) {
    compute_bounds(*variable);
    note_room(*variable);
    if (starts_cleared(*variable->type)) clear(cells_of(*variable));
  }
  if (state_.inlined.empty()) placement_.keep_books(state_, framed_, step);
}

// Mtype[array[E1..E2] of T] = def l : M[E1]; def u : M[E2]; if u < l then error bounds else …
// Bounds that several variables share are evaluated for each. That is the same, as no target has calls in them.
void Semantics::compute_bounds(const syntax::VariableInfo& variable) {
  state_.bounds.erase(&variable);
  for (const syntax::Type* dimension : computed_dimensions(variable)) {
    const std::optional<syntax::Bounds>& fixed = std::get<syntax::ArrayType>(dimension->shape).bounds;
    const auto bound = [&](bool is_lower) {
      if (fixed) return terms_.number(is_lower ? fixed->lower : fixed->upper);
      const auto& written = std::get<ast::ArrayOf>(dimension->written->node);
      return value(is_lower ? *written.lower : *written.upper).term;
    };
    const Term lower = bound(true);
    const Term upper = bound(false);
    state_.stop_if(upper < lower, ErrorKind::bounds);
    state_.bounds[&variable].push_back({lower, upper});
    note_room(variable);
  }
}

// The source goes on, so code that does not stop with a limit here still owes all that the source does.
void Semantics::note_room(const syntax::VariableInfo& variable) {
  state_.lacks_room = state_.lacks_room || (state_.guard && !placement_.has_room(state_, variable));
}

void Semantics::assume_any_bounds(Live live) {
  if (!subject_.analysis.features.has(Feature::computed_bounds)) return;
  std::size_t count = 0;
  for (const syntax::VariableInfo* variable : declared_between(nullptr, live)) {
    for (const syntax::Type* dimension : computed_dimensions(*variable)) {
      const std::optional<syntax::Bounds>& fixed = std::get<syntax::ArrayType>(dimension->shape).bounds;
      const Term lower = fixed ? terms_.number(fixed->lower) : terms_.unknown(fmt::format("lower{}", ++count));
      const Term upper = fixed ? terms_.number(fixed->upper) : lower + terms_.natural(fmt::format("span{}", count));
      // A cut lies behind the block's entry, where these bounds were ints in order, and room for them was proved.
      state_.assume(subject_.ints.min <= lower && upper <= subject_.ints.max);
      state_.bounds[variable].push_back({lower, upper});
    }
    const Term has_room = placement_.has_room(state_, *variable);
    state_.assume(has_room);
  }
}

void Semantics::write(const Location& location, const Value& value) {
  state_.memory.write(location.address, cell_as(*location.type, value), placement_.width(*location.type));
}

// M[V := E]     = def l : Mloc[V]; def v : M[E]; write(l, v)
// M[V.tag := E] = def l : Mloc[V]; def k : M[E]; if k is no label then error bounds else select variant k
void Semantics::assign(const ast::Assign& assign) {
  const Location target = location(assign.target);
  const Value assigned = value(assign.value);
  if (const auto* selected = std::get_if<ast::Field>(&assign.target.node)) {
    const syntax::Type& whole = *subject_.analysis.places.at(&*selected->record).type;
    const auto& record = std::get<syntax::RecordType>(whole.shape);
    if (record.find(selected->name) == record.tag) {
      state_.stop_if(!within(assigned.term, 0, static_cast<Wide>(record.variants) - 1), ErrorKind::bounds);
      const Wide overlay = layout_.shape(whole).overlay;
      const Term stays = equal(contents(target).term, assigned.term);
      clear({target.address + 1, choose(stays, terms_.number(0), terms_.number(overlay))});
    }
  }
  write(target, assigned);
}

// A value, or a location with its greatest index if it goes to an open array.
std::vector<Cell> Semantics::arguments_of(const ast::Call& call) {
  const syntax::RoutineInfo& callee = *subject_.analysis.calls.at(&call).callee;
  std::vector<Cell> cells;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee.routine->parameters[i].passing == ast::Passing::by_value) {
      cells.push_back(cell_as(*callee.parameters[i], value(call.arguments[i])));
      continue;
    }
    const Location argument = location(std::get<ast::Read>(call.arguments[i].node).place);
    cells.push_back(cell_for(argument, placement_, state_));
    if (!is<syntax::OpenArrayType>(callee.parameters[i]->shape)) continue;
    const auto [lower, upper] = bounds_of(argument);
    cells.push_back(Cell::of_int(upper - lower));
  }
  return cells;
}

void Semantics::receive(const steps::Call& call, const Cell& result) {
  // This state is reached only if the callee returns, and it is proved to return the source's value.
  state_.assume(interpret(result, *subject_.analysis.calls.at(call.call).callee->result).second);
  hold_result(call, result);
}

void Semantics::hold_result(const steps::Call& call, const Cell& result) {
  const syntax::Type& type = *subject_.analysis.calls.at(call.call).callee->result;
  state_.held.values.insert_or_assign(call.of, interpret(result, type).first);
}

}  // namespace epl::symbolic
