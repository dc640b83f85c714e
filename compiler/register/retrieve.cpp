#include "compiler/register/retrieve.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/match.h"

namespace epl::reg {

Retrieve::Retrieve(const Dictionary& dictionary) {
  for (const VariableEntry& entry : dictionary.variables()) entries_.emplace(entry.id, &entry);
}

Retrieve::Verdict Retrieve::retr(const semantics::State& state, const State& machine) {
  state_ = &state;
  machine_ = &machine;
  places_.resize(state.store.id_limit());
  owners_.resize(std::max(owners_.size(), static_cast<std::size_t>(machine.ptr())));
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
      if (Verdict mismatch = written(byte)) return mismatch;
    }
  }
  while (live_.size() < state.variables.size()) {
    const Location location = state.variables[live_.size()].location;
    const VariableEntry& entry =
        *live_.emplace_back(Live{entries_.at(state.variables[live_.size()].id), machine.ptr()}).entry;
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
  const semantics::Value value = state_->store.contents(location).value();
  const Int found = machine_->value(places_[location.id].address, *places_[location.id].width);
  if (is<semantics::Undefined>(value) ||
      found == (is<bool>(value) ? std::int64_t{std::get<bool>(value)} : std::get<std::int64_t>(value))) {
    return std::nullopt;
  }
  return Mismatch{Mismatch::Kind::value, semantics::source_name(*state_, location), semantics::describe(value),
                  std::to_string(found)};
}

std::string Retrieve::name_at(Address address) const {
  const std::optional<Location> owner =
      address < std::ssize(owners_) ? owners_[static_cast<std::size_t>(address)] : std::nullopt;
  if (!owner) return fmt::format("address {}", address);
  return (places_[owner->id].width ? "" : "the descriptor of ") + semantics::source_name(*state_, *owner);
}

Retrieve::Verdict Retrieve::written(Address address) const {
  const std::optional<Location> owner =
      address < std::ssize(owners_) ? owners_[static_cast<std::size_t>(address)] : std::nullopt;
  if (!owner) return std::nullopt;
  if (places_[owner->id].width) return rstore(*owner);
  return Mismatch{Mismatch::Kind::layout, name_at(address), "unchanged", "written to"};
}

}  // namespace epl::reg
