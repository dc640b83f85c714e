#include "semantics/meaning.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::semantics {
namespace {

using namespace ast;

constexpr std::uint64_t too_many = std::uint64_t{1} << 62U;

constexpr Type int_type{BaseType::integer, 1, std::int64_t{0}};
constexpr Type bool_type{BaseType::boolean, 1, false};
constexpr Type real_type{BaseType::real, 1, 0.0};

const Type& base_type(BaseType base) {
  return base == BaseType::integer ? int_type : base == BaseType::boolean ? bool_type : real_type;
}

Type array_type(std::int64_t lower, std::int64_t upper, const Type& element) {
  const std::uint64_t span = static_cast<std::uint64_t>(upper) - static_cast<std::uint64_t>(lower);
  const bool fits = span < too_many / element.locations;
  return {ArrayType{lower, upper, &element}, fits ? 1 + (span + 1) * element.locations : too_many};
}

/// A number, or the name of a constant. While a block's declarations are made, `env` holds those that came before.
std::optional<std::int64_t> constant_bound(const Expr& bound, const Environment& env) {
  if (const auto* literal = std::get_if<Literal>(&bound.node)) return std::get<std::int64_t>(literal->value);
  const Name* name = bare_name(bound);
  const Operand* value = name != nullptr ? std::get_if<Operand>(&env(*name)) : nullptr;
  return value != nullptr ? std::optional(value->as<std::int64_t>()) : std::nullopt;
}

bool has_computed_bounds(const TypeExpr& written, const Environment& env) {
  const auto* array = std::get_if<ArrayOf>(&written.node);
  return array != nullptr && (!constant_bound(*array->lower, env) || !constant_bound(*array->upper, env) ||
                              has_computed_bounds(*array->element, env));
}

}  // namespace

// Mtype : Type -> ENV -> TYPE
const Type& Meaning::type(const TypeExpr& written, const Environment& env) {
  note(features_of(written));
  if (const auto* base = std::get_if<BaseType>(&written.node)) return base_type(*base);
  if (const auto* name = std::get_if<TypeName>(&written.node)) return *std::get<const Type*>(env(name->name));
  return constructed_type(written, env);
}

const Type& Meaning::constructed_type(const TypeExpr& written, const Environment& env) {
  if (const auto* known = types_.find(&written)) return **known;
  Type meant{PointerType{}, 1, NilPointer{}};
  if (const auto* array = std::get_if<ArrayOf>(&written.node)) {
    meant = array_type(*constant_bound(*array->lower, env), *constant_bound(*array->upper, env),
                       type(*array->element, env));
  } else if (const auto* record = std::get_if<RecordOf>(&written.node)) {
    meant = record_type(*record, env);
  } else {
    open_pointers_.push_back(&written);
  }
  return *types_.add(&written, &made_types_.emplace_back(std::move(meant)));
}

Type Meaning::record_type(const RecordOf& record, const Environment& env) {
  RecordType shape;
  const auto add = [&](const std::vector<Variables>& groups, std::vector<FieldType>& fields) {
    std::uint64_t locations = 0;
    fields.reserve(groups.size() + 1);
    for (const Variables& group : groups) {
      for (const Identifier& id : group.names) {
        fields.push_back({id.name, &type(*group.type, env)});
        locations = std::min(too_many, locations + fields.back().type->locations);
      }
    }
    return locations;
  };
  const std::uint64_t fixed = add(record.fields, shape.fixed);
  std::uint64_t varying = 0;
  if (record.variant_part) {
    shape.variants.reserve(record.variant_part->variants.size());
    shape.fixed.push_back({record.variant_part->tag.name, &base_type(BaseType::integer)});
    for (const Variant& variant : record.variant_part->variants) {
      varying = std::max(varying, 1 + add(variant.fields, shape.variants.emplace_back()));
      shape.most_fields = std::max(shape.most_fields, shape.variants.back().size());
    }
  }
  shape.most_fields += shape.fixed.size();
  return {std::move(shape), std::min(too_many, 1 + fixed + varying)};
}

// The target of `^` may be declared later in its block, so it gets its meaning last.
void Meaning::resolve_last_pointer(const Environment& env) {
  const TypeExpr* pointer = open_pointers_.back();
  open_pointers_.pop_back();
  const Type& target = type(*std::get<PointerTo>(pointer->node).target, env);
  types_.at(pointer)->shape = PointerType{&target};
}

const Type* Meaning::variable_type(const TypeExpr& written, const Environment& env) {
  return has_computed_bounds(written, env) ? computed_type(std::get<ArrayOf>(written.node), env) : &type(written, env);
}

// Mtype[array[E1..E2] of T](ρ) = def l : M[E1](outer ρ); def u : M[E2](outer ρ); if u < l then error bounds else …
const Type* Meaning::computed_type(const ArrayOf& array, const Environment& env) {
  executed_.add(Features{Feature::arrays, Feature::computed_bounds});
  const auto bound = [&](const Expr& written_bound) -> Operand {
    if (const std::optional<std::int64_t> known = constant_bound(written_bound, env)) return *known;
    // A bound may call a function, whose types must not get mixed up with this block's unfinished pointer types.
    const std::size_t outer_waiting = std::exchange(pointers_waiting_, open_pointers_.size());
    const Operand value = expr(written_bound, env.outer());
    pointers_waiting_ = outer_waiting;
    return value;
  };
  const auto lower = bound(*array.lower);
  const auto upper = bound(*array.upper);
  if (upper.as<std::int64_t>() < lower.as<std::int64_t>()) stop(ErrorKind::bounds);
  const auto element = variable_type(*array.element, env);
  computed_types_.push_back(
      std::make_unique<Type>(array_type(lower.as<std::int64_t>(), upper.as<std::int64_t>(), *element)));
  return computed_types_.back().get();
}

}  // namespace epl::semantics
