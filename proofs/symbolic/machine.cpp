#include "proofs/symbolic/machine.h"

namespace epl::symbolic {

std::optional<MachineState> join(const MachineState& left, const MachineState& right) {
  if (left.pc != right.pc || left.operands.size() != right.operands.size() || !same_effects(left, right).is(true)) {
    return std::nullopt;
  }
  std::optional<Memory> memory = Memory::join(left.guard, left.memory, right.memory);
  if (!memory) return std::nullopt;
  MachineState joined = left;
  joined.guard = left.guard || right.guard;
  joined.memory = std::move(*memory);
  joined.stops.insert(joined.stops.end(), right.stops.begin(), right.stops.end());
  for (std::size_t i = 0; i < left.registers.size(); ++i)
    joined.registers[i] = choose(left.guard, left.registers[i], right.registers[i]);
  for (std::size_t i = 0; i < left.operands.size(); ++i)
    joined.operands[i] = choose(left.guard, left.operands[i], right.operands[i]);
  return joined;
}

}  // namespace epl::symbolic
