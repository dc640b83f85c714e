#include "syntax/derived_forms.h"

#include "syntax/checker.h"
#include "syntax/walk.h"

namespace epl::syntax {

using namespace ast;

void check(const Program& program, const DerivedForms& forms) { Checker({}, &forms).program(program); }

// A name that the file does not hold anywhere can hide no name of the user's, not even an undeclared one.
Name ForLoopWriter::fresh_name(std::string_view stem) {
  if (written_.empty()) {
    for (const Token& token : tokens_) written_.insert(token.text);
  }
  for (;;) {
    const std::string name = std::string(stem) + std::to_string(++names_tried_);
    if (!written_.contains(name)) return Name(*forms_.made_up_names.insert(name).first);
  }
}

// A literal stays as it is. Any other limit is stored in a new variable of `block`.
Expr ForLoopWriter::evaluated_once(Expr limit, std::string_view stem, Position at, Block& block) {
  forms_.ints.emplace(limit.at.offset, "a limit of 'for'");
  if (is<Literal>(limit.node)) return limit;
  const Name name = fresh_name(stem);
  const Place place{Named{name}, at};
  block.declarations.push_back({Variables{{{name, at}}, TypeExpr{BaseType::integer, at}}});
  block.commands.push_back({Assign{place, std::move(limit)}, at});
  return {Read{place}, at};
}

// for V := E1 to E2 do C end  =  begin var first, last: int;
//                                  first := E1; last := E2;
//                                  if first <= last then
//                                    V := first;
//                                    while V <= last do C; exit when V >= last; V := V + 1 end
//                                  end
//                                end
// The test comes before the step, so V never passes the limit, and a limit that is the largest int does not overflow.
Command ForLoopWriter::write(ForLoop loop) {
  walk(loop.variable, [](const Expr& part) {
    if (!is<Call>(part.node)) return;
    throw InputError("the variable of 'for' is looked up at each step, so it cannot hold a call", part.at);
  });
  const Position at = loop.at;
  const bool up = loop.direction == ForLoop::Direction::up;
  const BinaryOp not_past = up ? BinaryOp::less_equal : BinaryOp::greater_equal;
  const BinaryOp reaches = up ? BinaryOp::greater_equal : BinaryOp::less_equal;
  const BinaryOp step = up ? BinaryOp::add : BinaryOp::subtract;
  const auto apply = [&](const Expr& left, BinaryOp op, const Expr& right) {
    return Expr{Binary{op, left, right}, at};
  };

  Block block;
  const Expr first = evaluated_once(std::move(loop.first), "first", at, block);
  const Expr last = evaluated_once(std::move(loop.last), "last", at, block);
  const Expr value{Read{loop.variable}, loop.variable_at};
  forms_.ints.emplace(loop.variable_at.offset, "the variable of 'for'");

  loop.body.push_back({Exit{apply(value, reaches, last)}, at});
  loop.body.push_back({Assign{loop.variable, apply(value, step, {Literal{std::int64_t{1}}, at})}, at});
  If unless_empty{apply(first, not_past, last)};
  unless_empty.then_part.push_back({Assign{loop.variable, first}, loop.variable_at});
  unless_empty.then_part.push_back({While{apply(value, not_past, last), std::move(loop.body)}, at});
  if (block.declarations.empty()) return {std::move(unless_empty), at};
  block.commands.push_back({std::move(unless_empty), at});
  return {Begin{std::move(block)}, at};
}

}  // namespace epl::syntax
