#include "machine/am/machine.h"
#include "support/text.h"

namespace epl::am {

// PUTI, PUTB and PUTR pop a value and write it. PUTS writes its text.
bool Machine::put(const Instruction& instruction) {
  if (instruction.op == Op::puts) {
    output_ += code_.texts.at(static_cast<std::size_t>(instruction.operands[0]));
  } else {
    if (!(instruction.op == Op::putb ? has_truth_values(1) : has_operands(1))) return false;
    if (instruction.op == Op::puti && !is_int(top())) return stuck("PUTI takes an int");
    output_ += instruction.op == Op::puti   ? to_text(top())
               : instruction.op == Op::putr ? to_text(real_of(top()) + 0.0)  // adding 0 makes -0 into 0
               : int_of(top()) == 1         ? "true"
                                            : "false";
    pop();
  }
  return output_.size() <= output_limit || stop(Limit::output);
}

// GET pushes the next word of the standard input, which must be an int.
bool Machine::get() {
  while (!unread_.empty() && is_blank(unread_.front())) unread_.remove_prefix(1);
  const bool negative = unread_.starts_with('-');
  if (negative || unread_.starts_with('+')) unread_.remove_prefix(1);
  std::int64_t value = 0;
  std::size_t digits = 0;
  for (; !unread_.empty() && !is_blank(unread_.front()); unread_.remove_prefix(1), ++digits) {
    const int digit = unread_.front() - '0';
    if (!is_digit(unread_.front()) || __builtin_mul_overflow(value, 10, &value) ||
        __builtin_add_overflow(value, negative ? -digit : digit, &value)) {
      return stop(ErrorKind::input);
    }
  }
  return digits > 0 ? push(value) : stop(ErrorKind::input);
}

}  // namespace epl::am
