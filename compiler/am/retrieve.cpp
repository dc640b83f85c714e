// Pairing locations with cells, and comparing their values.
#include "compiler/am/retrieve.h"

#include <fmt/core.h>

#include "support/match.h"

namespace epl::am {
namespace {

using semantics::Value;

/// For all values but pointers to cells.
bool represents(const Cell& cell, const Value& value) {
  const auto holds_int = [&](std::int64_t expected) { return is_int(cell) && int_of(cell) == expected; };
  return match(
      value, [](semantics::Undefined) { return true; }, [&](std::int64_t number) { return holds_int(number); },
      [&](bool truth) { return holds_int(truth ? 1 : 0); },
      // A fresh real variable holds the int 0. Any other int there means that a FLOAT is missing.
      [&](double number) { return is_int(cell) ? number == 0 && holds_int(0) : real_of(cell) == number; },
      [&](semantics::NilPointer) { return holds_int(0); }, [](semantics::Location) { return false; });
}

}  // namespace

Retrieve::Retrieve(const Layout& layout, const Translation& translation, Machine& machine, HeapMode heap)
    : layout_(layout),
      translation_(translation),
      machine_(machine),
      heap_(heap),
      owners_(machine.state().memory.size()),
      io_frame_(machine.state().sp) {
  machine.log_writes(writes_);
  for (Address link = io_frame_; link < io_frame_ + frame_links && owners_.holds(link); ++link)
    owners_.set(link, Pinned{0});
}

Retrieve::Verdict Retrieve::compare(const semantics::State& state) {
  state_ = &state;
  const semantics::StoreChanges& changes = state.changes.store;
  for (const Location freed : changes.freed) unpair(freed);
  drop_dead_variables();
  if (std::exchange(collected_, false)) {
    if (Verdict mismatch = forget_garbage()) return mismatch;
  }
  if (frames_.size() <= state.calls.size()) {
    if (Verdict mismatch = enter_frame()) return mismatch;
  }
  if (Verdict mismatch = pair_new_variables()) return mismatch;
  for (const Location record : changes.retagged) {
    if (Verdict mismatch = pair_fields(record, true)) return mismatch;
  }
  for (const Location written : changes.written) {
    if (Verdict mismatch = compare_location(written)) return mismatch;
  }
  if (Verdict mismatch = compare_writes()) return mismatch;
  if (Verdict mismatch = compare_stacks()) return mismatch;
  return audit_heap(false);
}

// Theorem 16.14: the machine ends in (0, ε, 0:0:0:z1':…:zn').
Retrieve::Verdict Retrieve::compare_at_halt(const semantics::State& state) {
  state_ = &state;
  if (Verdict mismatch = compare_writes()) return mismatch;
  if (machine_.state().sp != io_frame_ || !machine_.state().ds.empty()) {
    return Mismatch{Mismatch::Kind::layout, "what is left on the stacks", "the I/O frame", "something else"};
  }
  return audit_heap(true);
}

const Retrieve::Pair* Retrieve::paired(Location location) const {
  const bool known = location.id < pairs_.size() && pairs_[location.id].type != nullptr;
  return known && state_->store.holds(location) ? &pairs_[location.id] : nullptr;
}

Retrieve::Verdict Retrieve::pair(Location location, const syntax::Type& type, Address address) {
  if (pairs_.size() <= location.id) pairs_.resize(state_->store.id_limit());
  pairs_[location.id] = {&type, address};
  if (is<syntax::RecordType>(type.shape)) return pair_fields(location, false);
  if (const syntax::Type* element = type.element()) {
    for (const Location part : state_->store.parts(location)) {
      if (Verdict mismatch = pair(part, *element, address)) return mismatch;
      address += layout_.extent(*element);
    }
    return std::nullopt;
  }
  if (Verdict mismatch = claim(address, location)) return mismatch;
  return compare_location(location);
}

Retrieve::Verdict Retrieve::pair_fields(Location record, bool variant_only) {
  if (paired(record) == nullptr) return std::nullopt;
  const Pair whole = *paired(record);
  const std::vector<syntax::FieldType>& fields = std::get<syntax::RecordType>(whole.type->shape).fields;
  const std::optional<std::size_t> variant = state_->store.variant(record);
  auto part = state_->store.parts(record).begin();
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].variant && fields[i].variant != variant) continue;
    const Location location = *part++;
    if (variant_only && !fields[i].variant) continue;
    if (Verdict mismatch = pair(location, *fields[i].type, whole.address + layout_.position(*whole.type, i)))
      return mismatch;
  }
  return std::nullopt;
}

