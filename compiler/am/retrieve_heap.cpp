// The part of the retrieve relation that is about the heap. It shares no code with the collector that it checks.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compiler/am/retrieve.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::am {

// The reference's choice of a location is free, so a cell is paired with whatever NEW gave out for it.
Retrieve::Verdict Retrieve::pair_heap_cell(Location cell, const syntax::Type& type, Address address) {
  const auto span = machine_.heap().allocated().find(address);
  const Address size = span == machine_.heap().allocated().end() ? 0 : span->second;
  if (size != layout_.extent(type)) {
    return Mismatch{Mismatch::Kind::heap, "the size of " + name(cell),
                    counted(static_cast<std::uint64_t>(layout_.extent(type)), "cell"),
                    fmt::format("{} allocated at {}", size, address)};
  }
  if (Verdict mismatch = pair(cell, type, address)) return mismatch;
  pairs_[cell.id].is_heap_cell = true;
  ++heap_cells_;
  if (heap_ == HeapMode::gc) collectable_.push_back(cell);
  return std::nullopt;
}

// Reachability is the machine's here, because a dangling pointer rightly keeps a disposed cell from being collected.
Retrieve::Verdict Retrieve::after_collection() {
  collected_ = true;
  const State& machine = machine_.state();
  const std::map<Address, Address>& allocated = machine_.heap().allocated();
  std::vector<Cell> found = machine.ds;
  for (const Span roots : {Span{0, translation_.statics}, Span{machine.sp, machine.memory.size() - machine.sp}}) {
    for (Address at = roots.start; at < roots.end(); ++at) {
      if (!is<std::monostate>(owners_.get(at))) found.push_back(machine.memory.get(at));
    }
  }
  std::set<Address> reached;
  while (!found.empty()) {
    const Cell cell = found.back();
    found.pop_back();
    const std::optional<Span> span = is<HeapAddress>(cell) ? machine_.heap().span_at(int_of(cell)) : std::nullopt;
    if (!span || !reached.insert(span->start).second) continue;
    for (Address at = span->start; at < span->end(); ++at) found.push_back(machine.memory.get(at));
  }
  for (const auto& [start, size] : allocated) {
    if (reached.contains(start)) continue;
    return Mismatch{Mismatch::Kind::heap, fmt::format("the heap cell at {}", start), "unreachable",
                    "still allocated after a collection"};
  }
  return std::nullopt;
}

// What the reference can still reach must have survived the collection. The rest is never compared again.
Retrieve::Verdict Retrieve::forget_garbage() {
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
    const auto span = machine_.heap().allocated().find(pair.address);
    if (span != machine_.heap().allocated().end() && span->second == layout_.extent(*pair.type)) continue;
    return Mismatch{Mismatch::Kind::heap, name(cell), "in use", "freed by the collector"};
  }
  return std::nullopt;
}

Retrieve::Verdict Retrieve::audit_heap(bool now) {
  const Heap& heap = machine_.heap();
  if (heap_ == HeapMode::manual && heap.allocated().size() != heap_cells_) {
    return Mismatch{Mismatch::Kind::heap, "the cells that were made and not disposed", std::to_string(heap_cells_),
                    fmt::format("{} allocated", heap.allocated().size())};
  }
  // A small heap is walked after each change, and a large one so rarely that a change still costs little.
  constexpr std::size_t small = 128;
  const std::uint64_t changes = heap.operations() - audited_at_;
  const std::size_t size = heap.allocated().size() + heap.free_list().size();
  if (changes == 0 || (!now && size > small && 2 * changes < size)) return std::nullopt;
  audited_at_ = heap.operations();
  spans_.clear();
  for (const auto& [start, cells] : heap.allocated()) spans_.push_back({start, cells});
  spans_.insert(spans_.end(), heap.free_list().begin(), heap.free_list().end());
  if (!heap.free_list().empty()) std::ranges::sort(spans_, {}, &Span::start);
  spans_.push_back({heap.hp(), 0});
  Address next = heap.base();
  for (const Span span : spans_) {
    if (span.start != next) {
      return Mismatch{Mismatch::Kind::heap, fmt::format("the heap cell at {}", std::min(next, span.start)),
                      "either allocated or on the free list", span.start > next ? "neither" : "in two spans"};
    }
    next = span.end();
  }
  return std::nullopt;
}

}  // namespace epl::am
