// What a piece of address code has to do, stated in terms of the retrieve relation's layout.
//
// A place such as a[i].f is proved one selector at a time: if the code so far leaves the address of `a[i]`, whatever
// that is, then the code for `.f` leaves the address of `a[i].f`. By induction the whole address is right, and the few
// shapes of single selectors recur so often that most proofs come from the cache.
//
// A claim holds ints only, so that its bytes and its instructions are a complete key for that cache. `numbers` gives
// those that its lemma leaves open (usual_code.h).
#pragma once

#include <span>
#include <tuple>
#include <variant>

#include "proofs/addresses/am/number.h"
#include "proofs/addresses/outcome.h"

namespace epl::proofs::claim {

using am::Address;

/// Stands for `distance` where a variable is static.
inline constexpr std::int64_t no_frame = -1;

/// The cell `offset` of the frame that is `distance` declarations further out, or the static cell `offset`.
struct Cell {
  std::int64_t distance;
  Number offset;
};

// The stacks before and after are given with their tops to the right.

/// ε → the cell's address
struct AddressOf {
  Cell cell;
  auto numbers() { return std::tie(cell.offset); }
};
/// ε → the cell's contents
struct ContentsOf {
  Cell cell;
  auto numbers() { return std::tie(cell.offset); }
};
/// v → ε, with v written to the cell alone
struct WriteTo {
  Cell cell;
  auto numbers() { return std::tie(cell.offset); }
};
/// ε → ε, with just the variable's cells cleared
struct Clear {
  Cell first;
  Number extent;
  auto numbers() { return std::tie(first.offset, extent); }
};
/// ε → value
struct Constant {
  Number value;
  auto numbers() { return std::tie(value); }
};
/// a → the contents of a
struct Load {};
/// a : v → ε, with v written to a alone
struct Store {};
/// a : i → the address of element i of the array at a, or the error `bounds`
struct Index {
  Number lower;
  Number upper;
  Address element_extent;  ///< never left open, so that the arithmetic stays linear
  Number array_extent;
  auto numbers() { return std::tie(lower, upper, array_extent); }
};
/// The same for an open array, whose `high` is in a cell
struct OpenIndex {
  Cell high;
  Address element_extent;
  auto numbers() { return std::tie(high.offset); }
};
/// a → the address of a field of the record at a, or the error `variant`
struct Select {
  Number position;
  Number extent;
  Number gap_start;  ///< the cells from here to `gap_end` are those that no field that lives with it takes
  Number gap_end;
  Number tag_position;
  std::int64_t label;  ///< negative for a field that is always there
  auto numbers() { return std::tie(position, extent, gap_start, gap_end, tag_position); }
};
/// a → the contents of a, or the error `nil`
struct Follow {};
/// a : k → ε, with k written to the tag at a and, if it changes, the overlay cleared; or the error `bounds`
struct SetTag {
  Number last_label;
  Number overlay;
  auto numbers() { return std::tie(last_label, overlay); }
};
/// a → ε, with the address of `extent` new cells written to a
struct Allocate {
  Number extent;
  auto numbers() { return std::tie(extent); }
};
/// The new frame's static link leads `distance` declarations out, it has `cells` cells, and the target is right
struct Call {
  std::int64_t distance;
  Number cells;
  auto numbers() { return std::tie(cells); }
};
/// The `count` arguments → ε, with the one numbered `argument` in the top frame's cell `offset`
struct Receive {
  std::int64_t count;
  std::int64_t argument;
  Address offset;
};
/// At least `cells` static cells are reserved
struct Reserve {
  Number cells;
  auto numbers() { return std::tie(cells); }
};
/// A variable that starts at `start` shares no cell with those that end before `taken`
struct Disjoint {
  Number taken;
  Number start;
  auto numbers() { return std::tie(taken, start); }
};

using Claim = std::variant<AddressOf, ContentsOf, WriteTo, Clear, Constant, Load, Store, Index, OpenIndex, Select,
                           Follow, SetTag, Allocate, Call, Receive, Reserve, Disjoint>;

/// Executes the code symbolically, and proves the claim's obligations for all addresses, indices and frame chains.
Outcome prove(const Claim& claim, std::span<const am::Instruction> code, Prover& prover);
/// The obligations that a lemma which is already proved settles for the claim, or 0. It is a short cut to `prove`.
unsigned recall(const Claim& claim, std::span<const am::Instruction> code, Prover& prover);
/// `prove` with no help from a lemma.
Outcome prove_directly(const Claim& claim, std::span<const am::Instruction> code, Prover& prover);

}  // namespace epl::proofs::claim
