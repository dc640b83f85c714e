#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "semantics/operand.h"

namespace epl::semantics {

/// Which unused location comes next. Jones (8.5) leaves this free, and no result depends on it.
enum class Choice : std::uint8_t { last_freed, never_used, scattered };

enum class Initially : std::uint8_t { zero, undefined };

/// What has happened to a store, for an observer that compares only what changed.
struct StoreChanges {
  std::vector<Location> written;
  std::vector<Location> freed;
  std::vector<Location> retagged;  ///< records whose variant has new locations
};

/// STORE = LOC -> [VALUE]. The location of an array or a record maps to the locations of its parts.
class Store {
 public:
  Store(Choice choice, std::uint64_t capacity) : choice_(choice), capacity_(capacity) {
    constexpr std::size_t usual = 128;
    entries_.reserve(usual);
    structures_.reserve(usual);
  }

  [[nodiscard]] bool has_room_for(const Type& type) const {
    return type.locations <= capacity_ - std::min(capacity_, live_);
  }
  Location allocate(const Type& type, Initially initially);
  void free(Location location);

  [[nodiscard]] bool holds(Location location) const { return entries_[location.id].generation == location.generation; }

  // These take a location that the store holds.
  [[nodiscard]] const Type& type(Location location) const { return *entries_[location.id].type; }
  [[nodiscard]] const Value& contents(Location location) const { return entries_[location.id].value; }
  /// An array's elements; or a record's fixed fields, and then those of its present variant.
  [[nodiscard]] std::span<const Location> parts(Location location) const { return structures_[location.id].parts; }
  /// The variable or cell that the location is a part of, or is.
  [[nodiscard]] Location whole(Location location) const { return structures_[location.id].whole; }
  /// The variant that a record's tag selects, if it has a tag with a value.
  [[nodiscard]] std::optional<std::size_t> variant(Location record) const;

  void assign(Location location, Operand value) {
    value.copy_to(entries_[location.id].value);
    if (changes_ != nullptr) changes_->written.push_back(location);
  }
  /// Sets the tag, frees the old variant's fields, and starts the new one's at zero.
  void select_variant(Location record, std::size_t variant);

  /// All ids are below this.
  [[nodiscard]] std::size_t id_limit() const { return entries_.size(); }
  void report_to(StoreChanges& changes) { changes_ = &changes; }

 private:
  struct Entry {
    Value value;
    const Type* type = nullptr;
    std::uint32_t generation = 0;
  };
  /// Kept apart, as reading and writing a scalar then touches half as much memory.
  struct Structure {
    Location whole;
    std::vector<Location> parts;
  };

  Location choose();
  void furnish(Location location, const Type& type, Initially initially, Location whole);
  [[gnu::noinline]] void add_part(Location location, const Type& type, Initially initially);

  Choice choice_;
  std::uint64_t capacity_;
  std::uint64_t live_ = 0;
  std::vector<Entry> entries_;
  std::vector<Structure> structures_;
  std::vector<std::uint32_t> unused_;
  StoreChanges* changes_ = nullptr;
};

}  // namespace epl::semantics
