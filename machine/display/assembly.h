// The templates' intermediate form: instructions, macros, labels and data, and how it becomes words.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "machine/display/instruction.h"
#include "support/source.h"

namespace epl::display {

/// A label's number in `Assembly::labels`.
enum class Label : std::uint32_t {};
using Operand = std::variant<Word, Label>;
using Operands = std::array<Operand, 2>;

inline constexpr std::string_view bounds_handler = "_BOUNDS_ERROR";

enum class Macro : std::uint8_t { jmp, bfalse, logical_not, reserve, save_context, restore_context };
inline constexpr std::size_t macro_count = static_cast<std::size_t>(Macro::restore_context) + 1;
std::string_view name_of(Macro macro);
constexpr std::size_t operand_count(Macro macro) {
  return macro == Macro::restore_context ? 2 : macro == Macro::logical_not ? 0 : 1;
}

struct Instruction {
  Op op;
  Operands operands{};
};
struct MacroUse {
  Macro macro;
  Operands operands{};
};
struct Data {
  std::vector<Operand> words;
};
/// The code that follows comes from this place in the program.
struct SourceLine {
  Position at;
};
/// A label on its own line defines it.
using Line = std::variant<Instruction, MacroUse, Data, Label, SourceLine>;

struct Assembly {
  std::vector<Line> lines;
  std::vector<std::string> labels;
};

/// Appends the instructions that a line stands for, if any.
void expand(const Line& line, std::vector<Instruction>& instructions);
Address size_of(const Line& line);

struct Image {
  std::vector<Word> words;
  std::vector<Address> labels;
  std::optional<Address> bounds_handler;
};

/// The assembly must fit the memory, and define each label that it uses.
Image assemble(const Assembly& assembly);

}  // namespace epl::display
