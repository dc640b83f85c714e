// The part of the retrieve relation that is about the heap. It shares no code with the collector that it checks.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/am/retrieve.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::am {

// The reference's choice of a location is free, so a cell is paired with whatever NEW gave out for it.
bool Retrieve::pair_heap_cell(Location cell, const syntax::Type& type, Address address) {
  const auto span = heap_.allocated().find(address);
  const Address size = span == heap_.allocated().end() ? 0 : span->second;
  if (size != layout_.extent(type)) {
    return fails([&] {
      return Mismatch{Mismatch::Kind::heap, "the size of " + name(cell),
                      counted(static_cast<std::uint64_t>(layout_.extent(type)), "cell"),
                      fmt::format("{} allocated at {}", size, address)};
    });
  }
  make_room_for_pairs();
  if (!pair(cell, type, address)) return false;
  pairs_[cell.id].is_heap_cell = true;
  ++heap_cells_;
  if (heap_mode_ == HeapMode::gc) collectable_.push_back(cell);
  return true;
}

// Reachability is the machine's here, because a dangling pointer rightly keeps a disposed cell from being collected.
Retrieve::Verdict Retrieve::after_collection() {
  collected_ = true;
  const std::map<Address, Address>& allocated = heap_.allocated();
  std::vector<Cell> found(machine_.ds.begin(), machine_.ds.end());
  for (const Span roots : {Span{0, translation_.statics}, Span{machine_.sp, machine_.memory.size() - machine_.sp}}) {
    for (Address at = roots.start; at < roots.end(); ++at) {
      if (!is<std::monostate>(owners_.get(at))) found.push_back(machine_.memory.get(at));
    }
  }
  std::set<Address> reached;
  while (!found.empty()) {
    const Cell cell = found.back();
    found.pop_back();
    const std::optional<Span> span = is_heap_address(cell) ? heap_.span_at(int_of(cell)) : std::nullopt;
    if (!span || !reached.insert(span->start).second) continue;
    for (Address at = span->start; at < span->end(); ++at) found.push_back(machine_.memory.get(at));
  }
  for (const auto& [start, size] : allocated) {
    if (reached.contains(start)) continue;
    return Mismatch{Mismatch::Kind::heap, fmt::format("the heap cell at {}", start), "unreachable",
                    "still allocated after a collection"};
  }
  return std::nullopt;
}

// What the reference can still reach must have survived the collection. The rest is never compared again.
bool Retrieve::forget_garbage() {
  const std::vector<bool> reachable = semantics::reachable(*state_);
  std::vector<Location> garbage;
  std::erase_if(collectable_, [&](Location cell) {
    if (paired(cell) != nullptr && !reachable[cell.id]) garbage.push_back(cell);
    return paired(cell) == nullptr || !reachable[cell.id];
  });
  while (!garbage.empty()) {
    const Location location = garbage.back();
    garbage.pop_back();
    unpair(location);
    garbage.insert(garbage.end(), state_->store.parts(location).begin(), state_->store.parts(location).end());
  }
  for (const Location cell : collectable_) {
    const Pair& pair = *paired(cell);
    const auto span = heap_.allocated().find(pair.address);
    if (span != heap_.allocated().end() && span->second == layout_.extent(*pair.type)) continue;
    return fails([&] { return Mismatch{Mismatch::Kind::heap, name(cell), "in use", "freed by the collector"}; });
  }
  return true;
}

bool Retrieve::audit_heap(bool now) {
  if (heap_mode_ == HeapMode::manual && heap_.allocated().size() != heap_cells_) {
    return fails([&] {
      return Mismatch{Mismatch::Kind::heap, "the cells that were made and not disposed", std::to_string(heap_cells_),
                      fmt::format("{} allocated", heap_.allocated().size())};
    });
  }
  return (now ? walked_at_ : audited_.operations) == heap_.operations() || walk_heap(now);
}

// A quick case: the heap was sound up to the old HP, and its one change since is a new span from there to the new HP.
bool Retrieve::has_only_grown() {
  const HeapSeen now{heap_.operations(), heap_.allocated().size() + heap_.free_list().size(), heap_.hp()};
  if (audited_.spans == 0 || now.operations != audited_.operations + 1 || now.spans != audited_.spans + 1) return false;
  if (heap_.allocated().empty()) return false;
  const auto& [start, cells] = *heap_.allocated().rbegin();
  if (start != audited_.hp || start + cells != now.hp) return false;
  audited_ = now;
  return true;
}

// Otherwise the whole heap is checked: a small one at each change, a large one less often, to keep the cost down.
bool Retrieve::walk_heap(bool now) {
  constexpr std::size_t small = 128;
  const std::size_t size = heap_.allocated().size() + heap_.free_list().size();
  if (!now && has_only_grown()) return true;
  if (!now && size > small && 2 * (heap_.operations() - audited_.operations) < size) return true;
  audited_ = {heap_.operations(), size, heap_.hp()};
  walked_at_ = heap_.operations();
  free_spans_.assign(heap_.free_list().begin(), heap_.free_list().end());
  std::ranges::sort(free_spans_, {}, &Span::start);
  Address next = heap_.base();
  const auto follows = [&](Span span) {
    if (span.start != next) {
      return fails([span, next] {
        return Mismatch{Mismatch::Kind::heap, fmt::format("the heap cell at {}", std::min(next, span.start)),
                        "either allocated or on the free list", span.start > next ? "neither" : "in two spans"};
      });
    }
    next = span.end();
    return true;
  };
  auto free = free_spans_.begin();
  for (const auto& [start, cells] : heap_.allocated()) {
    for (; free != free_spans_.end() && free->start < start; ++free) {
      if (!follows(*free)) return false;
    }
    if (!follows({start, cells})) return false;
  }
  return std::all_of(free, free_spans_.end(), follows) && follows({heap_.hp(), 0});
}

}  // namespace epl::am
