// The instructions of the abstract machine AM. docs/machines.md defines each.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "machine/am/cell.h"

namespace epl::am {

/// The place of an instruction, from 1.
using CodeAddress = std::int64_t;

enum class Op : std::uint8_t {
  // Lectures 16 and 17
  lit,
  add,
  sub,
  mult,
  div,
  mod,
  neg,
  widen,
  trunc,
  lt,
  le,
  gt,
  ge,
  eq,
  ne,
  logical_not,
  logical_and,
  logical_or,
  jmp,
  jfalse,
  call,
  ret,
  load_local,
  store_local,
  load,
  store,
  cab,
  // The rest of the language
  dup,
  pop,
  addr,
  statics,
  clear,
  cad,
  cnil,
  ctag,
  settag,
  noresult,
  setep,
  allocate,
  free,
  puti,
  putb,
  putr,
  puts,
  get,
};
inline constexpr std::size_t op_count = static_cast<std::size_t>(Op::get) + 1;
constexpr bool is_from_lectures(Op op) { return op <= Op::cab; }

struct Instruction {
  Op op;
  /// In the order in which they are written. PUTS has the number of its text.
  std::array<std::int64_t, 3> operands{};
  Cell literal{};  ///< of LIT
  bool operator==(const Instruction&) const = default;
};

struct Code {
  std::vector<Instruction> instructions;
  std::vector<std::string> texts;

  [[nodiscard]] bool holds(CodeAddress pc) const { return pc >= 1 && pc <= std::ssize(instructions); }
  [[nodiscard]] const Instruction& at(CodeAddress pc) const { return instructions[static_cast<std::size_t>(pc - 1)]; }
  [[nodiscard]] Instruction& at(CodeAddress pc) { return instructions[static_cast<std::size_t>(pc - 1)]; }
  bool operator==(const Code&) const = default;
};

/// How an instruction is written. Each letter of `operands` is one operand: `c` a constant, `a` a code address,
/// `n` a natural number, `z` an integer, `t` a text.
struct Form {
  std::string_view mnemonic;
  std::string_view operands;
};
Form form_of(Op op);

/// The mnemonic, with the operands' names where two instructions share it.
std::string_view name_of(Op op);

}  // namespace epl::am
