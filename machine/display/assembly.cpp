#include "machine/display/assembly.h"

#include "support/match.h"

namespace epl::display {

std::string_view name_of(Op op) {
  constexpr std::array names{"HALT", "ADDR", "LOAD",  "STORE",  "PUSH",  "PUSHMT", "SETD", "POP",   "POPN",  "DUP",
                             "DUPN", "BR",   "BF",    "NEG",    "ADD",   "SUB",    "MUL",  "DIV",   "EQ",    "LT",
                             "OR",   "SWAP", "READC", "PRINTC", "READI", "PRINTI", "TRON", "TROFF", "ILIMIT"};
  static_assert(names.size() == op_count);
  return names.at(static_cast<std::size_t>(op));
}

std::string_view name_of(Macro macro) {
  constexpr std::array names{"%JMP", "%BFALSE", "%NOT", "%RESERVE", "%SAVE_CONTEXT", "%RESTORE_CONTEXT"};
  static_assert(names.size() == macro_count);
  return names.at(static_cast<std::size_t>(macro));
}

namespace {

/// Calls `take` with each instruction that the line stands for.
template <class Take>
void for_each_instruction(const Line& line, const Take& take) {
  if (const auto* plain = std::get_if<Instruction>(&line)) take(*plain);
  const auto* use = std::get_if<MacroUse>(&line);
  if (use == nullptr) return;
  const auto [first, second] = use->operands;
  const auto is = [&](std::initializer_list<Instruction> expansion) {
    for (const Instruction& instruction : expansion) take(instruction);
  };
  switch (use->macro) {
    case Macro::jmp: return is({{Op::push, {first}}, {Op::br}});
    case Macro::bfalse: return is({{Op::push, {first}}, {Op::bf}});
    case Macro::logical_not: return is({{Op::push, {Word{0}}}, {Op::eq}});
    case Macro::reserve: return is({{Op::push, {Word{0}}}, {Op::push, {first}}, {Op::dupn}});
    // These two are the corrected forms. docs/sources.md has them as printed.
    case Macro::save_context: return is({{Op::pushmt}, {Op::addr, {first, Word{0}}}, {Op::swap}, {Op::setd, {first}}});
    case Macro::restore_context: return is({{Op::setd, {first}}, {Op::push, {second}}, {Op::popn}});
  }
}

}  // namespace

void expand(const Line& line, std::vector<Instruction>& instructions) {
  for_each_instruction(line, [&](const Instruction& instruction) { instructions.push_back(instruction); });
}

Address size_of(const Line& line) {
  if (const auto* data = std::get_if<Data>(&line)) return static_cast<Address>(data->words.size());
  Address size = 0;
  for_each_instruction(line,
                       [&](const Instruction& each) { size += static_cast<Address>(1 + operand_count(each.op)); });
  return size;
}

Image assemble(const Assembly& assembly) {
  Image image{{}, std::vector<Address>(assembly.labels.size()), std::nullopt};
  std::vector<std::pair<std::size_t, Label>> uses;
  const auto add = [&](const Operand& operand) {
    if (is<Label>(operand)) uses.emplace_back(image.words.size(), std::get<Label>(operand));
    image.words.push_back(is<Word>(operand) ? std::get<Word>(operand) : Word{0});
  };
  image.words.reserve(3 * assembly.lines.size());
  uses.reserve(assembly.lines.size());
  for (const Line& line : assembly.lines) {
    if (const auto* label = std::get_if<Label>(&line)) {
      const auto number = static_cast<std::size_t>(*label);
      image.labels[number] = static_cast<Address>(image.words.size());
      if (assembly.labels[number] == bounds_handler) image.bounds_handler = image.labels[number];
    } else if (const auto* data = std::get_if<Data>(&line)) {
      for (const Operand& word : data->words) add(word);
    }
    for_each_instruction(line, [&](const Instruction& instruction) {
      image.words.push_back(static_cast<Word>(instruction.op));
      for (std::size_t i = 0; i < operand_count(instruction.op); ++i) add(instruction.operands.at(i));
    });
  }
  for (const auto& [at, label] : uses)
    image.words[at] = static_cast<Word>(image.labels[static_cast<std::size_t>(label)]);
  return image;
}

}  // namespace epl::display
