// The instructions that divide the memory between statics, heap and stack.
#include "machine/am/machine.h"

namespace epl::am {

// STATIC(n): the cells 0 to n − 1 are static variables, and the heap starts above them
bool Machine::reserve_statics(std::int64_t cells) {
  if (heap_->operations() != 0) return stuck("STATIC must come before the first NEW");
  if (cells > state_.sp) return stop(Limit::memory);
  state_.statics = cells;
  heap_->start_at(cells);
  return true;
}

// SETEP(n): EP := SP − n, if the heap stays below that
bool Machine::set_extreme_pointer(std::int64_t cells) {
  if (cells > state_.sp - heap_->hp() && !reclaim()) return false;
  if (cells > state_.sp - heap_->hp()) return stop(Limit::memory);
  state_.ep = state_.sp - cells;
  note_use();
  return true;
}

// NEW: replaces the size on top with the address of so many cleared cells, from the free list or else from below EP
bool Machine::allocate() {
  if (!has_operands(1)) return false;
  if (!is_int(top()) || int_of(top()) < 1) return stuck("NEW takes a size of at least 1");
  const Address size = int_of(top());
  if (size > state_.memory.size()) return stop(Limit::memory);
  if (!sweep(size)) return false;
  bool reused = false;
  const auto obtain = [&](bool may_grow) {
    const std::optional<Address> free = heap_->reuse(size);
    reused = free.has_value();
    return reused || !may_grow ? free : heap_->grow(size, state_.ep);
  };
  // Collecting before the heap reaches EP leaves room for deeper calls, as cells never move.
  std::optional<Address> start = obtain(!collector_ || heap_->hp() - heap_->base() + size <= collect_at_);
  if (!start) {
    if (!reclaim()) return false;
    start = obtain(true);
  }
  if (!start || *start + size > state_.memory.size()) return stop(Limit::memory);
  clear({*start, heap_->cells_to_clear({*start, size}, reused)});
  top() = HeapAddress{*start};
  note_use();
  return true;
}

// FREE: the cells that NEW gave out at the address on top go to the free list
bool Machine::release() {
  if (!has_operands(1)) return false;
  return is_int(top()) && heap_->release(int_of(top())) ? pop() : stuck("FREE takes an address that NEW gave out");
}

bool Machine::reclaim() {
  constexpr Address cost_of_a_span = 50;  // as against clearing a cell
  const Address spans = std::ssize(heap_->free_list()) + (collector_ ? std::ssize(heap_->allocated()) : 0);
  const Address searched = collector_ ? heap_->hp() + state_.memory.size() - state_.sp + std::ssize(state_.ds) : 0;
  if (!sweep(cost_of_a_span * spans + searched)) return false;
  if (collector_) {
    collect_at_ = std::max(collect_at_, 2 * collector_->collect(state_, *heap_));
    ++usage_.collections;
    has_collected_ = true;
  } else {
    heap_->coalesce();
  }
  return true;
}

void Machine::note_use() {
  usage_.most_heap = std::max(usage_.most_heap, heap_->hp() - heap_->base());
  usage_.most_cells = std::max(usage_.most_cells, heap_->hp() + state_.memory.size() - state_.ep);
}

}  // namespace epl::am
