// The retrieve relation for the AM: when a machine state represents a state of the reference.
//
//                 M[C]
//         σ ────────────────▶ σ'
//         │                   │
//      retrieve            retrieve
//         │                   │
//         m ────────────────▶ m'
//                 ct(C)
//
// It holds when the live locations are paired one to one with cells, as retrieve_layout.h has them, such that
//   1. each cell holds its location's value, unless that is undefined or a dangling pointer;
//   2. there is a frame for each call in progress, its links are as CALL left them, and its `var` parameters hold the
//      addresses of their arguments;
//   3. the data stack is as high as it was on entry to the top frame;
//   4. each cell between the heap's base and HP is allocated or on the free list, what is allocated is what the program
//      has made and not given up, and neither the heap nor the stack passes EP.
//
// The relation held at the last boundary, so it holds now if it holds for what either side has written or made since.
// That is all that `compare` looks at: its cost does not grow with the store, and it still sees a stray write.
#pragma once

#include <optional>

#include "compiler/am/retrieve_layout.h"
#include "compiler/mismatch.h"
#include "semantics/state.h"

namespace epl::am {

class Retrieve {
 public:
  using Verdict = std::optional<Mismatch>;

  /// The machine must be in its initial state.
  Retrieve(const Layout& layout, const Translation& translation, Machine& machine, HeapMode heap);
  Retrieve(const Retrieve&) = delete;
  Retrieve& operator=(const Retrieve&) = delete;

  /// At each boundary.
  Verdict compare(const semantics::State& state);
  /// As soon as the collector has run: nothing unreachable is still allocated.
  Verdict after_collection();
  /// When both have ended normally.
  Verdict compare_at_halt(const semantics::State& state);

 private:
  using Location = semantics::Location;

  /// A link, or the address in a `var` parameter. No location stands for it, and it must never change.
  struct Pinned {
    std::int64_t value;
  };
  using Owner = std::variant<std::monostate, Location, Pinned>;
  struct Pair {
    const syntax::Type* type = nullptr;  ///< null while the location is not paired
    Address address = 0;
    bool is_scalar = false;
    bool is_heap_cell = false;
  };
  struct HeapSeen {
    std::uint64_t operations = 0;
    std::size_t spans = 0;
    Address hp = 0;
  };
  struct Frame {
    Address sp;
    Address ep;
    std::size_t data_stack;
  };

  // Those that give a bool say whether their part of the relation holds. If it does not, `mismatch_` says why.

  /// Keeps the making of a message out of the way of the comparisons that succeed.
  template <class Explain>
  bool fails(Explain explain) {
    note_mismatch(explain);
    return false;
  }
  template <class Explain>
  [[gnu::cold, gnu::noinline]] void note_mismatch(Explain explain) {
    mismatch_ = explain();
  }
  Verdict verdict(bool holds) { return holds ? Verdict{} : last_mismatch(); }
  [[gnu::cold, gnu::noinline]] Verdict last_mismatch() { return std::move(mismatch_); }

  // retrieve.cpp

  [[gnu::noinline]] bool follow_lives();
  void make_room_for_pairs();
  bool pair(Location location, const syntax::Type& type, Address address);
  [[gnu::noinline]] bool pair_elements(Location array, const syntax::Type& element, Address address);
  [[gnu::noinline]] bool pair_fields(Location record, bool variant_only);
  bool claim(Address address, Owner owner);
  void unpair(Location location);
  [[nodiscard]] const Pair* paired(Location location) const;
  bool compare_value(semantics::Operand value, const syntax::Type& type, Cell cell, std::optional<Location> holder);
  [[gnu::noinline]] bool compare_pointer(Location target, const syntax::Type& type, Cell cell,
                                         std::optional<Location> holder);
  bool compare_location(Location location);
  bool compare_writes(std::optional<Location> compared = std::nullopt);
  [[nodiscard]] Mismatch wrong_value(std::optional<Location> holder, std::string expected, Cell cell) const;
  [[nodiscard]] std::string name(const Owner& owner) const;

  // retrieve_frames.cpp
  void drop_dead_variables();
  bool enter_frame();
  bool pair_new_variables();

  [[gnu::noinline]] bool pair_reference(const semantics::LiveVariable& parameter, const syntax::Type& type,
                                        Address address);
  bool compare_stacks();
  [[gnu::noinline]] bool compare_result();

  // retrieve_heap.cpp
  bool pair_heap_cell(Location cell, const syntax::Type& type, Address address);
  [[gnu::noinline]] bool forget_garbage();
  bool audit_heap(bool now);
  bool has_only_grown();
  [[gnu::noinline]] bool walk_heap(bool now);

  const Layout& layout_;
  const Translation& translation_;
  const State& machine_;
  const Heap& heap_;
  HeapMode heap_mode_;
  const semantics::State* state_ = nullptr;  ///< during a comparison
  WriteLog writes_;
  std::size_t paired_ids_ = 0;    ///< the size of `pairs_`, which is asked for at each comparison
  SmallVector<Pair, 256> pairs_;  ///< by the location's id
  TwoEnded<Owner> owners_;        ///< by address
  Address io_frame_;
  SmallVector<Frame, 32> frames_;  ///< the main program's, then one for each call
  SmallVector<Span, 64> pinned_;   ///< for each live variable: its cells, if it is a `var` parameter
  std::size_t heap_cells_ = 0;
  std::vector<Location> collectable_;  ///< with a collector: the paired heap cells, and some that were
  bool collected_ = false;
  HeapSeen audited_;
  std::uint64_t walked_at_ = 0;   ///< the operations at the last audit of the whole heap
  std::vector<Span> free_spans_;  ///< room for the audit
  Verdict mismatch_;
};

}  // namespace epl::am
