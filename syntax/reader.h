#pragma once

#include <string_view>
#include <vector>

#include "support/source.h"
#include "syntax/ast.h"

namespace epl::syntax {

/// The deepest tree that is read. A chain of operators counts one level for each.
inline constexpr std::size_t nesting_limit = 2000;

struct Parsed {
  ast::Program program;
  std::vector<Diagnostic> warnings;
};

/// Reads a program in the closed or the layout notation. Throws InputError.
Parsed parse(std::string_view text);

}  // namespace epl::syntax
