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

/// Consecutive numbers take the idioms, or the ways to run into an error, in turn.
struct Aim {
  /// The program is this idiom and nothing else, so no other fault can hide its own.
  std::optional<std::uint64_t> idiom{};
  /// It ends with a runtime error, if the dialect traps any.
  std::optional<std::uint64_t> trap{};
  /// It is long, and nearly all operators. That takes the place of an idiom.
  bool is_dense = false;
};
/// So many turns come to each way that a dialect has.
inline constexpr std::uint64_t kinds_of_trap = 8;

/// A first guess at the weight that the capacities allow.
std::size_t room_in(const Capacities& capacities);

/// The result is expressible, and defined on each of its inputs. The same arguments give the same on every toolchain.
/// The tree must meet the context conditions, and should come from `language_of(dialect)`.
/// Throws InputError, with the cause, if the dialect has no room for even the smallest program.
DialectProgram fit(const ast::Program& generated, const forms::Dialect& dialect, std::uint64_t seed,
                   const Aim& aim = {});

/// Generates a tree of about `size` commands, and fits it. One in ten ends in a trap.
DialectProgram dialect_program(const forms::Dialect& dialect, std::uint64_t seed, int size);

/// A dialect program, changed as little as will let a narrower dialect say it; nothing if no such change does. A large
/// literal is computed from small ones, and an operator gives way to an equivalent or else to a neighbour. A call or a
/// variable that there may not be is cut out. Nothing is repaired, so the result may be undefined.
std::optional<ast::Program> conform(const ast::Program& program, const forms::Dialect& dialect);

/// All that `DialectProgram::choices` may hold.
std::vector<std::string_view> choice_names();

}  // namespace epl::props
