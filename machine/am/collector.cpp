#include "machine/am/collector.h"

namespace epl::am {

void Collector::mark(const Cell& cell, const Heap& heap) {
  const std::optional<Span> span = is_heap_address(cell) ? target(heap, int_of(cell)) : std::nullopt;
  if (span && marked_.insert(span->start).second) to_search_.push_back(searched(*span));
}

Address Collector::collect(const State& state, Heap& heap) {
  forget_marks();
  to_search_ = {static_roots(state), frame_roots(state)};
  for (std::size_t i = 0; i < stack_roots(state); ++i) mark(state.ds[i], heap);
  while (!to_search_.empty()) {
    const Span span = to_search_.back();
    to_search_.pop_back();
    for (Address address = span.start; address < span.end(); ++address) mark(state.memory.get(address), heap);
  }

  std::vector<Address> garbage;
  Address kept = 0;
  for (const auto& [start, size] : heap.allocated()) {
    if (marked_.contains(start)) {
      kept += size;
    } else {
      garbage.push_back(start);
    }
  }
  for (const Address start : garbage) heap.release(start);
  heap.coalesce();
  return kept;
}

}  // namespace epl::am
