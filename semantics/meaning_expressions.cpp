#include "semantics/meaning.h"
#include "semantics/operators.h"
#include "support/match.h"

namespace epl::semantics {
namespace {

using namespace ast;

bool is_open_array(const Place& place, const Environment& env) {
  const auto* named = std::get_if<Named>(&place.node);
  return named != nullptr && is<OpenArray>(env(named->name));
}

std::optional<std::size_t> find_field(const std::vector<FieldType>& fields, const Name& name) {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].name == name) return i;
  }
  return std::nullopt;
}

}  // namespace

// M : Expr -> ENV -> STATE -> VALUE × STATE
Operand Meaning::compound(const Expr& expr, const Environment& env) {
  note(features_of(expr));
  return match(
      expr.node,
      // M[c](ρ) = c
      [](const Literal& literal) -> Operand { return Operand::of(literal.value); },
      [](const Nil&) -> Operand { return NilPointer{}; },
      [&](const Read& variable) { return read(variable.place, env); },
      [&](const Call& called) { return function_value(called, env); },
      [&](const High& of) { return high(of.array, env); },
      // M[op E](ρ) = def v : M[E](ρ); M[op](v)
      [&](const Unary& unary) -> Operand {
        const auto operand = this->expr(*unary.operand, env);
        return operate(unary.op, operand, settings_.ints);
      },
      [&](const Binary& operation) { return binary(operation, env); },
      // M[(E ? E1 : E2)](ρ) = def b : M[E](ρ); if b then M[E1](ρ) else M[E2](ρ)
      [&](const Conditional& choice) -> Operand {
        const auto holds = condition(*choice.condition, env);
        return this->expr(holds ? *choice.if_true : *choice.if_false, env);
      });
}

bool Meaning::condition(const Expr& test, const Environment& env) {
  const auto value = expr(test, env);
  return value.as<bool>();
}

// M[I](ρ) = ρ(I), for a constant        M[V](ρ) = def l : Mloc[V](ρ); contents(l)
Operand Meaning::read(const Place& place, const Environment& env) {
  if (const auto* named = std::get_if<Named>(&place.node)) {
    const Denotation& denoted = env(named->name);
    return is<Location>(denoted) ? contents(std::get<Location>(denoted)) : std::get<Operand>(denoted);
  }
  const auto source = part(place, env);
  return contents(source);
}

// contents(l) = STR(l), if that is defined and is no pointer to a freed cell
Operand Meaning::contents(Location location) const {
  if (!state_.store.holds(location)) stop(ErrorKind::dangling);
  const Operand value = state_.store.contents(location);
  if (value.is<Undefined>()) stop(ErrorKind::uninitialised);
  if (value.is<Location>() && !state_.store.holds(value.as<Location>())) stop(ErrorKind::dangling);
  return value;
}

// M[E1 op E2](ρ) = def v1 : M[E1](ρ); def v2 : M[E2](ρ); M[op](v1, v2)
// With sequential Booleans:  false and ⊥ = false,  true or ⊥ = true
[[gnu::flatten]] Operand Meaning::binary(const Binary& binary, const Environment& env) {
  const auto left = expr(*binary.left, env);
  if (is_logical(binary.op) && settings_.booleans == Booleans::sequential &&
      left.as<bool>() == (binary.op == BinaryOp::logical_or)) {
    return left;
  }
  const auto right = left.is<Location>() ? beside(left.as<Location>(), *binary.right, env) : expr(*binary.right, env);
  return operate(binary.op, left, right, settings_.ints, settings_.division);
}

// While a function in the next operand runs, an observer has to know that this one is still to be used.
Operand Meaning::while_pending(Location operand, const Expr& next, const Environment& env) {
  state_.pending.push_back(operand);
  const auto value = expr(next, env);
  state_.pending.pop_back();
  return value;
}

