// The instructions of the register machine of Jones's chapter 8. docs/machines.md defines them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

namespace epl::reg {

using Int = std::int32_t;
/// The place of a byte. It is wider than an int, so that a wrong one can be told from a right one.
using Address = std::int64_t;
/// The place of an instruction, from 1.
using CodeAddress = std::int64_t;

inline constexpr std::size_t most_registers = 256;
enum class Regno : std::uint8_t {};

/// STOREREF: displacement + base + index
struct StoreRef {
  Int displacement = 0;
  std::optional<Regno> base{};
  std::optional<Regno> index{};
  bool operator==(const StoreRef&) const = default;
};
using Operand = std::variant<std::monostate, Regno, Int, StoreRef>;

enum class Op : std::uint8_t {
  load,
  loadb,
  store,
  storeb,
  move,
  moveb,
  add,
  sub,
  mul,
  div,
  mod,
  lt,
  le,
  gt,
  ge,
  eq,
  ne,
  logical_and,
  logical_or,
  neg,
  logical_not,
  span,
  scale,
  getptr,
  setptr,
  align,
  reserve,
  jump,
  bfalse,
  btrue,
  blt,
  ble,
  bgt,
  bge,
  beq,
  bne,
};
inline constexpr std::size_t op_count = static_cast<std::size_t>(Op::bne) + 1;
constexpr bool is_branch(Op op) { return op >= Op::jump; }
/// The comparison that a fused branch makes, and the other way round.
constexpr Op comparison_of(Op branch) {
  return static_cast<Op>(static_cast<int>(branch) - static_cast<int>(Op::blt) + static_cast<int>(Op::lt));
}
constexpr Op branch_on(Op comparison) {
  return static_cast<Op>(static_cast<int>(comparison) - static_cast<int>(Op::lt) + static_cast<int>(Op::blt));
}

struct Instruction {
  Op op;
  Operand first{};
  Operand second{};
  CodeAddress target = 0;  ///< of a branch
  bool operator==(const Instruction&) const = default;

  /// What it does with a register that is its first operand.
  [[nodiscard]] bool reads_first() const { return op != Op::load && op != Op::loadb && op != Op::getptr; }
  [[nodiscard]] bool writes_first() const {
    return !is_branch(op) && op != Op::store && op != Op::storeb && op != Op::setptr;
  }
};
using Code = std::vector<Instruction>;

std::string_view name_of(Op op);

/// One more than the highest register that the code names.
std::size_t registers_used(const Code& code);

}  // namespace epl::reg
