// The CSC488 pseudo-machine's words and instructions. docs/machines.md defines them.
#pragma once

#include <cstdint>
#include <string_view>

namespace epl::display {

using Word = std::int16_t;
/// The place of a word in memory. It is wider than a word, so that a wrong one can be told from a right one.
using Address = std::int32_t;

inline constexpr Word largest_int = 32767;
inline constexpr Word undefined = -32768;
inline constexpr Address memory_size = 16384;
/// `mlp`: the stack stays below it.
inline constexpr Address stack_limit = 16383;
inline constexpr std::size_t display_size = 16;

/// In the order of their opcodes.
enum class Op : std::uint8_t {
  halt,
  addr,
  load,
  store,
  push,
  pushmt,
  setd,
  pop,
  popn,
  dup,
  dupn,
  br,
  bf,
  neg,
  add,
  sub,
  mul,
  div,
  eq,
  lt,
  logical_or,
  swap,
  readc,
  printc,
  readi,
  printi,
  tron,
  troff,
  ilimit,
};
inline constexpr std::size_t op_count = static_cast<std::size_t>(Op::ilimit) + 1;

std::string_view name_of(Op op);

/// The words that follow the opcode.
constexpr std::size_t operand_count(Op op) {
  return op == Op::addr ? 2 : op == Op::push || op == Op::setd || op == Op::ilimit ? 1 : 0;
}

}  // namespace epl::display
