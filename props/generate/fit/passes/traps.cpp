// A runtime error on purpose, where the dialect says that it is trapped.
#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/passes/passes.h"

namespace epl::props::fitting {

using namespace ast;

// The error comes last, so that all else is still tested. Each takes the one shape in which a trap is sure.
void end_in_a_trap(Workshop& shop, std::uint64_t turn) {
  struct Trap {
    ErrorKind error;
    bool by_remainder = false;
    bool is_below = false;
    bool writes = false;
  };
  std::vector<Trap> traps;
  const auto consider = [&](Trap trap, bool is_possible) {
    if (is_possible && shop.dialect.trapped.has(trap.error)) traps.push_back(trap);
  };
  consider({ErrorKind::division}, shop.has(Construct::divide));
  consider({.error = ErrorKind::division, .by_remainder = true}, shop.has(Construct::modulo));
  for (const bool writes : {false, true}) {
    for (const bool is_below : {false, true})
      consider({.error = ErrorKind::bounds, .is_below = is_below, .writes = writes}, shop.has(Construct::arrays));
  }
  consider({ErrorKind::nil}, shop.has(Construct::pointers) && shop.has(Construct::records));
  consider({ErrorKind::overflow}, shop.has(Construct::add) && shop.literals.max >= shop.ints.max &&
                                      forms::language_of(shop.dialect).ints.max == shop.ints.max);
  if (traps.empty()) return;
  const auto [error, by_remainder, is_below, writes] = traps[turn % traps.size()];
  Block& main = shop.program.block;
  const Name culprit = shop.fresh('t');
  const auto first = [&](Expr value, TypeExpr type) {
    declare(main, {variable(culprit, std::move(type))});
    main.commands.push_back(set(culprit, std::move(value)));
  };
  if (error == ErrorKind::division) {
    first(number(0), int_type());
    const BinaryOp op = by_remainder ? BinaryOp::modulo : BinaryOp::divide;
    main.commands.push_back(put_line(calc({number(shop.random.between(2, 9)), op, read(culprit)})));
  } else if (error == ErrorKind::overflow) {
    first(number(shop.ints.max), int_type());
    main.commands.push_back(set(culprit, plus(read(culprit), 1)));
    main.commands.push_back(put_line(read(culprit)));
  } else if (error == ErrorKind::nil) {
    const Name content("fa");
    first({Nil{}}, {PointerTo{TypeExpr{RecordOf{{variable(content, int_type())}}}}});
    main.commands.push_back(put_line(read(field(pointee(named(culprit)), content))));
  } else {
    const Name array = shop.fresh('a');
    const std::int64_t lower = shop.has(Construct::lower_bounds) ? shop.random.between(0, 2) : 0;
    const std::int64_t upper = lower + shop.random.between(1, 4);
    declare(main, {variable(array, array_of(lower, upper, int_type()))});
    main.commands.push_back(assign(element(named(array), number(lower)), number(1)));
    first(number(shop.literals.holds(lower - 1) && is_below ? lower - 1 : upper + 1), int_type());
    const Place outside = element(named(array), read(culprit));
    main.commands.push_back(writes ? assign(outside, number(1)) : put_line(read(outside)));
    main.commands.push_back(put_line(read(element(named(array), number(lower)))));
  }
}

}  // namespace epl::props::fitting
