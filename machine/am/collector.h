// Mark and sweep. The steps are virtual so that a mutant can get one of them wrong.
#pragma once

#include <unordered_set>
#include <vector>

#include "machine/am/heap.h"
#include "machine/am/state.h"

namespace epl::am {

class Collector {
 public:
  virtual ~Collector() = default;

  /// Frees each span that no root leads to. Returns the cells that stay allocated.
  Address collect(const State& state, Heap& heap);

 protected:
  /// The roots are the static variables, the frames, and the temporaries on the data stack.
  [[nodiscard]] virtual Span static_roots(const State& state) const { return {0, state.statics}; }
  [[nodiscard]] virtual Span frame_roots(const State& state) const {
    return {state.sp, state.memory.size() - state.sp};
  }
  [[nodiscard]] virtual std::size_t stack_roots(const State& state) const { return state.ds.size(); }

  /// A `var` parameter or a temporary may point into the middle of a span.
  [[nodiscard]] virtual std::optional<Span> target(const Heap& heap, Address address) const {
    return heap.span_at(address);
  }
  /// The cells of a marked span that are searched for pointers.
  [[nodiscard]] virtual Span searched(Span span) const { return span; }
  virtual void forget_marks() { marked_.clear(); }

 private:
  void mark(const Cell& cell, const Heap& heap);

  std::unordered_set<Address> marked_;
  std::vector<Span> to_search_;  ///< a list, so that a long chain of cells needs no deep recursion
};

}  // namespace epl::am
