// The values that a program's int expressions and conditions take over its inputs.
#pragma once

#include <span>
#include <string>

#include "syntax/dialects/dialect.h"
#include "syntax/node_map.h"

namespace epl::props::fitting {

struct Profile {
  /// The least and the greatest value of each one that was evaluated. False is 0, and true is 1.
  NodeMap<ast::Expr, IntRange> values;
  /// How many ints the run on each input read.
  std::vector<std::size_t> ints_read;
};

/// A run that stops early, or goes on too long, counts as far as it got.
Profile profile_of(const ast::Program& program, std::span<const std::string> standard_inputs,
                   const forms::Dialect& dialect);

}  // namespace epl::props::fitting
