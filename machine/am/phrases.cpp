// Long runs take the code a phrase at a time. A phrase is a few instructions that the lectures' templates emit
// together. It has no rule of its own: it is the rules of its instructions, one after the other, with no search for the
// next.
#include <algorithm>

#include "machine/am/machine.h"
#include "machine/am/rules.h"
#include "support/match.h"

namespace epl::am {

struct Machine::Phrase {
  static constexpr std::size_t longest = 16;

  /// Gives the next counter. If the machine has stopped, `last_pc_` says where.
  CodeAddress (*follow)(Machine& machine, const Instruction* instruction, CodeAddress pc);
  std::array<Op, longest> ops;
  std::size_t length;
  std::uint64_t executed;  ///< as in `Usage`

  template <Op... ops>
  [[gnu::flatten]] static CodeAddress follow_rules(Machine& machine, const Instruction* instruction, CodeAddress pc) {
    CodeAddress last = 0;
    (void)((last = pc++, machine.execute(ops, *instruction++, pc) != Next::interruption) && ...);
    machine.last_pc_ = last;
    return pc;
  }

  template <Op... ops>
  static constexpr Phrase of() {
    constexpr std::array each{ops...};
    static_assert(std::none_of(each.begin(), each.end() - 1, [](Op op) { return op >= Op::jmp && op <= Op::ret; }),
                  "only the last instruction may jump");
    static_assert(((ops < Op::setep) && ...), "a collection needs a pause");
    return {follow_rules<ops...>, {ops...}, sizeof...(ops), (bit_of(ops) | ...)};
  }

  static const Phrase* longest_at(std::span<const Instruction> code) {
    using enum Op;
    // clang-format off
    static constexpr std::array all{
        // An index is CAB(z1, z2); LIT(z1); SUB; LIT(size); MULT; ADD
        of<cab, lit, sub, lit, mult, add>(),
        of<load_local, cab, lit, sub, lit, mult, add>(),
        of<addr, load_local, cab, lit, sub, lit, mult, add>(),
        of<addr, load_local, cab, lit, sub, lit, mult, add, load>(),
        of<addr, load_local, cab, lit, sub, lit, mult, add, lit, store>(),
        of<addr, load_local, cab, lit, sub, lit, mult, add, load_local, cab, lit, sub, lit, mult, add, load>(),
        // Tests
        of<load_local, lit, lt, jfalse>(), of<load_local, lit, le, jfalse>(), of<load_local, lit, gt, jfalse>(),
        of<load_local, lit, ge, jfalse>(), of<load_local, lit, eq, jfalse>(), of<load_local, lit, ne, jfalse>(),
        of<load, jfalse>(), of<logical_not, jfalse>(),
        // The step at the end of a loop
        of<load_local, lit, add, store_local, jmp>(), of<load_local, lit, sub, store_local, jmp>(),
        of<load_local, load_local, add, store_local, jmp>(),
        // Operations, assignments and results
        of<load_local, lit, add>(), of<load_local, lit, sub>(), of<load_local, load_local, add>(), of<lit, add>(),
        of<lit, load>(), of<lit, store>(), of<lit, store_local>(), of<add, store>(), of<add, store_local>(),
        of<mult, add, store_local>(), of<add, jmp>(), of<load_local, jmp>(),
        // The most common instructions on their own
        of<lit>(), of<add>(), of<sub>(), of<mult>(), of<div>(), of<mod>(), of<lt>(), of<le>(), of<gt>(), of<ge>(),
        of<eq>(), of<ne>(), of<jmp>(), of<jfalse>(), of<call>(), of<ret>(), of<load_local>(), of<store_local>(),
        of<load>(), of<store>(), of<addr>()};
    // clang-format on
    const Phrase* found = nullptr;
    for (const Phrase& phrase : all) {
      const bool fits =
          phrase.length <= code.size() && std::ranges::equal(std::span(phrase.ops).first(phrase.length),
                                                             code.first(phrase.length), {}, {}, &Instruction::op);
      if (fits && (found == nullptr || phrase.length > found->length)) found = &phrase;
    }
    return found;
  }
};

Pause Machine::run_long(std::uint64_t steps) {
  const std::span<const Instruction> code = code_.instructions;
  for (std::size_t at = phrases_.size(); at < code.size(); ++at)
    phrases_.push_back(Phrase::longest_at(code.subspan(at)));
  while (!ending_ && steps >= Phrase::longest) {
    CodeAddress pc = state_.pc;
    std::uint64_t left = steps;
    std::uint64_t executed = 0;
    while (left >= Phrase::longest && static_cast<std::size_t>(pc - 1) < code.size()) {
      const auto at = static_cast<std::size_t>(pc - 1);
      const Phrase* const phrase = phrases_[at];
      if (phrase == nullptr) break;
      const CodeAddress next = phrase->follow(*this, &code[at], pc);
      if (ending_) [[unlikely]] {
        // As in `run`, an error is a step that sets the counter to 0, and any other stop is no step.
        const bool is_error = is<ErrorKind>(*ending_);
        left -= static_cast<std::uint64_t>(last_pc_ - pc) + (is_error ? 1 : 0);
        for (; pc <= last_pc_; ++pc) executed |= bit_of(code_.at(pc).op);
        pc = is_error ? 0 : last_pc_;
        break;
      }
      pc = next;
      left -= phrase->length;
      executed |= phrase->executed;
    }
    state_.pc = pc;
    usage_.steps += steps - left;
    usage_.executed |= executed;
    if (left == 0 || ending_) return run(0);
    if (const Pause pause = run(1); pause != Pause::out_of_steps) return pause;
    steps = left - 1;
  }
  return run(steps);
}

}  // namespace epl::am
