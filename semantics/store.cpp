#include "semantics/store.h"

namespace epl::semantics {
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

[[gnu::flatten]] Location Store::allocate(const Type& type, Initially initially) {
  const Location location = choose();
  furnish(location, type, initially, location);
  return location;
}

void Store::furnish(Location location, const Type& type, Initially initially, Location whole) {
  entries_[location.id].type = &type;
  entries_[location.id].value = initially == Initially::zero ? type.zero : Undefined{};
  structures_[location.id].whole = whole;
  if (type.locations > 1) furnish_parts(location, type, initially);
}

[[gnu::flatten]] void Store::furnish_parts(Location location, const Type& type, Initially initially) {
  if (const auto* array = std::get_if<ArrayType>(&type.shape)) {
    const auto length = static_cast<std::size_t>(array->upper - array->lower) + 1;
    make_room(location, length);
    for (std::size_t i = 0; i < length; ++i) add_part(location, *array->element, initially);
    return;
  }
  const auto& record = std::get<RecordType>(type.shape);
  make_room(location, record.most_fields);
  add_fields(location, record.fixed, initially);
  if (initially == Initially::zero && !record.variants.empty())
    add_fields(location, record.variants.front(), initially);
}

// An id that needs more room gets at least twice as much. So the room that it has given up is less than what it has.
void Store::make_room(Location location, std::size_t parts) {
  Structure& own = structures_[location.id];
  if (parts <= own.room) return;
  own.first = parts_.size();
  own.room = static_cast<std::uint32_t>(std::max(parts, std::size_t{2} * own.room));
  parts_.extend(own.room);
}

void Store::add_part(Location location, const Type& type, Initially initially) {
  const Location part = choose();
  Structure& own = structures_[location.id];
  parts_[own.first + own.count++] = part;
  furnish(part, type, initially, own.whole);
}

void Store::add_fields(Location record, std::span<const FieldType> fields, Initially initially) {
  for (const FieldType& field : fields) add_part(record, *field.type, initially);
}

// STR := STR \ locations
[[gnu::flatten]] void Store::free(Location location) {
  if (structures_[location.id].count > 0) free_parts(location, 0);
  ++entries_[location.id].generation;
  --live_;
  unused_.push_back(location.id);
  if (changes_ != nullptr) changes_->freed.push_back(location);
}

[[gnu::flatten]] void Store::free_parts(Location location, std::size_t kept) {
  for (const Location part : parts(location).subspan(kept)) free(part);
  structures_[location.id].count = static_cast<std::uint32_t>(kept);
}

std::optional<std::size_t> Store::variant(Location record) const {
  const auto& shape = std::get<RecordType>(type(record).shape);
  if (shape.variants.empty()) return std::nullopt;
  const Operand tag = contents(parts(record)[shape.fixed.size() - 1]);
  return tag.is<std::int64_t>() ? std::optional(static_cast<std::size_t>(tag.as<std::int64_t>())) : std::nullopt;
}

void Store::select_variant(Location record, std::size_t variant, Initially initially) {
  const auto& shape = std::get<RecordType>(type(record).shape);
  const bool changed = this->variant(record) != variant;
  assign(parts(record)[shape.fixed.size() - 1], static_cast<std::int64_t>(variant));
  if (!changed) return;
  free_parts(record, shape.fixed.size());
  add_fields(record, shape.variants[variant], initially);
  if (changes_ != nullptr) changes_->retagged.push_back(record);
}

}  // namespace epl::semantics
