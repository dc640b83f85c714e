// The steps that rewrite a tree into what a dialect can say. Each takes a program with unique names (symbols.h), keeps
// its meaning, and does nothing where the dialect already has the construct. What none can remove, the printer refuses.
#pragma once

#include "syntax/dialects/usage.h"

namespace epl::forms {

/// All the steps for `spell`, in their order.
void lower(ast::Program& program, const Dialect& dialect);

/// Rewrites any program so that the dialect gives it EPL's meaning: first values, the order of evaluation, `and` and
/// `or`, variants and rounding. `lower` comes after it.
void keep_meaning(ast::Program& program, const Dialect& dialect, Booleans booleans);

// declarations.cpp

/// Moves the declarations of inner blocks to their routine. C keeps the variables where they are.
void hoist_blocks(ast::Program& program, const Dialect& dialect);
/// Moves all constants and types to the main program.
void hoist_types(ast::Program& program);
/// Puts its value for each constant that the dialect cannot declare.
void inline_constants(ast::Program& program, const Dialect& dialect);
void drop_unused_variables(ast::Program& program, const Dialect& dialect);

// types.cpp

/// Whether it only gives a second name to a type.
bool is_alias(const ast::TypeDecl& declared);
void inline_aliases(ast::Program& program, const Dialect& dialect);
/// Gives each record a declaration of its own, so that its type can be written twice. Gives the new names.
NameSet name_records(ast::Program& program, const Dialect& dialect);
/// Refuses a `var` argument or a pointer whose kind of int is not the wanted one. EPL sees no difference there.
void check_kinds_of_int(const ast::Program& program, const Dialect& dialect);
/// Wraps a record around each target of a pointer that the language cannot point to.
void box_targets(ast::Program& program, const Dialect& dialect);
/// In Pascal and Oberon two types are the same only if they have one name, and a heading takes only names.
void name_types(ast::Program& program, const Dialect& dialect);
/// Writes those of `records` in place again that turned out to need no name, and orders the declarations.
void settle_types(ast::Program& program, const Dialect& dialect, const NameSet& records);

// routines.cpp

/// Moves inner routines to the main program. They get what they used of outer variables as `var` parameters.
void lift_routines(ast::Program& program, const Dialect& dialect);
/// Puts each routine behind those that it calls.
void order_routines(ast::Program& program, const Dialect& dialect);
/// The routines of the block that an earlier one calls.
std::vector<const ast::Routine*> called_early(const ast::Block& block);

// commands.cpp

/// Leaves one item in a `put`, or an int and its line break; one target in a `get`; and no `exit when`.
void split_commands(ast::Program& program, const Dialect& dialect);
void lower_repeat(ast::Program& program, const Dialect& dialect);
void lower_else(ast::Program& program, const Dialect& dialect);
/// Leaves `skip` only as the whole of a body.
void lower_skip(ast::Program& program, const Dialect& dialect);

// jumps.cpp

/// Replaces `exit`, `return` and an early `result` by branches and flags.
void lower_jumps(ast::Program& program, const Dialect& dialect);
/// The commands after which a routine with this body does nothing more.
std::unordered_set<const ast::Command*> last_commands(const ast::Commands& body);

// values.cpp

/// Holds each bool as the int 0 or 1.
void lower_bools(ast::Program& program, const Dialect& dialect);
/// Makes arrays start at 0, and replaces `high`. In C an open array comes with its last index.
void lower_arrays(ast::Program& program, const Dialect& dialect);

// sequencing.cpp

/// Computes `?:`, `and`, `or`, `not` and `mod` by commands.
void lower_operators(ast::Program& program, const Dialect& dialect);
/// The same, and it puts into temporaries what must be evaluated in EPL's order, with these Booleans.
void fix_order(ast::Program& program, const Dialect& dialect, Booleans booleans);

/// Whether C declares this variable of the main program outside `main`, where it starts as zero.
bool is_file_level(const Name& variable, const Usage& symbols);

}  // namespace epl::forms
