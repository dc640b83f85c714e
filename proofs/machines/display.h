// The display machine on unknown values. Its operands are in its memory, as on the concrete one.
#pragma once

#include "machine/display/assembly.h"
#include "proofs/symbolic/machine.h"

namespace epl::symbolic {

class DisplayMachine : public Machine {
 public:
  /// In `MachineState::registers`.
  enum Register : std::uint8_t {
    msp,
    in_handler,  ///< 1 once `_BOUNDS_ERROR` has been reached
    first_display,
    register_count = first_display + display::display_size,
  };
  /// What a display register holds before it is first set.
  static constexpr Wide unset = -32767;

  /// The image must outlive it.
  explicit DisplayMachine(const display::Image& image) : image_(image) {}

  Event step(MachineState& state) const override;
  [[nodiscard]] Term has_room(const MachineState& state) const override {
    return state.registers[msp] < display::stack_limit;
  }
  [[nodiscard]] std::size_t length() const override { return image_.words.size(); }
  [[nodiscard]] bool jumps_at(CodePosition pc) const override {
    return is_at(pc, display::Op::push) && is_at(pc + 2, display::Op::br);
  }

  [[nodiscard]] bool is_at(CodePosition pc, display::Op op) const;
  /// Where the stack starts.
  [[nodiscard]] Wide base() const { return std::ssize(image_.words); }

 private:
  const display::Image& image_;
};

}  // namespace epl::symbolic
