// The register machine of Jones's chapter 8: it runs the instructions of instruction.h on the state of state.h.
#pragma once

#include <bitset>

#include "machine/register/state.h"
#include "machine/repetition.h"

namespace epl::reg {

class Machine {
 public:
  /// The code must outlive the machine. It halts when the counter leaves the code.
  Machine(const Code& code, std::span<const std::int64_t> inputs) : code_(code), state_(inputs) {}

  /// Runs at most `steps` instructions, and pauses before one whose address is set in `breakpoints`, unless it is the
  /// first. True if it paused there.
  bool run(std::uint64_t steps, std::span<const std::uint8_t> breakpoints = {});

  [[nodiscard]] State& state() { return state_; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] CodeAddress pc() const { return pc_; }
  [[nodiscard]] CodeAddress last_pc() const { return last_pc_; }
  [[nodiscard]] bool in_code() const { return pc_ >= 1 && pc_ <= std::ssize(code_); }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::bitset<op_count> executed() const { return executed_; }

 private:
  friend Repetition;
  bool run_each(std::uint64_t steps, std::span<const std::uint8_t> breakpoints = {});
  [[nodiscard]] bool has_ended() const { return state_.ending().has_value(); }
  bool is_as(const Machine& earlier, SweepBudget& effort) const { return state_.is_as(earlier.state_, effort); }
  void repeat_since(const Machine& earlier, std::uint64_t rounds);

  void execute(const Instruction& instruction);
  Int fetch(const Operand& operand, Width width = Width::integer);
  void put(const Operand& operand, Int value, Width width = Width::integer);

  const Code& code_;
  State state_;
  CodeAddress pc_ = 1;
  CodeAddress last_pc_ = 0;
  std::uint64_t steps_ = 0;
  std::bitset<op_count> executed_;
};

}  // namespace epl::reg
