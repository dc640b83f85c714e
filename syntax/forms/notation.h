// How a language is written, as data: its operators with their precedence, and the patterns of its commands.
#pragma once

#include <array>
#include <string>

#include "syntax/dialects/dialect.h"

namespace epl::forms {

/// How tightly a phrase holds together, loosest first.
enum class Level : std::uint8_t { choice, either, both, bits, equality, order, shift, sum, product, prefix, primary };

struct Operator {
  std::string pattern;  ///< with a `{}` for each operand
  Level level = Level::primary;
  Level left = Level::choice;  ///< an operand that is looser than this gets parentheses
  Level right = Level::choice;
};

/// A `{}` stands for a part. The keywords are in the dialect's case.
struct Notation {
  std::array<Operator, static_cast<std::size_t>(ast::BinaryOp::logical_or) + 1> binary;
  Operator real_divide, logical_not, shift_left, shift_right, mask, odd, abs, ordinal, trunc;
  Operator sign;  ///< `left` is for its operand
  std::string yes, no, nil, maxint, high;

  std::string assign, increment, decrement, update_by, reduce_by, call;
  std::string if_head, elsif_word, else_word, if_end, while_head, while_end, repeat_word, until;
  std::string for_up, for_down, for_step;
  std::string open, close;  ///< around several commands; empty where each body has its own end
  std::string terminator;   ///< behind each simple command; empty where `;` stands between commands
  std::string exit, leave, go_to, label, create, dispose;
  std::string reserved;  ///< the words that no declaration may take
};

Notation notation_of(const Dialect& dialect);

/// In the case of the dialect's keywords.
std::string cased(std::string_view words, const Dialect& dialect);

}  // namespace epl::forms
