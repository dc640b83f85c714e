#include "semantics/store.h"

#include "support/match.h"

namespace epl::semantics {
namespace {

Operand zero(ast::BaseType base) {
  switch (base) {
    case ast::BaseType::integer: return std::int64_t{0};
    case ast::BaseType::boolean: return false;
    case ast::BaseType::real: return 0.0;
  }
  return Undefined{};
}

}  // namespace

// def l ∈ LOC − dom STR
Location Store::choose() {
  ++live_;
  if (unused_.empty() || choice_ == Choice::never_used) {
    entries_.emplace_back();
    structures_.emplace_back();
    return {static_cast<std::uint32_t>(entries_.size() - 1), 0};
  }
  constexpr std::uint64_t prime = 7919;
  if (choice_ == Choice::scattered) std::swap(unused_[live_ * prime % unused_.size()], unused_.back());
  const std::uint32_t id = unused_.back();
  unused_.pop_back();
  return {id, entries_[id].generation};
}

Location Store::allocate(const Type& type, Initially initially) {
  const Location location = choose();
  furnish(location, type, initially, location);
  return location;
}

void Store::add_part(Location location, const Type& type, Initially initially) {
  const Location part = choose();
  furnish(part, type, initially, whole(location));
  structures_[location.id].parts.push_back(part);
}

void Store::furnish(Location location, const Type& type, Initially initially, Location whole) {
  Entry& entry = entries_[location.id];
  entry.type = &type;
  structures_[location.id].whole = whole;
  entry.value = Undefined{};
  const bool defined = initially == Initially::zero;
  match(
      type.shape,
      [&](ast::BaseType base) {
        if (defined) zero(base).copy_to(entry.value);
      },
      [&](const PointerType&) {
        if (defined) entry.value = NilPointer{};
      },
      [&](const ArrayType& array) {
        const auto length = static_cast<std::size_t>(array.upper - array.lower) + 1;
        structures_[location.id].parts.reserve(length);
        for (std::size_t i = 0; i < length; ++i) add_part(location, *array.element, initially);
      },
      [&](const RecordType& record) {
        for (const FieldType& field : record.fixed) add_part(location, *field.type, initially);
        if (!defined || record.variants.empty()) return;
        for (const FieldType& field : record.variants.front()) add_part(location, *field.type, initially);
      });
}

// STR := STR \ locations
void Store::free(Location location) {
  for (const Location part : parts(location)) free(part);
  structures_[location.id].parts.clear();
  ++entries_[location.id].generation;
  --live_;
  unused_.push_back(location.id);
  if (changes_ != nullptr) changes_->freed.push_back(location);
}

std::optional<std::size_t> Store::variant(Location record) const {
  const auto& shape = std::get<RecordType>(type(record).shape);
  if (shape.variants.empty()) return std::nullopt;
  const auto* tag = std::get_if<std::int64_t>(&contents(parts(record)[shape.fixed.size() - 1]));
  return tag != nullptr ? std::optional(static_cast<std::size_t>(*tag)) : std::nullopt;
}

void Store::select_variant(Location record, std::size_t variant) {
  const auto& shape = std::get<RecordType>(type(record).shape);
  const bool changed = this->variant(record) != variant;
  assign(parts(record)[shape.fixed.size() - 1], static_cast<std::int64_t>(variant));
  if (!changed) return;
  for (const Location field : parts(record).subspan(shape.fixed.size())) free(field);
  structures_[record.id].parts.resize(shape.fixed.size());
  for (const FieldType& field : shape.variants[variant]) add_part(record, *field.type, Initially::zero);
  if (changes_ != nullptr) changes_->retagged.push_back(record);
}

}  // namespace epl::semantics
