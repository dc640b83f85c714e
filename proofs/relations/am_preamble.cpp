#include "proofs/relations/am_preamble.h"

#include <algorithm>

#include "support/match.h"

namespace epl::symbolic {
namespace {

/// It stops early at the instruction that is wanted.
am::CodeAddress behind_preamble(const am::Code& code, am::CodeAddress pc, am::Op wanted = am::Op::call) {
  for (std::size_t passed = 0; code.holds(pc) && passed < code.instructions.size(); ++passed) {
    const am::Op op = code.at(pc).op;
    if (op == wanted || (op != am::Op::jmp && op != am::Op::statics && op != am::Op::setep)) break;
    pc = op == am::Op::jmp ? code.at(pc).operands[0] : pc + 1;
  }
  return pc;
}

bool main_is_one_call(const Flow& flow) {
  const auto deed_after = [&](const Step* step) {
    do {
      step = &flow.steps[step->next];
    } while (is<steps::Pass>(step->action) || is<steps::Settle>(step->action));
    return step;
  };
  const Step* first = deed_after(&flow.steps.front());
  return is<steps::Call>(first->action) && is<steps::Halt>(deed_after(first)->action);
}

}  // namespace

std::int64_t operand_in_preamble(const am::Code& code, am::CodeAddress pc, am::Op wanted) {
  const am::CodeAddress found = behind_preamble(code, pc, wanted);
  return code.holds(found) && code.at(found).op == wanted ? code.at(found).operands[0] : 0;
}

std::optional<am::CodeAddress> find_main_call(const am::Code& code, const Subject& subject) {
  const am::CodeAddress call = behind_preamble(code, 1);
  if (!code.holds(call) || code.at(call).op != am::Op::call) return std::nullopt;
  if (!subject.program.header.empty()) return call;
  // Without a header the main program needs no frame, so this CALL may as well be one of its commands.
  if (code.holds(behind_preamble(code, call + 1))) return std::nullopt;
  const bool has_call_to_spare =
      std::ranges::count(code.instructions, am::Op::call, &am::Instruction::op) > std::ssize(subject.analysis.calls);
  return has_call_to_spare || !main_is_one_call(subject.flow) ? std::optional(call) : std::nullopt;
}

}  // namespace epl::symbolic
