#include "compiler/register/allocator.h"

#include "support/match.h"

namespace epl::reg {

Translated Allocator::allocate(const Translated& virtual_code, std::size_t registers) {
  kept_ = registers - least_registers;
  CodeMap map{virtual_code.map.stops, {nullptr}};
  std::vector<CodeAddress> moved_to{0};
  moved_to.reserve(virtual_code.code.size() + 2);
  code_.reserve(3 * virtual_code.code.size());
  map.owners.reserve(code_.capacity());
  for (const Instruction& instruction : virtual_code.code) {
    const ast::Command* owner = virtual_code.map.owners[moved_to.size()];
    moved_to.push_back(std::ssize(code_) + 1);
    rewrite(instruction);
    while (map.owners.size() <= code_.size()) map.owners.push_back(owner);
  }
  moved_to.push_back(std::ssize(code_) + 1);
  for (Instruction& instruction : code_) instruction.target = moved_to[static_cast<std::size_t>(instruction.target)];
  for (CodeMap::Stop& stop : map.stops) stop.position = moved_to[static_cast<std::size_t>(stop.position)];
  return {std::move(code_), std::move(map), {}};
}

void Allocator::rewrite(const Instruction& instruction) {
  const Operand first = in_registers(instruction.first, scratch(0), instruction.reads_first());
  const Operand second = in_registers(instruction.second, scratch(1), true);
  code_.push_back({instruction.op, first, second, instruction.target});
  const auto* result = std::get_if<Regno>(&instruction.first);
  if (result != nullptr && is_spilled(*result) && is_written_back(instruction))
    code_.push_back({Op::store, first, home(*result)});
}

// A reference with a spilled register gets the sum of its base and index in the scratch register.
Operand Allocator::in_registers(const Operand& operand, Regno scratch, bool is_read) {
  const auto place_of = [&](Regno number) { return is_spilled(number) ? Operand{home(number)} : Operand{number}; };
  if (const auto* number = std::get_if<Regno>(&operand); number != nullptr && is_spilled(*number)) {
    if (is_read) code_.push_back({Op::load, scratch, home(*number)});
    return scratch;
  }
  const auto* ref = std::get_if<StoreRef>(&operand);
  if (ref == nullptr || (!is_spilled(ref->base) && !is_spilled(ref->index))) return operand;
  code_.push_back({Op::load, scratch, place_of(*ref->base)});
  if (ref->index) code_.push_back({Op::add, scratch, place_of(*ref->index)});
  return StoreRef{ref->displacement, scratch};
}

}  // namespace epl::reg
