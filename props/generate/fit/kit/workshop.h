// A program while it is being fitted, with what all passes need to know and to draw.
#pragma once

#include "props/generate/fit/kit/nodes.h"
#include "support/random.h"
#include "syntax/dialects/int_types.h"

namespace epl::props::fitting {

using forms::Construct;
using forms::Dialect;

/// The part that both ranges have. It may be empty, with `min` above `max`.
inline IntRange common(IntRange first, IntRange second) {
  return {std::max(first.min, second.min), std::min(first.max, second.max)};
}

/// The ints that the dialect can write as a constant.
IntRange literals_of(const Dialect& dialect);

class Workshop {
 public:
  Workshop(ast::Program generated, const Dialect& given, std::uint64_t seed);

  ast::Program program;
  const Dialect& dialect;
  Random random;
  const IntRange ints;      ///< of a plain int
  const IntRange literals;  ///< that can be written
  /// The variables that end loops and recursions. Nothing else may be put into them.
  NameSet counters;
  /// The variables of idioms, which set them for themselves.
  NameSet settled;
  /// In the end the first name of each pair is to be spelled like the second.
  NameMap<Name> renamings;
  std::vector<std::string> standard_inputs{""};
  /// How many of a hundred values lie at an edge.
  std::size_t edge_percent = 0;
  /// How many more variables are to get their first value from the input.
  std::size_t inputs_wanted = 0;
  std::size_t statements_of_operators = 3;
  /// A function that prints has an effect, and so can stand in fewer expressions.
  bool functions_show = false;

  [[nodiscard]] bool has(Construct construct) const { return dialect.has(construct); }
  [[nodiscard]] bool has(ast::BinaryOp op) const { return dialect.has(forms::construct_of(op)); }
  /// The levels of routines within each other that there may be.
  [[nodiscard]] std::size_t levels() const;

  /// Then a declaration can move and a name can be a key, which most passes count on.
  void make_names_unique();
  /// One that the program does not have, once its names are unique.
  Name fresh(char letter);
  [[nodiscard]] bool mentions_counter(const ast::Expr& expr) const;

  /// These give a value of the range that can be written, or the nearest one if there is none.
  std::int64_t small_in(IntRange range);
  /// At or beside the end of the range, or of a narrower field that a compiler may use: 127, 256, 65535 …
  std::int64_t edge_in(IntRange range);
  /// Each number of digits is as likely as another.
  std::int64_t any_in(IntRange range);
  /// One of the three.
  std::int64_t value_in(IntRange range);

 private:
  [[nodiscard]] std::int64_t nearest(std::int64_t value, IntRange range) const;

  std::size_t names_made_ = 0;
};

}  // namespace epl::props::fitting
