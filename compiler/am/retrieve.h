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
    bool is_heap_cell = false;
  };
  struct Frame {
    Address sp;
    Address ep;
    std::size_t data_stack;
  };

  // retrieve.cpp
  Verdict pair(Location location, const syntax::Type& type, Address address);
  Verdict pair_fields(Location record, bool variant_only);
  Verdict claim(Address address, const Owner& owner);
  void unpair(Location location);
  [[nodiscard]] const Pair* paired(Location location) const;
  Verdict compare_value(const semantics::Value& value, const syntax::Type& type, const Cell& cell,
                        std::optional<Location> holder);
  Verdict compare_location(Location location);
  Verdict compare_writes();
  [[nodiscard]] std::string name(const Owner& owner) const;

  // retrieve_frames.cpp
  void drop_dead_variables();
  Verdict enter_frame();
  Verdict pair_new_variables();
  Verdict pair_reference(const semantics::LiveVariable& parameter, const syntax::Type& type, Address address);
  Verdict compare_stacks();

  // retrieve_heap.cpp
  Verdict pair_heap_cell(Location cell, const syntax::Type& type, Address address);
  Verdict forget_garbage();
  Verdict audit_heap(bool now);

  const Layout& layout_;
  const Translation& translation_;
  const Machine& machine_;
  HeapMode heap_;
  const semantics::State* state_ = nullptr;  ///< during a comparison
  std::vector<Address> writes_;
  std::vector<Pair> pairs_;  ///< by the location's id
  TwoEnded<Owner> owners_;   ///< by address
  Address io_frame_;
  std::vector<Frame> frames_;  ///< the main program's, then one for each call
  std::vector<Span> pinned_;   ///< for each live variable: its cells, if it is a `var` parameter
  std::size_t heap_cells_ = 0;
  std::vector<Location> collectable_;  ///< with a collector: the paired heap cells, and some that were
  bool collected_ = false;
  std::uint64_t audited_at_ = 0;
  std::vector<Span> spans_;  ///< room for the audit
};

}  // namespace epl::am
