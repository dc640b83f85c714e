// Register allocation, as the "extra, equivalence preserving, pass" of section 8.3.
//
// Registers are used as a stack, so the low ones are the busiest, and they stay. If there are too few, the last two
// real registers become scratch, and each virtual one from there on lives in its own word of the spill area.
#pragma once

#include "compiler/register/translator.h"

namespace epl::reg {

/// An instruction has two operands, and each may need a scratch register.
inline constexpr std::size_t least_registers = 2;

class Allocator {
 public:
  virtual ~Allocator() = default;
  /// For code that uses more registers than there are. The result has no sites.
  Translated allocate(const Translated& virtual_code, std::size_t registers);

 protected:
  virtual StoreRef home(Regno number) { return {static_cast<Int>(spill_area) + 4 * static_cast<Int>(number)}; }
  virtual Regno scratch(std::size_t operand) { return static_cast<Regno>(kept_ + operand); }
  virtual bool is_written_back(const Instruction& instruction) { return instruction.writes_first(); }

 private:
  void rewrite(const Instruction& instruction);
  Operand in_registers(const Operand& operand, Regno scratch, bool is_read);
  [[nodiscard]] bool is_spilled(std::optional<Regno> number) const {
    return number && static_cast<std::size_t>(*number) >= kept_;
  }

  std::size_t kept_ = 0;
  Code code_;
};

}  // namespace epl::reg
