// Types, made together with the way they are written.
#include <algorithm>

#include "props/generate/builder.h"
#include "syntax/build.h"

namespace epl::props {

using namespace ast;
using Kind = model::Type::Kind;

const model::Type& Generator::base_type() {
  if (sometimes(Feature::bools, "type.bool")) return types_.boolean();
  return sometimes(Feature::reals, "type.real") ? types_.real() : types_.integer();
}

// A type of about `room` cells at most.
Generator::WrittenType Generator::new_type(int depth, std::int64_t room, int arrays_around) {
  const auto may_have = [&](int dimensions) {
    return arrays_around + dimensions < 3 || has(Feature::three_dimensions);
  };
  const model::Entry* entry = scope_.entries().empty() ? nullptr : &random_.pick(scope_.entries());
  for (int tries = 0; tries < 3 && entry != nullptr; ++tries, entry = &random_.pick(scope_.entries())) {
    const auto* declared = std::get_if<model::TypeName>(&entry->meaning);
    if (declared == nullptr || !entry->usable) continue;
    if (!types_.crowded() && sometimes(Feature::pointers, "type.pointer-to-named")) {
      return {{PointerTo{TypeExpr{TypeName{entry->name}}}}, &types_.pointer(*declared->type)};
    }
    if (declared->type->cells <= room && may_have(declared->type->dimensions()) && chance("type.named"))
      return {{TypeName{entry->name}}, declared->type};
  }
  if (depth > 0 && !types_.crowded()) {
    if (room > 1 && may_have(1) && sometimes(Feature::arrays, "type.array"))
      return array_type(depth, room, arrays_around);
    if (room > 1 && sometimes(Feature::records, room > 3 ? Choice("type.record") : Choice("type.small-record")))
      return record_type(depth, room, nullptr);
    if (sometimes(Feature::pointers, "type.pointer")) {
      WrittenType target = new_type(depth - 1, 4);
      return {{PointerTo{std::move(target.written)}}, &types_.pointer(*target.type)};
    }
  }
  const Type& base = base_type();
  return {*spell(base), &base};
}

Generator::WrittenType Generator::array_type(int depth, std::int64_t room, int arrays_around) {
  const std::int64_t length = std::min(room, random_.one_of<std::int64_t>({1, 2, 2, 3, 3, 3, 4, 5}));
  const std::int64_t lower =
      chance("array.far-bounds")
          ? random_.one_of<std::int64_t>({-100, 250, ints_.max / 2, ints_.max - 6, ints_.min + 3})
          : random_.one_of<std::int64_t>({0, 0, 1, 1, 1, 2, 3, -1, -2, -4});
  Box<Expr> first = int_constant(lower);
  Box<Expr> last = int_constant(lower + length - 1);
  const bool of_records = has(Feature::records) && depth > 1 && !types_.crowded() && steers("array.of-records");
  WrittenType element = of_records ? record_type(depth - 1, room / length, nullptr)
                                   : new_type(depth - 1, room / length, arrays_around + 1);
  return {{ArrayOf{std::move(first), std::move(last), std::move(element.written)}},
          &types_.array(lower, lower + length - 1, *element.type)};
}

// A record that has a name may point to itself.
Generator::WrittenType Generator::record_type(int depth, std::int64_t room, const Name* own_name) {
  Type& record = types_.record();
  RecordOf written;
  char letter = 'a';
  const auto add_fields = [&](std::int64_t count, std::vector<Variables>& declared, std::vector<model::Field>& fields) {
    std::int64_t cells = 0;
    declared.reserve(static_cast<std::size_t>(count));
    fields.reserve(static_cast<std::size_t>(count));
    for (std::int64_t i = 0; i < count; ++i) {
      const Name name(std::string{'f', letter++});
      WrittenType made = own_name != nullptr && sometimes(Feature::pointers, "record.link")
                             ? WrittenType{{PointerTo{TypeExpr{TypeName{*own_name}}}}, &types_.pointer(record)}
                             : new_type(depth - 1, std::max<std::int64_t>(room / 2, 1));
      declared.push_back(variable(name, std::move(made.written)));
      fields.push_back({name, made.type});
      cells += made.type->cells;
    }
    return cells;
  };
  const bool varies = sometimes(Feature::variants, "record.variants");
  record.cells = add_fields(varies ? random_.between(0, 2) : random_.between(1, 3), written.fields, record.fields);
  for (const model::Field& field : record.fields) record.holds |= field.type->holds;
  if (varies) {
    record.tag = Name("tag");
    written.variant_part = {{record.tag}, {}};
    std::int64_t overlay = 0;
    constexpr std::int64_t most_variants = 3;
    written.variant_part->variants.reserve(most_variants);
    record.variants.reserve(most_variants);
    for (std::int64_t count = random_.between(2, most_variants); count > 0; --count) {
      Variant& variant = written.variant_part->variants.emplace_back(Variant{{fresh_name('L')}, {}});
      overlay =
          std::max(overlay, add_fields(random_.one_of({0, 1, 1, 2}), variant.fields, record.variants.emplace_back()));
    }
    record.cells += 1 + overlay;
    std::int64_t value = 0;
    for (const Variant& variant : written.variant_part->variants) {
      scope_.add(variant.label.name, model::Label{&record, value++});
    }
  }
  return {{std::move(written)}, &record};
}

// Nothing if the type holds a record that has no visible name.
std::optional<TypeExpr> Generator::spell(const Type& type) {
  const model::Entry* declared = scope_.any_usable<model::TypeName>([&](model::TypeName each) {
    return each.type == &type && (type.kind == Kind::record || chance("type.by-its-name"));
  });
  if (declared != nullptr) return TypeExpr{TypeName{declared->name}};
  if (type.kind == Kind::record) return std::nullopt;
  if (type.part == nullptr) return TypeExpr{static_cast<BaseType>(type.kind)};
  std::optional<TypeExpr> part = spell(*type.part);
  if (!part) return std::nullopt;
  if (type.kind == Kind::pointer) return TypeExpr{PointerTo{std::move(*part)}};
  return TypeExpr{ArrayOf{int_constant(type.lower), int_constant(type.upper), std::move(*part)}};
}

// A constant's name if one has this value, or the number.
Expr Generator::int_constant(std::int64_t value) {
  const model::Entry* constant = scope_.any_usable<Constant>(
      [&](const Constant& each) { return each == Constant{value} && chance("constant.by-its-name"); });
  return constant != nullptr ? read(constant->name) : number(value);
}

Expr Generator::label(const Type& record, std::int64_t value) {
  const model::Entry* label =
      scope_.any_usable<model::Label>([&](model::Label each) { return each.record == &record && each.value == value; });
  return label != nullptr ? read(label->name) : number(value);
}

}  // namespace epl::props