// A function in the right operand may free the cell that the left one points to.
Operand Meaning::beside(Location cell, const Expr& right, const Environment& env) {
  const auto value = while_pending(cell, right, env);
  if (!state_.store.holds(cell)) stop(ErrorKind::dangling);
  return value;
}

// M[high(V)](ρ) = def l : Mloc[V](ρ); the greatest index of l
Operand Meaning::high(const Place& array, const Environment& env) {
  const auto whole = location(array, env);
  if (!state_.store.holds(whole)) stop(ErrorKind::dangling);
  const auto& type = std::get<ArrayType>(state_.store.type(whole).shape);
  const std::int64_t last = is_open_array(array, env) ? type.upper - type.lower : type.upper;
  if (!settings_.ints.holds(last)) stop(ErrorKind::overflow);
  return last;
}

// Mloc : Var -> ENV -> STATE -> LOC × STATE
Location Meaning::location(const Place& place, const Environment& env) {
  if (settings_.watcher != nullptr) [[unlikely]]
    return watched(place, env);
  const auto* named = std::get_if<Named>(&place.node);
  return named != nullptr ? variable(*named, env) : part(place, env);
}

// Mloc[I](ρ) = ρ(I)
Location Meaning::variable(const Named& named, const Environment& env) {
  note(features_of_place(named));
  const Denotation& denoted = env(named.name);
  return is<Location>(denoted) ? std::get<Location>(denoted) : std::get<OpenArray>(denoted).array;
}

// Mloc for all but names
[[gnu::flatten]] Location Meaning::part(const Place& place, const Environment& env) {
  if (const auto* indexed = std::get_if<Element>(&place.node)) return element(*indexed, env);
  if (const auto* selected = std::get_if<Field>(&place.node)) {
    note(features_of_place(*selected));
    const auto record = location(*selected->record, env);
    return field(record, selected->name);
  }
  const auto& followed = std::get<Pointee>(place.node);
  note(features_of_place(followed));
  const auto pointer = location(*followed.pointer, env);
  return pointee(pointer);
}

// Mloc[V[E]](ρ) = def l : Mloc[V](ρ); def i : M[E](ρ); if i ∈ dom l then l(i) else error bounds
Location Meaning::element(const Element& element, const Environment& env) {
  note(features_of_place(element));
  const auto array = location(*element.array, env);
  const auto value = while_pending(array, *element.index, env);
  if (!state_.store.holds(array)) stop(ErrorKind::dangling);
  const std::span<const Location> elements = state_.store.parts(array);
  const std::int64_t lower = std::get<ArrayType>(state_.store.type(array).shape).lower;
  const std::int64_t first = lower == 0 || is_open_array(*element.array, env) ? 0 : lower;
  const auto index = value.as<std::int64_t>();
  if (index < first || index > first + (std::ssize(elements) - 1)) stop(ErrorKind::bounds);
  return elements[static_cast<std::size_t>(index - first)];
}

// Mloc[V.I](ρ) = def l : Mloc[V](ρ); if I ∈ dom l then l(I) else error variant
Location Meaning::field(Location record, const Name& name) const {
  if (!state_.store.holds(record)) stop(ErrorKind::dangling);
  const auto& type = std::get<RecordType>(state_.store.type(record).shape);
  const std::span<const Location> parts = state_.store.parts(record);
  if (const std::optional<std::size_t> fixed = find_field(type.fixed, name)) return parts[*fixed];
  const std::optional<std::size_t> variant = state_.store.variant(record);
  if (!variant) stop(ErrorKind::uninitialised);
  const std::optional<std::size_t> varying = find_field(type.variants[*variant], name);
  if (!varying) stop(ErrorKind::variant);
  return parts[type.fixed.size() + *varying];
}

// Mloc[V^](ρ) = def l : Mloc[V](ρ); def p : contents(l); if p = nil then error nil else p
Location Meaning::pointee(Location pointer) const {
  const auto value = contents(pointer);
  if (value.is<NilPointer>()) stop(ErrorKind::nil);
  return value.as<Location>();
}

}  // namespace epl::semantics
