#include "proofs/logic/real.h"
#include "proofs/symbolic/semantics.h"
#include "support/match.h"

namespace epl::symbolic {

Span span_of(const syntax::VariableInfo& variable, std::size_t level, const Subject& subject,
             const Placement& placement, const SourceState& state) {
  const Layout& layout = placement.layout();
  if (level == 0 && layout.home(variable).area != Home::Area::none) return placement.variable(state, variable);
  return subject.homeless.span(variable, level, layout.extent(variable), state.terms());
}

Cell cell_for(const Location& location, const Placement& placement, const SourceState& state) {
  if (!state.memory.kinds().marks) return Cell::of_int(location.address);
  return Cell::of_address(location.address, placement.heap(state).holds({location.address, state.terms().number(1)}));
}

// A related memory is one that the program really has, so the invariant holds of it whatever the step goes on to do.
// That lets code look at a variable where the source would not. But a write is recorded even where its step has failed,
// with a value that has overflowed or at an index that is out of bounds. Such a memory is the program's only as far as
// the guard holds.
void Semantics::assume_invariant(const std::function<Term(const Memory&)>& holds_of) {
  if (state_.memory.touched().empty()) return state_.assume(holds_of(state_.memory));
  state_.assume_here(holds_of(state_.memory));
  if (state_.related_memory) state_.assume(holds_of(*state_.related_memory));
}

// Mloc : Var -> STATE -> LOC
Location Semantics::location(const ast::Place& place) {
  if (const auto held = state_.held.locations.extract(&place)) return held.mapped();
  return match(
      place.node, [&](const ast::Named&) { return variable(*subject_.analysis.places.at(&place).variable); },
      [&](const ast::Element& indexed) { return element(indexed); },
      [&](const ast::Field& selected) { return field(location(*selected.record), selected.name); },
      [&](const ast::Pointee& followed) { return pointee(location(*followed.pointer)); });
}

// Mloc[I] = ρ(I). For a `var` parameter that is the location which its cell was given on entry, and has kept.
Location Semantics::variable(const syntax::VariableInfo& variable) {
  const Term own = cells_of(variable).start;
  if (variable.passing == ast::Passing::by_value) return {own, variable.type, &variable};
  // The call was proved to pass the address of a location, and no place of the source names the parameter's own cells.
  // An inlined call has proved nothing, and may have passed a variable that has no cell.
  if (level_of(variable, state_) == 0)
    assume_invariant([&](const Memory& memory) { return referent(variable, own, memory).is_location; });
  return referent(variable, own, state_.memory).location;
}

Semantics::Referent Semantics::referent(const syntax::VariableInfo& parameter, Term own, const Memory& memory) {
  const Cell address = memory.read(own);
  Referent found{{address.whole, parameter.type, &parameter},
                 {address.whole, terms_.number(layout_.extent(*parameter.type))},
                 !address.is_real && 0 <= address.whole};
  if (is<syntax::OpenArrayType>(parameter.type->shape)) {
    const syntax::Type& element = *parameter.type->element();
    const Cell high = memory.read(own + 1);
    found.location.high = high.whole;
    found.cells.length = high.whole * layout_.shape(element).stride + layout_.extent(element);
    found.is_location = found.is_location && !high.is_real && !high.is_marked && 0 <= high.whole;
  }
  found.is_location = found.is_location && placement_.is_addressable(state_, found.cells) &&
                      equal(address.is_marked, cell_for(found.location, placement_, state_).is_marked);
  // A location lies in the heap as a whole, or else wholly below or above it.
  if (memory.kinds().marks) {
    const Span heap = placement_.heap(state_);
    found.is_location = found.is_location && (heap.holds(found.cells) || heap.is_apart_from(found.cells));
  }
  return found;
}

std::optional<Span> Semantics::assume_typed(const syntax::VariableInfo& variable, Span own) {
  if (variable.passing == ast::Passing::by_reference) {
    const Referent found = referent(variable, own.start, state_.memory);
    state_.assume(found.is_location);
    return found.cells;
  }
  state_.assume(interpret(state_.memory.read(own), *variable.type).second);
  return std::nullopt;
}

void Semantics::assume_same_lengths() {
  for (const auto& [place, held] : state_.held.locations) {
    // The callee is proved to change only what the source changes, which is never the cell of `high`.
    if (is<syntax::OpenArrayType>(held.type->shape)) state_.assume(equal(variable(*held.variable).high, held.high));
  }
}

Bounds Semantics::bounds_of(const Location& array) {
  const auto* type = std::get_if<syntax::ArrayType>(&array.type->shape);
  if (type == nullptr) return {terms_.number(0), array.high};
  if (type->bounds) return {terms_.number(type->bounds->lower), terms_.number(type->bounds->upper)};
  return state_.bounds.at(array.variable)[array.dimension];
}

// Mloc[V[E]] = def l : Mloc[V]; def i : M[E]; if i ∈ dom l then l(i) else error bounds
Location Semantics::element(const ast::Element& element) {
  const Location array = location(*element.array);
  const Term index = value(*element.index).term;
  const auto [lower, upper] = bounds_of(array);
  state_.stop_if(index < lower || upper < index, ErrorKind::bounds);
  return {placement_.element(state_, array, index - lower), array.type->element(), array.variable, array.dimension + 1};
}

// Mloc[V.I] = def l : Mloc[V]; if I ∈ dom l then l(I) else error variant
Location Semantics::field(const Location& record, const Name& name) {
  const auto& type = std::get<syntax::RecordType>(record.type->shape);
  const auto part = [&](std::size_t number) {
    return Location{record.address + layout_.shape(*record.type).positions[number], type.fields[number].type,
                    record.variable};
  };
  const std::size_t wanted = *type.find(name);
  if (const std::optional<std::size_t> variant = type.fields[wanted].variant) {
    state_.stop_if(!equal(contents(part(*type.tag)).term, static_cast<Wide>(*variant)), ErrorKind::variant);
  }
  return part(wanted);
}

// Mloc[V^] = def l : Mloc[V]; def p : contents(l); if p = nil then error nil else p
Location Semantics::pointee(const Location& pointer) {
  const Term cell = contents(pointer).term;
  const syntax::Type& target = *std::get<syntax::PointerType>(pointer.type->shape).target;
  state_.stop_if(equal(cell, 0), ErrorKind::nil);
  // A pointer that is neither nil nor dangling came from NEW, which gives cells of the heap.
  state_.stop_if(!placement_.heap(state_).holds({cell, terms_.number(layout_.extent(target))}), IllTyped{});
  return {cell, &target, pointer.variable};
}

std::pair<Value, Term> Semantics::interpret(const Cell& cell, const syntax::Type& type) {
  if (type.is(ast::BaseType::real)) {
    return {{Value::Kind::real, cell.as_real()}, cell.suits_real() && is_finite(cell.as_real()) && !cell.is_marked};
  }
  if (type.is(ast::BaseType::boolean)) {
    return {{Value::Kind::boolean, !equal(cell.whole, 0)},
            !cell.is_real && within(cell.whole, 0, 1) && !cell.is_marked};
  }
  // An address need not be one of the program's ints.
  const IntRange range = type.is_pointer() ? IntRange{} : subject_.ints;
  const Value value{type.is_pointer() ? Value::Kind::pointer : Value::Kind::integer, cell.whole};
  return {value, !cell.is_real && within(cell.whole, range.min, range.max) &&
                     equal(cell.is_marked, cell_for(value, state_).is_marked)};
}

// contents(l) = STR(l). A cell that holds no value of the type belongs to a location that is undefined or freed,
// and so nothing is owed. A stop counts only under the guard, so a write that has not happened excuses nothing.
Value Semantics::contents(const Location& location) {
  const auto [found, is_typed] =
      interpret(state_.memory.read(location.address, placement_.width(*location.type)), *location.type);
  state_.stop_if(!is_typed, IllTyped{});
  return found;
}

// M[I] = ρ(I), for a constant        M[V] = def l : Mloc[V]; contents(l)
Value Semantics::read(const ast::Place& place) {
  const auto named = subject_.flow.constants.find(&place);
  if (named != subject_.flow.constants.end()) return constant(named->second);
  const Location source = location(place);
  const syntax::VariableInfo& whole = *source.variable;
  if (!is<ast::Named>(place.node) || whole.passing != ast::Passing::by_value ||
      subject_.flow.of_blocks.contains(&whole)) {
    return contents(source);
  }
  const auto value_in = [&](const Memory& memory) {
    return interpret(memory.read(source.address, placement_.width(*source.type)), *source.type);
  };
  // This one has a value from its routine's entry on, is never freed before the return, and is only given values.
  assume_invariant([&](const Memory& memory) { return value_in(memory).second; });
  return value_in(state_.memory).first;
}

}  // namespace epl::symbolic
