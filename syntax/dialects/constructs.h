// The things that one compiler takes and another refuses. docs/forms.md describes each.
#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "syntax/ast.h"

namespace epl::forms {

/// Each dialect has int variables, assignment, a sequence of commands, and a way to print an int.
enum class Construct : std::uint8_t {
  // Operators, in the order of ast::BinaryOp.
  add,
  subtract,
  multiply,
  divide,
  modulo,
  less,
  less_equal,
  greater,
  greater_equal,
  equal,
  not_equal,
  logical_and,
  logical_or,
  logical_not,
  sign,         ///< `-x` at the start of an expression; without it, `0 - x`
  inner_sign,   ///< `a * -b`; without it, `a * (-b)`
  conditional,  ///< `c ? a : b`
  least_int,    ///< -32768 and its like; without it, the ints reach as far down as up

  // Commands
  if_then,
  else_part,
  while_loop,
  repeat_loop,   ///< `repeat`, or C's `do`
  exit_loop,     ///< `break`, or Oberon's `LOOP` and `EXIT`
  early_return,  ///< leaving a routine before its end
  go_to,         ///< stands in for the two above
  empty_bodies,  ///< a body with no command in it
  bare_bodies,   ///< `if c then x := 1`, with no `begin` or brace
  bare_blocks,   ///< the same for the body of a PL/0 procedure or program
  grouping,      ///< a `begin` or brace that is not needed
  input,
  input_parts,         ///< without it, only a whole variable is read
  output_expressions,  ///< without it, only a variable is printed
  texts,               ///< any output but an int and its line break

  // Declarations
  constants,
  negative_constants,
  named_types,
  type_aliases,       ///< a second name for a type, as in `t = integer`
  declaration_lists,  ///< `int a, b;`
  unused_variables,
  block_variables,  ///< declared in an inner block
  procedures,
  functions,
  parameters,
  var_parameters,    ///< of a scalar or a record; a pointer in C
  array_parameters,  ///< an array as a `var` parameter
  open_arrays,
  globals,       ///< a routine uses a variable of the main program
  locals,        ///< a routine declares a variable
  local_arrays,  ///< a routine declares an array or a record
  local_types,   ///< a routine declares a constant or a type
  nesting,       ///< a routine within a routine
  outer_locals,  ///< it uses a variable of the routine around it
  recursion,
  forward_calls,  ///< a call stands before the routine that it calls
  hiding,         ///< two declarations have one name
  digits_in_names,
  underscores,
  case_sensitive_names,  ///< `a` and `A` are two names

  // Data
  bools,            ///< Boolean variables and constants, and a condition as a value
  bool_comparison,  ///< `=` between two of them
  reals,            ///< IEEE doubles
  arrays,
  lower_bounds,   ///< other than 0
  nested_arrays,  ///< an array of arrays
  records,
  nested_records,  ///< a record in an array, or an array or a record in a record
  pointers,
  dispose,

  // Kinds of int; see int_types.h.
  int8,
  uint8,
  int16,
  uint16,
  unsigned_int,
  wide_int,
  unsigned_wide_int,
  subranges,

  // Idioms; see idioms.h.
  for_up,
  for_down,
  for_step,
  case_of,
  case_else,  ///< `else`, `otherwise` or `default` in it
  elsif,
  odd,
  abs,
  maxint,
  increment,            ///< `x++`, `INC(x)`
  compound_assignment,  ///< `x += e`, `INC(x, e)`
  with,
  array_copy,
  record_copy,
  index_lists,  ///< `a[i, j]`
  comparison_as_int,
  int_as_condition,
  shift,
  mask,
  pointer_walk,
  initialisers,         ///< `int x = 3;` in a function
  global_initialisers,  ///< the same outside
};
inline constexpr std::size_t construct_count = static_cast<std::size_t>(Construct::global_initialisers) + 1;

constexpr Construct construct_of(ast::BinaryOp op) { return static_cast<Construct>(op); }
static_assert(construct_of(ast::BinaryOp::logical_or) == Construct::logical_or);

class Constructs {
 public:
  Constructs() = default;
  Constructs(std::initializer_list<Construct> constructs) {
    for (const Construct construct : constructs) add(construct);
  }
  /// From `first` to `last` in the order of the enum, both included.
  static Constructs between(Construct first, Construct last);

  void add(Construct construct) { bits_.set(static_cast<std::size_t>(construct)); }
  void remove(Construct construct) { bits_.reset(static_cast<std::size_t>(construct)); }
  [[nodiscard]] bool has(Construct construct) const { return bits_.test(static_cast<std::size_t>(construct)); }
  [[nodiscard]] bool empty() const { return bits_.none(); }
  [[nodiscard]] bool within(Constructs other) const { return (*this - other).empty(); }
  /// In the order of the enum.
  [[nodiscard]] std::vector<Construct> list() const;

  Constructs operator|(Constructs other) const { return of(bits_ | other.bits_); }
  Constructs operator&(Constructs other) const { return of(bits_ & other.bits_); }
  Constructs operator-(Constructs other) const { return of(bits_ & ~other.bits_); }
  bool operator==(const Constructs&) const = default;

 private:
  static Constructs of(std::bitset<construct_count> bits) {
    Constructs made;
    made.bits_ = bits;
    return made;
  }
  std::bitset<construct_count> bits_;
};

/// As a dialect file spells it.
std::string_view name_of(Construct construct);
/// Throws InputError.
Construct construct_named(std::string_view name);

}  // namespace epl::forms
