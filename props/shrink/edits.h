// The ways to make a case smaller. An edit need not keep the program well-typed: candidates.h weeds out those that do
// not. That keeps each edit short.
#pragma once

#include <span>
#include <vector>

#include "props/shrink/shrink.h"
#include "syntax/rewrite.h"

namespace epl::props::edits {

/// A copy of a case, of which a pass makes the n-th of its edits.
class Draft : public Case {
 public:
  Draft(Case original, std::size_t edit) : Case(std::move(original)), to_skip_(edit) {}

  /// A pass asks this at each edit that it could make, and makes the one for which it is true.
  bool chosen() { return to_skip_-- == 0; }

 private:
  std::size_t to_skip_;
};

/// False if the pass has no more edits.
using Pass = bool (*)(Draft& draft);

/// Replaces the node, and says that an edit has been made.
template <class Node>
bool becomes(Node& node, Node replacement) {
  ast::replace(node, std::move(replacement));
  return true;
}

// commands.cpp
bool remove_commands(Draft& draft);
bool flatten(Draft& draft);
bool open_blocks(Draft& draft);
bool simplify_commands(Draft& draft);
bool propagate_assignments(Draft& draft);

// declarations.cpp
bool remove_unused(Draft& draft);
bool remove_declarations(Draft& draft);
bool inline_definitions(Draft& draft);
bool hoist_declarations(Draft& draft);
bool merge_variables(Draft& draft);
bool shrink_header(Draft& draft);

// routines.cpp
bool inline_calls(Draft& draft);
bool simplify_headings(Draft& draft);
bool call_directly(Draft& draft);

// values.cpp
bool simplify_expressions(Draft& draft);
bool simplify_places(Draft& draft);
bool shrink_numbers(Draft& draft);
bool shorten_texts(Draft& draft);
bool shrink_input(Draft& draft);

// types.cpp
bool unwrap_types(Draft& draft);
bool narrow_records(Draft& draft);
bool narrow_bounds(Draft& draft);

// names.cpp
/// The names that could be assigned: those of variables and parameters.
std::vector<Name> variable_names(const ast::Program& program);
/// Gives each variable and routine a name that nothing else has, so that none hides another. The meaning stays.
void rename_apart(ast::Program& program);
void shorten_names(ast::Program& program);

}  // namespace epl::props::edits
