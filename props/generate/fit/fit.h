// From a generated tree to a program for somebody else's compiler: one that its dialect can say, that holds nothing
// which the dialect leaves open, and that is rich in what compilers get wrong.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/ast.h"
#include "syntax/dialects/dialect.h"

namespace epl::props {

/// A tree with no header, which shows nothing but ints, each by `put E, newline`.
struct DialectProgram {
  ast::Program program;
  /// At least one, with an int on each line. A program that reads nothing has just the empty one.
  std::vector<std::string> standard_inputs;
  /// The names of the idioms and policies that were chosen for it.
  std::vector<std::string_view> choices{};
  /// Why each earlier attempt was dropped for a smaller one. Mostly there is none.
  std::vector<std::string> setbacks{};
};

/// The result is expressible, and defined on each of its inputs. The same arguments give the same on every toolchain.
/// The tree must meet the context conditions, and should come from `language_of(dialect)`.
/// Throws InputError, with the cause, if the dialect has no room for even the smallest program.
///
/// With a `focus` the program is one idiom and nothing else, so no other fault can hide its own. Consecutive numbers
/// take the idioms in turn.
DialectProgram fit(const ast::Program& generated, const forms::Dialect& dialect, std::uint64_t seed,
                   std::optional<std::uint64_t> focus = std::nullopt);

/// Generates a tree of about `size` commands, and fits it.
DialectProgram dialect_program(const forms::Dialect& dialect, std::uint64_t seed, int size);

/// A dialect program, changed as little as will let a narrower dialect say it; nothing if no such change does. A large
/// literal is computed from small ones, and an operator gives way to an equivalent or else to a neighbour. A call or a
/// variable that there may not be is cut out. Nothing is repaired, so the result may be undefined.
std::optional<ast::Program> conform(const ast::Program& program, const forms::Dialect& dialect);

/// All that `DialectProgram::choices` may hold.
std::vector<std::string_view> choice_names();

}  // namespace epl::props
