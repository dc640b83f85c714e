// Pairing locations with cells, and comparing their values.
#include "compiler/am/retrieve.h"

#include <fmt/core.h>

#include "support/match.h"

namespace epl::am {
namespace {

using semantics::Operand;

bool holds_int(Cell cell, std::int64_t expected) { return is_int(cell) && int_of(cell) == expected; }

/// For all values but pointers to cells.
bool represents(Cell cell, Operand value) {
  if (value.is<std::int64_t>()) return holds_int(cell, value.as<std::int64_t>());
  if (value.is<bool>()) return holds_int(cell, value.as<bool>() ? 1 : 0);
  if (value.is<semantics::NilPointer>()) return holds_int(cell, 0);
  if (!value.is<double>()) return value.is<semantics::Undefined>();
  // A fresh real variable holds the int 0. Any other int there means that a FLOAT is missing.
  return is_int(cell) ? value.as<double>() == 0 && int_of(cell) == 0 : real_of(cell) == value.as<double>();
}

}  // namespace

Retrieve::Retrieve(const Layout& layout, const Translation& translation, Machine& machine, HeapMode heap)
    : layout_(layout),
      translation_(translation),
      machine_(machine.state()),
      heap_(machine.heap()),
      heap_mode_(heap),
      owners_(machine.state().memory.size()),
      io_frame_(machine.state().sp) {
  machine.log_writes(writes_);
  for (Address link = io_frame_; link < io_frame_ + frame_links && owners_.holds(link); ++link)
    owners_.set(link, Pinned{0});
}

[[gnu::flatten]] Retrieve::Verdict Retrieve::compare(const semantics::State& state) {
  state_ = &state;
  if ((state.changes.has_more_than_writes() || collected_) && !follow_lives()) return last_mismatch();
  std::optional<Location> compared;
  for (const Location written : state.changes.store.written) {
    if (!compare_location(written)) return last_mismatch();
    compared = written;
  }
  return verdict(compare_writes(compared) && compare_stacks() && audit_heap(false));
}

// Theorem 16.14: the machine ends in (0, ε, 0:0:0:z1':…:zn').
Retrieve::Verdict Retrieve::compare_at_halt(const semantics::State& state) {
  state_ = &state;
  if (!compare_writes()) return last_mismatch();
  if (machine_.sp != io_frame_ || !machine_.ds.empty()) {
    return Mismatch{Mismatch::Kind::layout, "what is left on the stacks", "the I/O frame", "something else"};
  }
  return verdict(audit_heap(true));
}

void Retrieve::make_room_for_pairs() {
  pairs_.extend(state_->store.id_limit() - paired_ids_, {});
  paired_ids_ = state_->store.id_limit();
}

// Locations and frames have come or gone. Those that have gone free their cells first.
[[gnu::flatten]] bool Retrieve::follow_lives() {
  const semantics::StoreChanges& changes = state_->changes.store;
  make_room_for_pairs();
  for (const Location freed : changes.freed) unpair(freed);
  drop_dead_variables();
  if (std::exchange(collected_, false) && !forget_garbage()) return false;
  if (frames_.size() <= state_->calls.size() && !enter_frame()) return false;
  if (!pair_new_variables()) return false;
  for (const Location record : changes.retagged) {
    if (!pair_fields(record, true)) return false;
  }
  return true;
}

const Retrieve::Pair* Retrieve::paired(Location location) const {
  const bool known = location.id < paired_ids_ && pairs_[location.id].type != nullptr;
  return known && state_->store.holds(location) ? &pairs_[location.id] : nullptr;
}

bool Retrieve::pair(Location location, const syntax::Type& type, Address address) {
  const bool is_scalar = type.is_scalar();
  pairs_[location.id] = {&type, address, is_scalar};
  if (!is_scalar) {
    const syntax::Type* element = type.element();
    return element != nullptr ? pair_elements(location, *element, address) : pair_fields(location, false);
  }
  return claim(address, location) &&
         compare_value(state_->store.contents(location), type, machine_.memory.get(address), location);
}

[[gnu::flatten]] bool Retrieve::pair_elements(Location array, const syntax::Type& element, Address address) {
  const Address stride = layout_.extent(element);
  for (const Location part : state_->store.parts(array)) {
    if (!pair(part, element, address)) return false;
    address += stride;
  }
  return true;
}

[[gnu::flatten]] bool Retrieve::pair_fields(Location record, bool variant_only) {
  if (paired(record) == nullptr) return true;
  const Pair whole = *paired(record);
  const auto& shape = std::get<syntax::RecordType>(whole.type->shape);
  const std::optional<std::size_t> variant = shape.tag ? state_->store.variant(record) : std::nullopt;
  auto part = state_->store.parts(record).begin();
  std::size_t number = 0;
  for (const syntax::FieldType& field : shape.fields) {
    const Address address = whole.address + layout_.position(*whole.type, number++);
    if (field.variant && field.variant != variant) continue;
    const Location location = *part++;
    if ((field.variant || !variant_only) && !pair(location, *field.type, address)) return false;
  }
  return true;
}

bool Retrieve::claim(Address address, Owner owner) {
  if (Owner* present = owners_.holds(address) ? &owners_.at(address) : nullptr;
      present != nullptr && is<std::monostate>(*present)) {
    match(owner, [&](auto kind) { present->emplace<decltype(kind)>(kind); });
    return true;
  }
  return fails([=, this] {
    return Mismatch{Mismatch::Kind::layout, "the place of " + name(owner), "a location of its own",
                    owners_.holds(address)
                        ? fmt::format("cell {}, which also holds {}", address, name(owners_.get(address)))
                        : fmt::format("cell {}, outside the memory", address)};
  });
}

void Retrieve::unpair(Location location) {
  Pair& pair = pairs_[location.id];
  if (pair.is_scalar) owners_.at(pair.address).emplace<std::monostate>();
  if (pair.is_heap_cell) --heap_cells_;
  pair = {};
}

bool Retrieve::compare_location(Location location) {
  const Pair* pair = paired(location);
  if (pair == nullptr) return true;  // it has been freed or has become garbage since it was written
  return compare_value(state_->store.contents(location), *pair->type, machine_.memory.get(pair->address), location);
}

bool Retrieve::compare_value(Operand value, const syntax::Type& type, Cell cell, std::optional<Location> holder) {
  if (represents(cell, value)) return true;
  if (value.is<Location>()) return compare_pointer(value.as<Location>(), type, cell, holder);
  return fails([=, this] { return wrong_value(holder, semantics::describe(value.value()), cell); });
}

bool Retrieve::compare_pointer(Location target, const syntax::Type& type, Cell cell, std::optional<Location> holder) {
  if (!state_->store.holds(target)) return true;
  if (const Pair* known = paired(target)) {
    return holds_int(cell, known->address) || fails([=, this] {
             return wrong_value(holder, fmt::format("a pointer to the cell that is at {}", known->address), cell);
           });
  }
  if (!is_heap_address(cell)) return fails([=, this] { return wrong_value(holder, "a pointer to a new cell", cell); });
  return pair_heap_cell(target, *std::get<syntax::PointerType>(type.shape).target, int_of(cell));
}

// Most commands write one location, and the machine its cell. That pair need not be compared twice.
bool Retrieve::compare_writes(std::optional<Location> compared) {
  for (const Address address : writes_) {
    const Owner& owner = owners_.get(address);
    if (const auto* location = std::get_if<Location>(&owner)) {
      if (*location != compared && !compare_location(*location)) return false;
    } else if (const auto* pinned = std::get_if<Pinned>(&owner)) {
      const Cell& cell = machine_.memory.get(address);
      if (holds_int(cell, pinned->value)) continue;
      return fails([=, this] {
        return Mismatch{Mismatch::Kind::layout, fmt::format("cell {}, {}", address, name(*pinned)),
                        fmt::format("{}, unchanged", pinned->value), to_text(cell)};
      });
    }
  }
  writes_.clear();
  return true;
}

Mismatch Retrieve::wrong_value(std::optional<Location> holder, std::string expected, Cell cell) const {
  return {Mismatch::Kind::value, holder ? name(*holder) : "the function's result", std::move(expected), to_text(cell)};
}

std::string Retrieve::name(const Owner& owner) const {
  const auto* location = std::get_if<Location>(&owner);
  return location != nullptr ? semantics::source_name(*state_, *location) : "a frame's link or a 'var' parameter";
}

}  // namespace epl::am
