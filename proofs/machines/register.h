// The register machine on unknown values.
#pragma once

#include "machine/register/instruction.h"
#include "proofs/symbolic/machine.h"

namespace epl::symbolic {

/// `MachineState::registers` has the registers that the code names, and then PTR.
class RegisterMachine : public Machine {
 public:
  /// The code must outlive it.
  explicit RegisterMachine(const reg::Code& code);

  Event step(MachineState& state) const override;
  /// An instruction that stands in no code.
  static Event execute(const reg::Instruction& instruction, MachineState& state);
  [[nodiscard]] std::size_t length() const override { return code_.size(); }
  [[nodiscard]] bool jumps_at(CodePosition pc) const override { return holds(pc) && at(pc).op == reg::Op::jump; }

  [[nodiscard]] std::size_t registers() const { return registers_; }
  /// Whether a register, or the home of a spilled one, may be read from here on before it is written.
  [[nodiscard]] bool has_live_register(CodePosition pc) const {
    return holds(pc) && live_[static_cast<std::size_t>(pc - 1)];
  }

 private:
  [[nodiscard]] bool holds(CodePosition pc) const { return pc >= 1 && pc <= std::ssize(code_); }
  [[nodiscard]] const reg::Instruction& at(CodePosition pc) const { return code_[static_cast<std::size_t>(pc - 1)]; }

  const reg::Code& code_;
  std::size_t registers_;
  std::vector<bool> live_;
};

}  // namespace epl::symbolic
