#include <fmt/core.h>

#include <algorithm>

#include "machine/am/listing.h"
#include "machine/listing_version.h"
#include "support/text.h"

namespace epl::am {
namespace {

std::string quoted(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '\\' || c == '"' || c == '\n') quoted += '\\';
    quoted += c == '\n' ? 'n' : c;
  }
  return quoted + '"';
}

}  // namespace

std::string print(const Instruction& instruction, const Code& code) {
  const Form form = form_of(instruction.op);
  std::vector<std::string> operands;
  for (const char kind : form.operands) {
    const std::int64_t operand = instruction.operands.at(operands.size());
    operands.push_back(kind == 'c'   ? to_text(instruction.literal)
                       : kind == 't' ? quoted(code.texts.at(static_cast<std::size_t>(operand)))
                                     : std::to_string(operand));
  }
  return operands.empty() ? std::string(form.mnemonic) : fmt::format("{}({})", form.mnemonic, join(operands, ","));
}

std::string print_line(const Code& code, CodeAddress pc) {
  return fmt::format("{} : {};", pc, print(code.at(pc), code));
}

std::string print(const Code& code) {
  const bool from_lectures = std::ranges::all_of(code.instructions, is_from_lectures, &Instruction::op);
  std::string text = from_lectures && !code.instructions.empty() ? "" : version_line('%');
  for (CodeAddress pc = 1; code.holds(pc); ++pc) text += print_line(code, pc) + "\n";
  return text;
}

}  // namespace epl::am
