// Idioms about operators and literals.
#include "props/generate/fit/idioms/idioms.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting::idioms {
namespace {

using namespace ast;
using enum BinaryOp;

/// `a op b op c …`, grouped as precedence says, so that it is written without parentheses. The operands fall, which
/// lets a wrong grouping of `/` show.
Expr flat_chain(Site& site, const std::vector<BinaryOp>& ops) {
  std::optional<Expr> sum;
  BinaryOp pending = add;
  Expr term = site.known(site.random.between(40, 99));
  if (site.shop.has(Construct::sign) && site.random.percent(15)) term = unary(UnaryOp::negate, std::move(term));
  const auto close = [&] { return sum ? calc({std::move(*sum), pending, std::move(term)}) : std::move(term); };
  for (std::size_t i = 0; i < ops.size(); ++i) {
    Expr next = site.known(i == 0 ? site.random.between(5, 9) : site.random.between(2, 4));
    if (ops[i] >= multiply) {
      term = calc({std::move(term), ops[i], std::move(next)});
    } else {
      sum = close();
      pending = ops[i];
      term = std::move(next);
    }
  }
  return close();
}

/// Each left operand waits in a register while the right one is computed.
Expr comb(Site& site, std::int64_t teeth) {
  if (teeth == 0) return site.operand();
  return calc({calc({site.operand(), site.random.one_of({add, subtract, multiply}), site.operand()}),
               site.random.one_of({add, subtract}), comb(site, teeth - 1)});
}

Expr full_tree(Site& site, int depth) {
  if (depth == 0) return site.operand();
  return calc({full_tree(site, depth - 1), site.random.one_of({add, subtract, subtract, multiply}),
               full_tree(site, depth - 1)});
}

Name any_int(Site& site) {
  IntKind kind = site.int_kind();
  const std::int64_t value = site.telling_value(kind.range);
  return site.holding(value, std::move(kind.type));
}

void bit_operations(Site& site, std::initializer_list<BinaryOp> ops) {
  for (int count = 3; count > 0; --count) {
    IntKind kind = site.int_kind();
    const BinaryOp op = site.random.pick(ops);
    const auto bits = static_cast<int>(site.random.one_of({1, 2, 3, 4, 7, 8, 8, 9, 12, 14}));
    const std::int64_t most = op == multiply ? std::max(site.shop.ints.max, kind.range.max) >> bits : kind.range.max;
    const std::int64_t value = site.telling_value(common(kind.range, {0, most}));
    site.show(forms::make_bit_operation(read(site.holding(value, std::move(kind.type))), op, bits));
  }
}

}  // namespace

void operator_chains(Site& site) {
  for (std::int64_t count = site.random.between(2, 4); count > 0; --count) {
    std::vector<BinaryOp> ops{site.arithmetic(), site.arithmetic()};
    if (site.random.percent(35)) ops.assign(2, site.random.one_of({subtract, divide}));
    while (ops.size() < 5 && site.random.percent(25)) ops.push_back(site.arithmetic());
    Expr chain = flat_chain(site, ops);
    site.show(site.random.percent(20)
                  ? calc({site.known(site.random.between(50, 99)), site.arithmetic(), std::move(chain)})
                  : std::move(chain));
  }
}

void wide_literals(Site& site) {
  for (int count = 3; count > 0; --count) {
    const IntRange range = site.random.percent(80) ? site.shop.ints : site.shop.literals;
    const std::int64_t value = site.random.percent(50) ? site.shop.edge_in(range) : site.shop.any_in(range);
    if (site.random.percent(50)) {
      site.show(site.known(value));
    } else {
      site.show(calc({site.known(site.telling_value(site.shop.ints)), site.arithmetic(), number(value)}));
    }
  }
}

void signed_division(Site& site) {
  const Dialect& dialect = site.shop.dialect;
  for (int count = 3; count > 0; --count) {
    const BinaryOp op = site.shop.has(modulo) && site.random.percent(50) ? modulo : divide;
    const forms::NegativeOperands defined = op == divide ? dialect.negative_divide : dialect.negative_modulo;
    const std::int64_t dividend =
        site.random.percent(60) ? site.random.between(1, 99) : site.telling_value({1, site.shop.ints.max});
    const std::int64_t divisor = site.random.one_of({2, 2, 3, 4, 5, 7, 8, 10, 16, 256});
    site.show(calc({site.known(defined.dividend && site.random.percent(70) ? -dividend : dividend), op,
                    site.known(defined.divisor && site.random.percent(30) ? -divisor : divisor)}));
  }
}