Retrieve::Verdict Retrieve::claim(Address address, const Owner& owner) {
  if (owners_.holds(address) && is<std::monostate>(owners_.get(address))) {
    owners_.set(address, owner);
    return std::nullopt;
  }
  return Mismatch{Mismatch::Kind::layout, "the place of " + name(owner), "a location of its own",
                  owners_.holds(address)
                      ? fmt::format("cell {}, which also holds {}", address, name(owners_.get(address)))
                      : fmt::format("cell {}, outside the memory", address)};
}

void Retrieve::unpair(Location location) {
  if (location.id >= pairs_.size() || pairs_[location.id].type == nullptr) return;
  const Pair pair = std::exchange(pairs_[location.id], {});
  if (pair.type->is_scalar()) owners_.set(pair.address, {});
  if (pair.is_heap_cell) --heap_cells_;
}

Retrieve::Verdict Retrieve::compare_location(Location location) {
  const Pair* pair = paired(location);
  if (pair == nullptr) return std::nullopt;  // it has been freed or has become garbage since it was written
  const Value& value = state_->store.contents(location);
  const Cell& cell = machine_.state().memory.get(pair->address);
  // By far the most common case of the next line
  if (is<std::int64_t>(value) && is<std::int64_t>(cell) && int_of(cell) == std::get<std::int64_t>(value))
    return std::nullopt;
  return compare_value(value, *pair->type, cell, location);
}

Retrieve::Verdict Retrieve::compare_value(const Value& value, const syntax::Type& type, const Cell& cell,
                                          std::optional<Location> holder) {
  const auto differs = [&](const std::string& expected) {
    return Mismatch{Mismatch::Kind::value, holder ? name(*holder) : "the function's result", expected, to_text(cell)};
  };
  const auto* target = std::get_if<Location>(&value);
  if (target == nullptr) return represents(cell, value) ? Verdict{} : differs(semantics::describe(value));
  if (!state_->store.holds(*target)) return std::nullopt;
  if (const Pair* known = paired(*target)) {
    const bool same = is_int(cell) && int_of(cell) == known->address;
    return same ? Verdict{} : differs(fmt::format("a pointer to the cell that is at {}", known->address));
  }
  if (!is<HeapAddress>(cell)) return differs("a pointer to a new cell");
  return pair_heap_cell(*target, *std::get<syntax::PointerType>(type.shape).target, int_of(cell));
}

Retrieve::Verdict Retrieve::compare_writes() {
  for (const Address address : writes_) {
    const Owner owner = owners_.get(address);
    if (const auto* location = std::get_if<Location>(&owner)) {
      if (Verdict mismatch = compare_location(*location)) return mismatch;
    } else if (const auto* pinned = std::get_if<Pinned>(&owner)) {
      const Cell cell = machine_.state().memory.get(address);
      if (represents(cell, pinned->value)) continue;
      return Mismatch{Mismatch::Kind::layout, fmt::format("cell {}, {}", address, name(owner)),
                      fmt::format("{}, unchanged", pinned->value), to_text(cell)};
    }
  }
  writes_.clear();
  return std::nullopt;
}

std::string Retrieve::name(const Owner& owner) const {
  const auto* location = std::get_if<Location>(&owner);
  return location != nullptr ? semantics::source_name(*state_, *location) : "a frame's link or a 'var' parameter";
}

}  // namespace epl::am
