// The retrieve relation for the display machine. A machine state represents a state of the reference when
//   1. there is a frame for each call in progress, and the stack ends where the top frame does;
//   2. the display holds the top frame at its level, and below that the frames of the routines that enclose it;
//   3. each live location has a word of its own in its frame, which holds its value unless that is undefined;
//   4. return addresses, saved registers and the operands that wait under a call are as they were on entry.
//
// As for the AM, only what either side has written since the last boundary is compared.
#pragma once

#include "compiler/display/retrieve_layout.h"
#include "compiler/mismatch.h"
#include "machine/display/machine.h"
#include "semantics/state.h"

namespace epl::display {

class Retrieve {
 public:
  using Verdict = std::optional<Mismatch>;

  Retrieve(const Layout& layout, Machine& machine) : layout_(layout), machine_(machine) {}

  Verdict compare(const semantics::State& state);
  Verdict compare_at_halt(const semantics::State& state);

 private:
  using Location = semantics::Location;
  /// A word that stands for no location and must not change.
  using Pinned = Word;
  using Owner = std::variant<std::monostate, Location, Pinned>;
  struct Frame {
    Layout::Frame shape;
    Address bottom;  ///< the top of the frame under it
    Address top;
    std::array<Address, display_size> enclosing;  ///< by level, itself last

    [[nodiscard]] Address base() const { return enclosing.at(static_cast<std::size_t>(shape.level)); }
  };

  Verdict enter_frame();
  [[nodiscard]] Verdict compare_registers() const;
  Verdict pair(Location location, Address& address);
  [[nodiscard]] Verdict compare_word(Address address) const;
  Owner& owner(Address address) { return owners_[static_cast<std::size_t>(address - machine_.base())]; }

  const Layout& layout_;
  Machine& machine_;
  const semantics::State* state_ = nullptr;
  std::vector<Address> writes_;
  std::vector<Owner> owners_;       ///< by address, from the stack's base to the top frame's end
  std::vector<Address> addresses_;  ///< by the location's id; 0 for an array
  std::vector<Frame> frames_;
  std::size_t variables_ = 0;  ///< that are paired
};

}  // namespace epl::display
