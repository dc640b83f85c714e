// Mistakes about the life of cells: variants, blocks, the heap, EP and the collector.
#include <algorithm>

#include "compiler/am/mutants/catalogue.h"

namespace epl::am {
namespace {

struct TagKeepsOldFields : Translator {
  void store_tag(Address /*overlay*/) override { emit(Op::store); }
};
struct TagValueUnchecked : Translator {
  void check_tag_value(const RecordEntry& /*record*/) override {}
};
struct BlockNotCleared : Translator {
  void enter_block(const std::vector<const VariableEntry*>& /*variables*/) override {}
};
struct BlockKeepsPointers : Translator {
  void leave_block(const std::vector<const VariableEntry*>& /*variables*/) override {}
};
struct DisposeLeaks : Translator {
  void give_back() override { emit(Op::pop); }
};
struct DisposeKeepsPointer : Translator {
  void clear_pointer() override { emit(Op::pop); }
};
struct EpForgetsLinks : Translator {
  Address extreme_depth(const RoutineEntry& caller) override {
    return std::max<Address>(Translator::extreme_depth(caller) - frame_links, 0);
  }
};
struct EpFitsFirstCallee : Translator {
  Address extreme_depth(const RoutineEntry& caller) override {
    return caller.callees.empty() ? 0 : frame_links + caller.callees.front()->size;
  }
};
struct EpNotRestored : Translator {
  void restore_ep() override {}
};

struct NewPassesEp : Heap {
  [[nodiscard]] bool fits(Address new_hp, Address ep) const override { return new_hp - 1 <= ep; }
};
struct FreeListLosesSingleCells : Heap {
  void enlist(Span span) override {
    if (span.size > 1) Heap::enlist(span);
  }
};
struct FreeListLosesRemainder : Heap {
  [[nodiscard]] Span remainder(Span span, Address /*size*/) const override { return {span.end(), 0}; }
};
struct FreeListKeepsTakenCells : Heap {
  [[nodiscard]] Span remainder(Span span, Address size) const override { return {span.start, span.size - size}; }
};
struct ReusedCellNotCleared : Heap {
  [[nodiscard]] Address cells_to_clear(Span span, bool reused) const override { return reused ? 0 : span.size; }
};

struct SkipsStatics : Collector {
  [[nodiscard]] Span static_roots(const State& /*state*/) const override { return {0, 0}; }
};
struct TopFrameOnly : Collector {
  [[nodiscard]] Span frame_roots(const State& state) const override {
    return {state.sp, int_of(state.memory.get(state.sp + 1)) + 1};
  }
};
struct SkipsDataStack : Collector {
  [[nodiscard]] std::size_t stack_roots(const State& /*state*/) const override { return 0; }
};
struct NoInteriorPointers : Collector {
  [[nodiscard]] std::optional<Span> target(const Heap& heap, Address address) const override {
    const std::optional<Span> span = heap.span_at(address);
    return span && span->start == address ? span : std::nullopt;
  }
};
struct SkipsLastField : Collector {
  [[nodiscard]] Span searched(Span span) const override { return {span.start, span.size - 1}; }
};
struct KeepsMarks : Collector {
  void forget_marks() override {}
};

}  // namespace

std::vector<Mutant> storage_mutants() {
  using enum MutantInfo::Kind;
  constexpr MutantInfo::Needs manual{.collector = false};
  constexpr MutantInfo::Needs gc{.collector = true};
  return {
      mutant<TagKeepsOldFields>("tag-keeps-old-fields", data, "a new variant starts with the old one's contents"),
      mutant<TagValueUnchecked>("tag-value-unchecked", data, "a tag takes any int"),
      mutant<BlockNotCleared>("block-not-cleared", data, "a block's variant records keep what was in their cells"),
      mutant<DisposeLeaks>("dispose-leaks", heap, "dispose does not give the cell back", manual),
      mutant<DisposeKeepsPointer>("dispose-keeps-pointer", heap, "dispose does not set the pointer to nil"),
      mutant<EpForgetsLinks>("ep-forgets-links", heap, "EP leaves no room for a callee's three links"),
      mutant<EpFitsFirstCallee>("ep-fits-first-callee", heap, "EP leaves room for the first callee, not the largest"),
      mutant<EpNotRestored>("ep-not-restored", heap, "EP stays as the callee set it"),
      mutant<NewPassesEp>("new-passes-ep", heap, "NEW's test against EP is off by one"),
      mutant<FreeListLosesSingleCells>("free-list-loses-single-cells", heap, "a freed span of one cell is not listed"),
      mutant<FreeListLosesRemainder>("free-list-loses-remainder", heap, "the rest of a split span is not listed"),
      mutant<FreeListKeepsTakenCells>("free-list-keeps-taken-cells", heap,
                                      "the wrong end of a split span stays listed"),
      mutant<ReusedCellNotCleared>("reused-cell-not-cleared", heap, "a cell from the free list keeps its contents"),
      mutant<BlockKeepsPointers>("block-keeps-pointers", collector, "a block that has ended still holds its cells", gc),
      mutant<SkipsStatics>("gc-skips-statics", collector, "static variables are no roots", gc),
      mutant<TopFrameOnly>("gc-top-frame-only", collector, "the frames of callers are no roots", gc),
      mutant<SkipsDataStack>("gc-skips-data-stack", collector, "temporaries are no roots", gc),
      mutant<NoInteriorPointers>("gc-no-interior-pointers", collector, "an address inside a cell does not keep it", gc),
      mutant<SkipsLastField>("gc-skips-last-field", collector, "the last field of a cell is not followed", gc),
      mutant<KeepsMarks>("gc-keeps-marks", collector, "marks stay from one collection to the next", gc),
  };
}

}  // namespace epl::am
