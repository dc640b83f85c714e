// An idiom is a shape of EPL's tree that another language has its own way to write. `make_…` builds the shape, and
// `match_…` knows it again. A match succeeds only if the dialect has the construct, and if its spelling means just what
// the shape means. A shape that does not match is printed plainly, so it is never wrong to make one.
//
// The matches take a program with unique names (symbols.h). `constructs_of` tells for any program which of them
// matched. No part that a shape repeats may hold a call.
//
// Some idioms need no maker: `elsif` is an `if` alone in an `else`, `maxint` is the largest int, `a[i, j]` is
// `a[i][j]`, and an initialiser is `x := literal` among the first commands of the block that declares x.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "syntax/dialects/usage.h"
#include "syntax/types.h"

namespace epl::forms {

/// `i := first; while i <= last do body; i := i + step end`, or with `>=` and `-` for a negative step.
///
/// Pascal and Oberon ask more than C: i is a plain int variable of this very routine that no other mentions, the body
/// changes neither i nor what `last` reads, and i is set again before it is next read.
ast::Commands make_for(const Name& counter, ast::Expr first, ast::Expr last, std::int64_t step, ast::Commands body);
struct ForLoop {
  const ast::Assign* start;
  const ast::While* loop;  ///< the last command of its body is the step
  const ast::Expr* last;
  std::int64_t step;
  /// Without the step.
  [[nodiscard]] std::span<const ast::Command> body() const {
    return std::span(loop->body).first(loop->body.size() - 1);
  }
  [[nodiscard]] const Name& counter() const { return root_of(start->target); }
};
/// About `list[at]` and the next command. `whole` is the body of the routine `owner`, and `list` is a part of it.
std::optional<ForLoop> match_for(std::span<const ast::Command> list, std::size_t at, const ast::Commands& whole,
                                 const Name& owner, const Usage& symbols);

/// A `for` from `first` up to `last`, alone in a `begin`. The body uses the counter only as the index of one array
/// variable of scalars, and the counter is set again before it is next read. C walks a pointer over the array.
ast::Command make_pointer_walk(const Name& counter, std::int64_t first, std::int64_t last, ast::Commands body);
struct PointerWalk {
  ForLoop loop;
  const ast::Place* element;  ///< one use of the array; all are equal
  IntRange indices;
};
std::optional<PointerWalk> match_pointer_walk(const ast::Command& command, const ast::Commands& whole,
                                              const Name& owner, const Usage& symbols);

/// `if s = 1 or s = 2 then … else if s = 5 then … else otherwise end end`, with at least two arms and no label twice.
/// Outside C the labels are 0 to 255. Where `case` has no `else`, the printer tests for the labels first, unless the
/// selector is `E mod n`, never negative, and the labels are all its values.
struct CaseArm {
  std::vector<std::int64_t> labels;
  ast::Commands body;
};
ast::Command make_case(const ast::Expr& selector, std::vector<CaseArm> arms, ast::Commands otherwise = {});
struct Case {
  struct Arm {
    std::vector<std::int64_t> labels;
    const ast::Commands* body;
  };
  const ast::Expr* selector;
  std::vector<Arm> arms;
  const ast::Commands* otherwise;  ///< may be empty
  bool is_total;                   ///< some label always fits
};
std::optional<Case> match_case(const ast::If& branch, const Symbols& symbols);

/// Oberon-07 defines `FOR`, `INC` and `DEC` for `INTEGER`, and not for `BYTE`.
inline bool is_oberon_byte(const ast::Expr& value, const Symbols& symbols) {
  return symbols.dialect().form == Form::oberon && symbols.int_type(value) == IntType::uint8;
}

/// `v := v op amount`. Adding or subtracting 1 is an increment. Only C has the other three operators.
ast::Command make_update(const ast::Place& target, ast::BinaryOp op, ast::Expr amount);
struct Update {
  ast::BinaryOp op;
  const ast::Expr* amount;  ///< null for an increment
};
std::optional<Update> match_update(const ast::Assign& assign, const Symbols& symbols);

/// A `begin` with no declarations, whose first command assigns a field of a record. That record is a variable, or a
/// part of one with constant indices.
ast::Command make_with(ast::Commands body);
/// The record.
const ast::Place* match_with(const ast::Command& command, const Symbols& symbols);

/// A `begin` that assigns each scalar of an array or a record, in order. The indices and pointers on the way to the two
/// places are constants or plain variables. The type has no variants, and no computed or open bounds.
ast::Command make_copy(const ast::Place& target, const ast::Place& source, const syntax::Type& type);
struct Copy {
  const ast::Place* target;
  const ast::Place* source;
  Construct construct;
};
std::optional<Copy> match_copy(const ast::Command& command, const Symbols& symbols);

// The matches of expressions give the operand, or null.

/// `x mod 2 <> 0`. It needs no `mod` in the dialect, and x may be negative.
ast::Expr make_odd(ast::Expr operand);
const ast::Expr* match_odd(const ast::Expr& expr, const Symbols& symbols);

/// `(x < 0 ? -x : x)`. It needs no `?:` in the dialect.
ast::Expr make_abs(const ast::Expr& operand);
const ast::Expr* match_abs(const ast::Expr& expr, const Symbols& symbols);

/// `(c ? 1 : 0)`, which is `c` in C, and `ord(c)` in Pascal and Oberon. It needs no `?:` in the dialect.
ast::Expr make_comparison_as_int(ast::Expr condition);
const ast::Expr* match_comparison_as_int(const ast::Expr& expr, const Symbols& symbols);

/// `x <> 0`, which is `x` where C wants a condition. So is `p <> nil`; and with `=` they are `!x` and `!p`.
ast::Expr make_int_as_condition(ast::Expr operand);
const ast::Expr* match_int_as_condition(const ast::Expr& expr, const Symbols& symbols);

/// `x * (2 * 4)`, `x / (2 * 4)` and `x mod (2 * 4)` are `x << 3`, `x >> 3` and `x & 7`. The odd way to write 8 leaves
/// `x / 8` to be tested too. `bits` is 1 to 14. `IntRanges::allowed` keeps x from being negative.
ast::Expr make_bit_operation(ast::Expr operand, ast::BinaryOp op, int bits);
struct BitOperation {
  const ast::Expr* operand;
  ast::BinaryOp op;
  int bits;
};
std::optional<BitOperation> match_bit_operation(const ast::Expr& expr, const Symbols& symbols);

}  // namespace epl::forms
