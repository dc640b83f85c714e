#include "proofs/logic/real.h"
#include "proofs/symbolic/semantics.h"
#include "support/match.h"

namespace epl::symbolic {

// Mloc : Var -> STATE -> LOC
Location Semantics::location(const ast::Place& place) {
  if (const auto held = state_.held_locations.extract(&place)) return held.mapped();
  return match(
      place.node, [&](const ast::Named&) { return variable(*subject_.analysis.places.at(&place).variable); },
      [&](const ast::Element& indexed) { return element(indexed); },
      [&](const ast::Field& selected) { return field(location(*selected.record), selected.name); },
      [&](const ast::Pointee& followed) { return pointee(location(*followed.pointer)); });
}

// Mloc[I] = ρ(I). For a `var` parameter that is the location which its cell was given on entry, and has kept.
Location Semantics::variable(const syntax::VariableInfo& variable) {
  Location found{placement_.variable(state_, variable).start, variable.type, &variable};
  if (variable.passing == ast::Passing::by_value) return found;
  const auto whole_at = [&](Term address) {
    const Cell cell = state_.memory.read(address);
    state_.assume(!cell.is_real && 0 <= cell.whole);
    return cell.whole;
  };
  Term length = terms_.number(subject_.extents.extent(*variable.type));
  if (is<syntax::OpenArrayType>(variable.type->shape)) {
    found.high = whole_at(found.address + 1);
    length = (found.high + 1) * subject_.extents.extent(*variable.type->element());
  }
  found.address = whole_at(found.address);
  state_.assume(placement_.is_addressable(state_, {found.address, length}));
  return found;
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
    return Location{record.address + subject_.extents.position(*record.type, number), type.fields[number].type,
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
  state_.stop_if(!placement_.is_addressable(state_, {cell, terms_.number(subject_.extents.extent(target))}),
                 IllTyped{});
  return {cell, &target, pointer.variable};
}

std::pair<Value, Term> Semantics::interpret(const Cell& cell, const syntax::Type& type) {
  if (type.is(ast::BaseType::real)) {
    return {{Value::Kind::real, cell.as_real()}, cell.suits_real() && is_finite(cell.as_real())};
  }
  if (type.is(ast::BaseType::boolean)) {
    return {{Value::Kind::boolean, !equal(cell.whole, 0)}, !cell.is_real && within(cell.whole, 0, 1)};
  }
  return {{type.is_pointer() ? Value::Kind::pointer : Value::Kind::integer, cell.whole},
          !cell.is_real && within(cell.whole, subject_.ints.min, subject_.ints.max)};
}

// contents(l) = STR(l). A cell that holds no value of the type belongs to a location that is undefined or freed.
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
  // This one is always defined, and so code may look at it also where the source would not.
  const auto [found, is_typed] =
      interpret(state_.memory.read(source.address, placement_.width(*source.type)), *source.type);
  state_.assume(is_typed);
  return found;
}

}  // namespace epl::symbolic
