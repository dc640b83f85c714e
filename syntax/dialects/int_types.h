// Narrow, wide and unsigned ints, and subranges. In the tree each is a type name for `int` with an agreed name:
//
//     type uint8 = int; var c: uint8;        is C's        unsigned char c;
//
// The reference computes with mathematical values. So the text means the same as the tree only while each value fits
// the type in which the other language holds it, and `IntRanges` says what that takes.
#pragma once

#include <optional>
#include <vector>

#include "syntax/dialects/dialect.h"
#include "syntax/node_map.h"

namespace epl::forms {

/// | | C | Pascal | Oberon |
/// | int8, uint8 | signed char, unsigned char | shortint, byte | SHORTINT, BYTE |
/// | int16, uint16 | short, unsigned short | smallint, word | |
/// | unsigned_int | unsigned | | |
/// | wide, unsigned_wide | long, unsigned long | longint or int64 | LONGINT |
enum class IntType : std::uint8_t { plain, int8, uint8, int16, uint16, unsigned_int, wide, unsigned_wide };

/// Those that the dialect has, but for `plain`.
std::vector<IntType> int_types_of(const Dialect& dialect);
/// Not for `plain`.
Construct construct_of(IntType type);
/// An unsigned type of 64 bits ends at the largest signed value, as the reference has no larger one.
IntRange range_of(IntType type, const Dialect& dialect);

/// `int8`, `uint8`, `int16`, `uint16`, `uint`, `long` and `ulong`. Not for `plain`.
Name type_name_of(IntType type);
/// `range_m3_9` for -3..9.
Name subrange_name(IntRange range);
/// `type NAME = int`, which the program must have for each agreed name that it uses.
ast::Declaration int_declaration(const Name& name);

std::optional<IntType> int_type_named(const Name& name);
std::optional<IntRange> subrange_named(const Name& name);
/// The values of the type with this agreed name. Nothing for another name, and for a type that the dialect does not
/// have, which is then a plain int.
std::optional<IntRange> range_named(const Name& name, const Dialect& dialect);

/// It is about the nodes of a program that meets the context conditions, and that stays where it is, unchanged.
class IntRanges {
 public:
  IntRanges(const ast::Program& program, const Dialect& dialect);

  /// The range of the type in which the language computes this expression. Null unless it is an int.
  [[nodiscard]] const IntRange* computed(const ast::Expr& expr) const { return part(expr, &Values::computed); }

  /// The values that this expression may have where it stands. That is `computed`, less what would not survive the use
  /// that is made of it: the conversion for an operator, an assignment, an argument, a result or output; a sign that
  /// `div`, `mod`, a shift or a mask leaves open. If each int that a run evaluates is allowed, the text means what the
  /// tree means. Null unless it is an int.
  [[nodiscard]] const IntRange* allowed(const ast::Expr& expr) const { return part(expr, &Values::allowed); }

  /// The values that this place can hold. `get` reads only plain ints. Null unless it is an int.
  [[nodiscard]] const IntRange* stored(const ast::Place& place) const { return stored_.find(&place); }

 private:
  struct Values {
    IntRange computed;
    IntRange allowed;
  };

  [[nodiscard]] const IntRange* part(const ast::Expr& expr, IntRange Values::*which) const {
    const Values* found = values_.find(&expr);
    return found != nullptr ? &(found->*which) : nullptr;
  }

  NodeMap<ast::Expr, Values> values_;
  NodeMap<ast::Place, IntRange> stored_;
};

}  // namespace epl::forms
