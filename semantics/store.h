// The reference's store. Its locations are tokens, so it can tell a freed one from a new one, which no machine can.
#pragma once

#include <algorithm>
#include <span>

#include "semantics/domains.h"
#include "support/small_vector.h"

namespace epl::semantics {

/// Which unused location comes next. Jones (8.5) leaves this free, and no result depends on it.
enum class Choice : std::uint8_t { last_freed, never_used, scattered };

enum class Initially : std::uint8_t { zero, undefined };

/// What has happened to a store, for an observer that compares only what changed.
struct StoreChanges {
  SmallVector<Location, 16> written;
  SmallVector<Location, 64> freed;
  SmallVector<Location, 4> retagged;  ///< records whose variant has new locations
};

/// STORE = LOC -> [VALUE]. The location of an array or a record maps to the locations of its parts.
class Store {
 public:
  Store(Choice choice, std::uint64_t capacity) : choice_(choice), capacity_(capacity) {}

  [[nodiscard]] bool has_room_for(const Type& type) const {
    return type.locations <= capacity_ - std::min(capacity_, live_);
  }
  Location allocate(const Type& type, Initially initially);
  void free(Location location);

  [[nodiscard]] bool holds(Location location) const { return entries_[location.id].generation == location.generation; }

  // These take a location that the store holds.
  [[nodiscard]] const Type& type(Location location) const { return *entries_[location.id].type; }
  [[nodiscard]] Operand contents(Location location) const { return entries_[location.id].value; }
  /// An array's elements; or a record's fixed fields, and then those of its present variant.
  [[nodiscard]] std::span<const Location> parts(Location location) const {
    const Structure& own = structures_[location.id];
    return {parts_.begin() + own.first, own.count};
  }
  /// The variable or cell that the location is a part of, or is.
  [[nodiscard]] Location whole(Location location) const { return structures_[location.id].whole; }
  /// The variant that a record's tag selects, if it has a tag with a value.
  [[nodiscard]] std::optional<std::size_t> variant(Location record) const;

  void assign(Location location, Operand value) {
    entries_[location.id].value = value;
    if (changes_ != nullptr) changes_->written.push_back(location);
  }
  /// Sets the tag, frees the old variant's fields, and makes the new one's.
  void select_variant(Location record, std::size_t variant, Initially initially);

  /// All ids are below this.
  [[nodiscard]] std::size_t id_limit() const { return entries_.size(); }
  void report_to(StoreChanges& changes) { changes_ = &changes; }

 private:
  struct Entry {
    Operand value = Undefined{};
    const Type* type = nullptr;
    std::uint32_t generation = 0;
  };
  /// Kept apart, as reading and writing a scalar then touches half as much memory.
  struct Structure {
    Location whole;
    /// Its stretch of `parts_`, which stays with the id for the next location that has it.
    std::size_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t room = 0;
  };

  Location choose();
  void furnish(Location location, const Type& type, Initially initially, Location whole);
  [[gnu::noinline]] void furnish_parts(Location location, const Type& type, Initially initially);
  void make_room(Location location, std::size_t parts);
  void add_part(Location location, const Type& type, Initially initially);
  void add_fields(Location record, std::span<const FieldType> fields, Initially initially);
  [[gnu::noinline]] void free_parts(Location location, std::size_t kept);

  Choice choice_;
  std::uint64_t capacity_;
  std::uint64_t live_ = 0;
  SmallVector<Entry, 256> entries_;
  SmallVector<Structure, 256> structures_;
  SmallVector<Location, 256> parts_;
  SmallVector<std::uint32_t, 256> unused_;
  StoreChanges* changes_ = nullptr;
};

}  // namespace epl::semantics
