// The way into syntax/, the folder that knows what a program is, and nothing of what it means:
//
//   text ── reader.h ──▶ tree (ast.h) ── analysis.h ──▶ names and types, or an error
//                          └── printer.h, json/, csc488/, pascal/ ──▶ text
//
// The reference and the translators both start from this tree, and it is all that they share.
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

/// Reads a program in the closed or the layout notation. Throws InputError. A program with `for` or `div` is also
/// held to the context conditions here, as the tree that comes back no longer shows what these demand.
Parsed parse(std::string_view text);

}  // namespace epl::syntax
