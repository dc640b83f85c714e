// Programs so small, over so few ints, that they can be run on every input that they have.
#pragma once

#include <string>

#include "props/targets/target.h"
#include "support/random.h"

namespace epl::props {

/// Seven or eight ints around 0. Times `scale`, they and no others are ints of the target.
struct TinyInts {
  explicit TinyInts(const Target& target);

  std::int64_t scale;
  IntRange range;
};

/// A few commands on three unknown ints, each an `in/out` variable or a word of the standard input.
std::string tiny_program(const Target& target, Random& random);

/// For a program of `tiny_program`, including the standard inputs that end too soon.
std::vector<Input> all_inputs(const ast::Program& program, IntRange ints);

/// The program that does with the target's ints what this one does with the tiny ones: each result E that can overflow
/// becomes `E * scale / scale`. The check with the number `forgotten`, in the order of the text, is left out.
ast::Program with_overflow_checks(ast::Program program, const TinyInts& ints,
                                  std::optional<std::size_t> forgotten = std::nullopt);

}  // namespace epl::props
