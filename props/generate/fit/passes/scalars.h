// Passes that keep a program's meaning: they show its values as ints, and set its variables before they are read.
// They serve generated programs and users' programs alike, so they do not count on unique names.
#pragma once

#include <functional>

#include "props/generate/fit/kit/nodes.h"

namespace epl::props::fitting {

/// Commands that put a scalar as an int. None for a bool or a pointer if the dialect has no `if`.
ast::Commands shown(ast::Expr value, const syntax::Type& type, const forms::Dialect& dialect);

/// Leaves out texts, and gives each other item a `put` and a line of its own.
void put_only_ints(ast::Program& program, const forms::Dialect& dialect);

/// Makes the header's variables the first ones of the main block, and gives their names.
std::vector<Name> drop_header(ast::Program& program);

using ForScalar = std::function<ast::Commands(const ast::Place& place, const syntax::Type& type)>;
/// The counter for a loop within that many others. Without one, the elements are named one by one.
using CounterAt = std::function<std::optional<Name>(std::size_t depth)>;

/// What `each` gives for every scalar that the place holds. A variant's fields are behind a test of its tag.
ast::Commands for_scalars(const ast::Place& place, const syntax::Type& type, const ForScalar& each,
                          const CounterAt& counter_at, std::size_t depth = 0);

bool can_count(const forms::Dialect& dialect);

struct FirstValuePlan {
  ForScalar set;
  std::function<Name()> fresh_counter;
  /// Those for which it holds are left as they start.
  std::function<bool(const Name& variable)> leaves;
};
/// Sets each variable of the program and of its routines that may be read before it is assigned, each new cell, and
/// the fields of each newly selected variant.
void set_first_values(ast::Program& program, const forms::Dialect& dialect, const FirstValuePlan& plan);

/// Whether the program may count on its variables to start at zero.
bool starts_at_zero(const ast::Program& program, const forms::Dialect& dialect);

}  // namespace epl::props::fitting