// Neighbours tell `<` from `<=`. Values far apart catch a comparison that subtracts, or looks at one byte.
void comparisons(Site& site) {
  const IntRange ints = common(site.shop.ints, site.shop.literals);
  const std::int64_t middle = site.telling_value({ints.min + 2, ints.max - 2});
  if (site.shop.has(Construct::while_loop) && site.random.percent(60)) {
    return site.add(site.rounds(middle - 1, middle + 1, [&](const Expr& index) {
      Commands tests;
      for (int count = 3; count > 0; --count) {
        Operation test{index, site.comparison(), site.known(middle)};
        if (site.random.percent(30)) std::swap(test.left, test.right);
        tests.push_back(site.shown_truth(calc(std::move(test))));
      }
      return tests;
    }));
  }
  const Expr low = read(site.holding(site.random.percent(50) ? ints.min + 1 : middle));
  const Expr high = site.known(site.random.percent(50) ? ints.max : site.shop.edge_in(ints));
  site.add(site.shown_truth(calc({low, site.comparison(), high})));
  site.add(site.shown_truth(calc({high, site.comparison(), low})));
}

void mixed_ints(Site& site) {
  std::vector<Name> names;
  for (std::int64_t count = site.random.between(3, 5); count > 0; --count) names.push_back(any_int(site));
  site.read_only(names);
  const auto two_of_them = [&](BinaryOp op) {
    const std::size_t first = site.random.below(names.size());
    const std::size_t second = (first + 1 + site.random.below(names.size() - 1)) % names.size();
    return calc({read(names[first]), op,
                 site.random.percent(75) ? read(names[second]) : number(site.telling_value(site.shop.ints))});
  };
  for (std::int64_t count = site.random.between(6, 12); count > 0; --count) {
    const std::size_t way = site.random.below(10);
    if (way < 4 && site.shop.has(Construct::if_then)) {
      site.add(site.shown_truth(way < 3 ? two_of_them(site.comparison()) : site.condition(1)));
    } else if (way < 7) {
      site.show(way < 6 ? two_of_them(site.arithmetic()) : site.expression(2));
    } else {
      const Name target = site.random.pick(names);
      site.add(set(target, way == 7 ? site.expression(1) : calc({read(target), site.arithmetic(), site.operand()})));
      site.show(read(target));
    }
  }
}

void deep_expression(Site& site) {
  site.read_only({site.holding(site.random.between(1, 5)), site.holding(site.random.between(2, 9)), site.holding(3)});
  site.show(site.random.percent(70) ? comb(site, site.random.between(4, 11)) : full_tree(site, 4));
}

// A step across 255 or 0 needs a carry into the next byte.
void updates(Site& site) {
  const IntKind kind = site.int_kind();
  Place target = named(Name());
  if (site.shop.has(Construct::arrays) && site.random.percent(40)) {
    const Name array = site.variable(array_of(0, 2, kind.type));
    target = element(named(array), site.known(site.random.between(0, 2)));
  } else {
    target = named(site.variable(kind.type));
  }
  site.add(assign(target, number(site.telling_value(kind.range))));
  for (int count = 3; count > 0; --count) {
    const bool steps = site.random.percent(45);
    const BinaryOp op = steps ? site.random.one_of({add, subtract}) : site.arithmetic();
    site.add(forms::make_update(target, op, steps ? number(1) : site.expression(site.random.percent(30) ? 1 : 0)));
    site.show(read(target));
  }
}

void odd_tests(Site& site) {
  const std::int64_t middle = site.random.percent(70) ? 0 : site.shop.edge_in({0, site.shop.ints.max - 3});
  site.add(site.rounds(std::max(middle - 3, site.shop.literals.min), middle + 1, [&](Expr index) -> Commands {
    if (site.random.percent(40)) index = calc({std::move(index), site.arithmetic(), number(3)});
    return {site.shown_truth(forms::make_odd(std::move(index)))};
  }));
}

void absolute_values(Site& site) {
  site.show(forms::make_abs(read(any_int(site))));
  site.show(forms::make_abs(site.known(-site.telling_value({0, site.shop.ints.max}))));
  site.show(
      calc({site.operand(), site.arithmetic(), forms::make_abs(calc({site.operand(), subtract, site.operand()}))}));
}

void shifts(Site& site) { bit_operations(site, {multiply, divide}); }
void masks(Site& site) { bit_operations(site, {modulo}); }

void comparisons_as_ints(Site& site) {
  site.read_only({any_int(site), any_int(site)});
  const auto truth_value = [&] { return forms::make_comparison_as_int(site.condition(0)); };
  site.show(calc({truth_value(), site.random.one_of({add, subtract, multiply}), truth_value()}));
  site.show(calc({site.operand(), site.random.one_of({add, subtract, multiply}), truth_value()}));
}

// 256 and 65536 are true, though their low bytes are zero.
void ints_as_conditions(Site& site) {
  for (int count = 3; count > 0; --count) {
    IntKind kind = site.int_kind();
    const auto wish = site.random.one_of<std::int64_t>({0, 0, 1, -1, 128, 256, 256, 65'536, std::int64_t{1} << 32U});
    Expr value =
        read(site.holding(common(kind.range, site.shop.literals).holds(wish) ? wish : 2, std::move(kind.type)));
    if (site.random.percent(30)) value = calc({std::move(value), site.arithmetic(), site.operand()});
    site.add(site.shown_truth(site.random.percent(65) ? forms::make_int_as_condition(std::move(value))
                                                      : calc({std::move(value), equal, number(0)})));
  }
}

}  // namespace epl::props::fitting::idioms
