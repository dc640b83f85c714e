#include <algorithm>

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
  const auto found = std::ranges::find(fields, name, &FieldType::name);
  return found == fields.end() ? std::nullopt : std::optional(static_cast<std::size_t>(found - fields.begin()));
}

}  // namespace

// M : Expr -> ENV -> STATE -> VALUE × STATE
Result<Value> Meaning::expr(const Expr& expr, const Environment& env) {
  note(expr);
  return match(
      expr.node,
      // M[c](ρ) = c
      [](const Literal& literal) -> Result<Value> { return value_of(literal.value); },
      [](const Nil&) -> Result<Value> { return NilPointer{}; },
      [&](const Read& variable) { return read(variable.place, env); },
      [&](const Call& called) { return call(called, env); }, [&](const High& of) { return high(of.array, env); },
      // M[op E](ρ) = def v : M[E](ρ); M[op](v)
      [&](const Unary& unary) -> Result<Value> {
        EPL_DEF(operand, this->expr(*unary.operand, env));
        return apply(unary.op, operand, settings_.ints);
      },
      [&](const Binary& operation) { return binary(operation, env); },
      // M[(E ? E1 : E2)](ρ) = def b : M[E](ρ); if b then M[E1](ρ) else M[E2](ρ)
      [&](const Conditional& choice) -> Result<Value> {
        EPL_DEF(holds, condition(*choice.condition, env));
        return this->expr(holds ? *choice.if_true : *choice.if_false, env);
      });
}

Result<bool> Meaning::condition(const Expr& test, const Environment& env) {
  EPL_DEF(value, expr(test, env));
  return std::get<bool>(value);
}

// M[I](ρ) = ρ(I), for a constant        M[V](ρ) = def l : Mloc[V](ρ); contents(l)
Result<Value> Meaning::read(const Place& place, const Environment& env) {
  if (const auto* named = std::get_if<Named>(&place.node)) {
    const Denotation& denoted = env(named->name);
    return is<Value>(denoted) ? std::get<Value>(denoted) : contents(std::get<Location>(denoted));
  }
  EPL_DEF(source, location(place, env));
  return contents(source);
}

// contents(l) = STR(l), if that is defined and is no pointer to a freed cell
Result<Value> Meaning::contents(Location location) const {
  if (!state_.store.holds(location)) return ErrorKind::dangling;
  const Value& value = state_.store.contents(location);
  if (is<Undefined>(value)) return ErrorKind::uninitialised;
  if (is<Location>(value) && !state_.store.holds(std::get<Location>(value))) return ErrorKind::dangling;
  return value;
}

// M[E1 op E2](ρ) = def v1 : M[E1](ρ); def v2 : M[E2](ρ); M[op](v1, v2)
// With sequential Booleans:  false and ⊥ = false,  true or ⊥ = true
Result<Value> Meaning::binary(const Binary& binary, const Environment& env) {
  EPL_DEF(left, expr(*binary.left, env));
  if (is_logical(binary.op) && settings_.booleans == Booleans::sequential &&
      std::get<bool>(left) == (binary.op == BinaryOp::logical_or)) {
    return left;
  }
  Pending pending(state_);
  pending.add(left);
  EPL_DEF(right, expr(*binary.right, env));
  // A function on the right may have freed what the left operand points to.
  if (is<Location>(left) && !state_.store.holds(std::get<Location>(left))) return ErrorKind::dangling;
  return apply(binary.op, left, right, settings_.ints);
}

// M[high(V)](ρ) = def l : Mloc[V](ρ); the greatest index of l
Result<Value> Meaning::high(const Place& array, const Environment& env) {
  EPL_DEF(whole, location(array, env));
  if (!state_.store.holds(whole)) return ErrorKind::dangling;
  const auto& type = std::get<ArrayType>(state_.store.type(whole).shape);
  const std::int64_t last = is_open_array(array, env) ? type.upper - type.lower : type.upper;
  if (!settings_.ints.holds(last)) return ErrorKind::overflow;
  return last;
}

// Mloc : Var -> ENV -> STATE -> LOC × STATE
Result<Location> Meaning::location(const Place& place, const Environment& env) {
  note(place);
  return match(
      place.node,
      // Mloc[I](ρ) = ρ(I)
      [&](const Named& named) -> Result<Location> {
        const Denotation& denoted = env(named.name);
        return is<OpenArray>(denoted) ? std::get<OpenArray>(denoted).array : std::get<Location>(denoted);
      },
      [&](const Element& indexed) { return element(indexed, env); },
      [&](const Field& selected) -> Result<Location> {
        EPL_DEF(record, location(*selected.record, env));
        return field(record, selected.name);
      },
      [&](const Pointee& followed) -> Result<Location> {
        EPL_DEF(pointer, location(*followed.pointer, env));
        return pointee(pointer);
      });
}

// Mloc[V[E]](ρ) = def l : Mloc[V](ρ); def i : M[E](ρ); if i ∈ dom l then l(i) else error bounds
Result<Location> Meaning::element(const Element& element, const Environment& env) {
  EPL_DEF(array, location(*element.array, env));
  Pending pending(state_);
  pending.add(array);
  EPL_DEF(value, expr(*element.index, env));
  if (!state_.store.holds(array)) return ErrorKind::dangling;
  const std::span<const Location> elements = state_.store.parts(array);
  const std::int64_t first =
      is_open_array(*element.array, env) ? 0 : std::get<ArrayType>(state_.store.type(array).shape).lower;
  const auto index = std::get<std::int64_t>(value);
  if (index < first || index > first + (std::ssize(elements) - 1)) return ErrorKind::bounds;
  return elements[static_cast<std::size_t>(index - first)];
}

// Mloc[V.I](ρ) = def l : Mloc[V](ρ); if I ∈ dom l then l(I) else error variant
Result<Location> Meaning::field(Location record, const Name& name) const {
  if (!state_.store.holds(record)) return ErrorKind::dangling;
  const auto& type = std::get<RecordType>(state_.store.type(record).shape);
  const std::span<const Location> parts = state_.store.parts(record);
  if (const std::optional<std::size_t> fixed = find_field(type.fixed, name)) return parts[*fixed];
  const std::optional<std::size_t> variant = state_.store.variant(record);
  if (!variant) return ErrorKind::uninitialised;
  const std::optional<std::size_t> varying = find_field(type.variants[*variant], name);
  if (!varying) return ErrorKind::variant;
  return parts[type.fixed.size() + *varying];
}

// Mloc[V^](ρ) = def l : Mloc[V](ρ); def p : contents(l); if p = nil then error nil else p
Result<Location> Meaning::pointee(Location pointer) const {
  EPL_DEF(value, contents(pointer));
  if (is<NilPointer>(value)) return ErrorKind::nil;
  return std::get<Location>(value);
}

}  // namespace epl::semantics
