#include "compiler/register/retrieve.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/match.h"

namespace epl::reg {

Retrieve::Verdict Retrieve::retr(const semantics::State& state, const State& machine) {
  state_ = &state;
  machine_ = &machine;
  if (places_.size() < state.store.id_limit()) places_.resize(2 * state.store.id_limit());
  if (std::ssize(owners_) < machine.ptr()) owners_.resize(2 * static_cast<std::size_t>(machine.ptr()));
  for (const Location freed : state.changes.store.freed) {
    const Place place = std::exchange(places_[freed.id], {});
    if (place.width) std::fill_n(owners_.begin() + place.address, bytes(*place.width), std::nullopt);
  }
  for (; live_.size() > state.changes.variables_kept; live_.pop_back()) {
    std::fill_n(owners_.begin() + live_.back().entry->address, live_.back().entry->size(), std::nullopt);
  }
  if (live_.size() == state.variables.size() && live_.back().ptr != machine.ptr()) {
    return Mismatch{Mismatch::Kind::layout, "PTR", fmt::format("{}, as before", live_.back().ptr),
                    std::to_string(machine.ptr())};
  }
  // Before the new variables are paired, as the code that makes an array has written its descriptor.
  for (const auto& [address, width] : machine.log()) {
    for (Address byte = address; byte < address + bytes(width); ++byte) {
      const bool has_the_same_owner = byte > address && owner_of(byte) == owner_of(byte - 1);
      if (Verdict mismatch = has_the_same_owner ? Verdict{} : written(byte)) return mismatch;
    }
  }
  while (live_.size() < state.variables.size()) {
    const Location location = state.variables[live_.size()].location;
    const VariableEntry& entry =
        *live_.emplace_back(Live{&dictionary_.variable(*state.variables[live_.size()].id), machine.ptr()}).entry;
    if (entry.dimensions.empty()) {
      if (Verdict mismatch = pair(location, entry.address, entry.width)) return mismatch;
      continue;
    }
    const auto descriptor = owners_.begin() + entry.address;
    if (entry.address + entry.size() > machine.ptr() ||
        std::any_of(descriptor, descriptor + entry.size(), [](auto owner) { return owner; })) {
      return Mismatch{Mismatch::Kind::layout, "the descriptor of " + entry.id->name.text(), "bytes of its own",
                      "bytes that are not"};
    }
    std::fill_n(descriptor, entry.size(), location);
    if (Verdict mismatch = raloc(location, entry, 0, machine.value(entry.base().displacement, Width::integer)))
      return mismatch;
  }
  for (const Location location : state.changes.store.written) {
    if (Verdict mismatch = state.store.holds(location) ? rstore(location) : Verdict{}) return mismatch;
  }
  return std::nullopt;
}

// arref(b, ml, sscl) = b + Σ ml[i] × (sscl[i] − lower[i]), one dimension at a time
Retrieve::Verdict Retrieve::raloc(Location location, const VariableEntry& variable, std::size_t dimension,
                                  Address address) {
  if (dimension == variable.dimensions.size()) return pair(location, address, variable.width);
  const Int multiplier = machine_->value(variable.multiplier(dimension).displacement, Width::integer);
  for (const Location part : state_->store.parts(location)) {
    if (Verdict mismatch = raloc(part, variable, dimension + 1, address)) return mismatch;
    address += multiplier;
  }
  return std::nullopt;
}

Retrieve::Verdict Retrieve::pair(Location location, Address address, Width width) {
  const auto misplaced = [&](const std::string& why) {
    return Mismatch{Mismatch::Kind::layout, "the place of " + semantics::source_name(*state_, location),
                    "a location of its own", fmt::format("address {}, which {}", address, why)};
  };
  if (address < 0 || address + bytes(width) > machine_->ptr())
    return misplaced(fmt::format("is not below PTR = {}", machine_->ptr()));
  if (address % bytes(width) != 0) return misplaced("is not aligned");
  for (std::optional<Location>& owner :
       std::span(owners_).subspan(static_cast<std::size_t>(address), static_cast<std::size_t>(width))) {
    if (owner) return misplaced("overlaps " + semantics::source_name(*state_, *owner));
    owner = location;
  }
  places_[location.id] = {address, width};
  return rstore(location);
}

Retrieve::Verdict Retrieve::rstore(Location location) const {
  const semantics::Operand value = state_->store.contents(location);
  const Int found = machine_->value(places_[location.id].address, *places_[location.id].width);
  const bool is_right = value.is<semantics::Undefined>() ||
                        found == (value.is<bool>() ? std::int64_t{value.as<bool>()} : value.as<std::int64_t>());
  return is_right ? std::nullopt : wrong_value(location, found);
}

Retrieve::Verdict Retrieve::wrong_value(Location location, Int found) const {
  return Mismatch{Mismatch::Kind::value, semantics::source_name(*state_, location),
                  semantics::describe(state_->store.contents(location).value()), std::to_string(found)};
}

std::string Retrieve::name_at(Address address) const {
  const std::optional<Location> owner = owner_of(address);
  if (!owner) return fmt::format("address {}", address);
  return (places_[owner->id].width ? "" : "the descriptor of ") + semantics::source_name(*state_, *owner);
}

Retrieve::Verdict Retrieve::written(Address address) const {
  const std::optional<Location> owner = owner_of(address);
  if (!owner) return std::nullopt;
  if (places_[owner->id].width) return rstore(*owner);
  return Mismatch{Mismatch::Kind::layout, name_at(address), "unchanged", "written to"};
}

}  // namespace epl::reg
