// The AM on unknown values.
#pragma once

#include "machine/am/instruction.h"
#include "proofs/symbolic/machine.h"

namespace epl::symbolic {

/// In a lemma of the address proofs, an operand may be unknown, unless it is a position in the code or counts links.
struct AmInstruction {
  am::Op op;
  std::array<Term, 3> operands;
  Cell literal;
};

class AmMachine : public Machine {
 public:
  /// In `MachineState::registers`.
  enum Register : std::uint8_t {
    sp,
    ep,
    memory_size,
    statics,     ///< what STATIC reserved
    variables,   ///< the cells from 0 that hold variables, and so must be kept from the heap
    heap_begun,  ///< 1 if NEW may have run
    register_count,
  };

  /// The code must outlive it.
  explicit AmMachine(const am::Code& code);

  Event step(MachineState& state) const override;
  /// An instruction that stands in no code, and so is no PUTS.
  static Event execute(const AmInstruction& instruction, MachineState& state);
  [[nodiscard]] std::size_t length() const override { return code_.instructions.size(); }
  [[nodiscard]] bool jumps_at(CodePosition pc) const override { return is_at(pc, am::Op::jmp); }
  [[nodiscard]] std::int64_t rank(CodePosition pc) const override;

  [[nodiscard]] const am::Code& code() const { return code_; }
  [[nodiscard]] bool is_at(CodePosition pc, am::Op op) const { return code_.holds(pc) && code_.at(pc).op == op; }
  /// If not, no cell ever holds a real.
  [[nodiscard]] bool makes_reals() const;

 private:
  const am::Code& code_;
  std::vector<std::int64_t> ranks_;
};

}  // namespace epl::symbolic
