#include <algorithm>
#include <limits>

#include "props/generate/builder.h"
#include "support/match.h"
#include "syntax/build.h"

namespace epl::props {

using namespace ast;
using Kind = model::Type::Kind;
using G = Generator;
using F = Feature;

Expr Generator::expr(const Type& type, int depth) {
  static constexpr std::array<ExprRule, 11> numbers{{
      {"number.leaf", {}, &G::leaf_rule},
      {"number.sum", {}, &G::sum},
      {"number.product", {}, &G::product},
      {"number.quotient", {F::division}, &G::quotient},
      {"number.remainder", {F::modulo}, &G::remainder},
      {"number.negation", {F::negation}, &G::negation},
      {"number.truncation", {F::trunc}, &G::truncation},
      {"number.high", {F::open_arrays}, &G::high},
      {"number.tag", {F::variants}, &G::tag},
      {"number.conditional", {F::conditional}, &G::conditional},
      {"number.function-call", {F::functions}, &G::function_call},
  }};
  static constexpr std::array<ExprRule, 6> truths{{
      {"truth.leaf", {F::bools}, &G::leaf_rule},
      {"truth.comparison", {}, &G::comparison},
      {"truth.equality", {}, &G::equality},
      {"truth.connective", {F::logic}, &G::connective},
      {"truth.conditional", {F::conditional, F::bools}, &G::conditional},
      {"truth.function-call", {F::functions}, &G::function_call},
  }};
  static constexpr std::array<ExprRule, 3> pointers{{
      {"pointer.leaf", {}, &G::leaf_rule},
      {"pointer.conditional", {F::conditional}, &G::conditional},
      {"pointer.function-call", {F::functions}, &G::function_call},
  }};
  for (int tries = 0; depth > 0 && tries < 2; ++tries) {
    const ExprRule* rule = type.kind == Kind::boolean   ? choose(truths)
                           : type.kind == Kind::pointer ? choose(pointers)
                                                        : choose(numbers);
    if (rule == nullptr) continue;
    if (const auto* sure = std::get_if<SureBuilder>(&rule->build)) return (this->**sure)(type, depth - 1);
    if (std::optional<Expr> made = (this->*std::get<DoubtfulBuilder>(rule->build))(type, depth - 1))
      return std::move(*made);
  }
  return leaf(type);
}

// An expression that may be assigned, passed or returned as the type.
Expr Generator::value_for(const Type& type, int depth) {
  return expr(type.kind == Kind::real && chance("real.from-int") ? types_.integer() : type, depth);
}

Expr Generator::leaf(const Type& type) {
  if (type.kind == Kind::boolean && (!has(F::bools) || chance("leaf.comparison"))) return comparison(type, 0);
  if (type.kind == Kind::integer && !body_.counters.empty() && chance("leaf.counter")) {
    const Counter& counter = random_.pick(body_.counters);
    if (std::abs(counter.lower) < ints_.max / 4) return read(counter.name);
  }
  if (chance(type.kind == Kind::pointer ? Choice("leaf.pointer-variable") : Choice("leaf.variable"))) {
    if (std::optional<TypedPlace> found = find_place(type.self)) return read(std::move(found->place));
  }
  if (type.kind == Kind::pointer) return {Nil{}};
  const Constant value = literal(type);
  const model::Entry* constant = scope_.any_usable<Constant>(
      [&](const Constant& each) { return each.index() == value.index() && chance("leaf.constant"); });
  return constant != nullptr ? read(constant->name) : Expr{Literal{value}};
}

Constant Generator::literal(const Type& type) {
  if (type.kind == Kind::boolean) return chance("literal.true");
  if (type.kind == Kind::integer)
    return risks(Hazard::overflow, "hazard.boundary-int") ? boundary_int() : random_.between(-3, 9);
  if (risks(Hazard::overflow, "hazard.huge-real"))
    return random_.one_of({std::numeric_limits<double>::max(), 1e300, -0x1p63, 0x1p63});
  return random_.one_of({0.0, 0.5, 1.0, 1.5, -2.5, 0.1, 3.0, 0.25, -0.75, 7.3, 1e-5, 12.125});
}

std::int64_t Generator::boundary_int() {
  if (chance("boundary.end-of-range")) return random_.one_of({ints_.max, ints_.min, ints_.max - 1, ints_.min + 1});
  const std::int64_t power = std::int64_t{1} << random_.one_of({7U, 8U, 15U, 16U, 31U, 32U, 53U, 62U});
  const std::int64_t near = power + random_.between(-1, 1);
  return std::clamp(chance("boundary.negative") ? -near : near, ints_.min, ints_.max);
}

Expr Generator::divisor(const Type& type, int depth) {
  if (risks(Hazard::divisor, "hazard.any-divisor")) return expr(type, depth);
  if (type.kind == Kind::real && chance("divisor.real-literal"))
    return {Literal{random_.one_of({2.0, 0.5, -4.0, 3.0, 1.25})}};
  if (chance("divisor.int-literal")) return int_constant(random_.one_of({2, 2, 3, 3, 4, 5, 7, 1, -1, -2, -3}));
  // An odd number is not zero.
  return binary(binary(number(2), BinaryOp::multiply, leaf(types_.integer())), BinaryOp::add, number(1));
}

Expr Generator::leaf_rule(const Type& type, int /*depth*/) { return leaf(type); }

Expr Generator::sum(const Type& type, int depth) {
  const BinaryOp op = random_.one_of({BinaryOp::add, BinaryOp::subtract});
  const bool at_the_edge =
      type.kind == Kind::integer && swarm_.hazard() == Hazard::overflow && steers("sum.at-the-edge");
  Box<Expr> exact = at_the_edge ? number(boundary_int()) : expr(type, depth);
  Box<Expr> other = value_for(type, chance("sum.both-deep") ? depth : 0);
  return chance("sum.in-order") ? binary(std::move(exact), op, std::move(other))
                                : binary(std::move(other), op, std::move(exact));
}

// One factor is mostly small, or values would overflow within a few rounds of a loop.
Expr Generator::product(const Type& type, int depth) {
  Box<Expr> first = expr(type, depth);
  const bool runs_once = body_.rounds == 1 && routine_depth_ == 0;
  Box<Expr> second = chance(runs_once ? Choice("product.variable-once") : Choice("product.variable-repeated"))
                         ? value_for(type, 0)
                         : number(random_.between(-2, 4));
  return chance("product.in-order") ? binary(std::move(first), BinaryOp::multiply, std::move(second))
                                    : binary(std::move(second), BinaryOp::multiply, std::move(first));
}

Expr Generator::quotient(const Type& type, int depth) {
  if (type.kind == Kind::integer && chance("quotient.of-boundary")) {
    // A boundary literal, brought down to a small value.
    const std::int64_t large = boundary_int();
    return binary(number(large), BinaryOp::divide, number(large / random_.between(2, 9)));
  }
  Box<Expr> dividend = expr(type, depth);
  return binary(std::move(dividend), BinaryOp::divide, divisor(type, depth));
}

std::optional<Expr> Generator::remainder(const Type& type, int depth) {
  if (type.kind != Kind::integer) return std::nullopt;
  Box<Expr> dividend = chance("remainder.of-boundary") ? number(boundary_int()) : expr(type, depth);
  return binary(std::move(dividend), BinaryOp::modulo, divisor(type, depth));
}

Expr Generator::negation(const Type& type, int depth) { return unary(UnaryOp::negate, expr(type, depth)); }

std::optional<Expr> Generator::truncation(const Type& type, int depth) {
  if (type.kind != Kind::integer) return std::nullopt;
  return unary(UnaryOp::trunc, value_for(types_.real(), depth));
}

std::optional<Expr> Generator::high(const Type& type, int /*depth*/) {
  const TypeSet arrays = types_.where([&](const Type& each) {
    return each.kind == Kind::open_array || (each.kind == Kind::array && std::abs(each.upper) < ints_.max / 4);
  });
  std::optional<TypedPlace> array = type.kind == Kind::integer ? find_place(arrays) : std::nullopt;
  return array ? std::optional(Expr{High{std::move(array->place)}}) : std::nullopt;
}

std::optional<Expr> Generator::tag(const Type& type, int /*depth*/) {
  const TypeSet records = types_.where([](const Type& each) { return !each.variants.empty(); });
  std::optional<TypedPlace> record = type.kind == Kind::integer ? find_place(records) : std::nullopt;
  return record ? std::optional(read(field(std::move(record->place), record->type->tag))) : std::nullopt;
}

Expr Generator::conditional(const Type& type, int depth) {
  return Expr{Conditional{expr(types_.boolean(), depth), expr(type, depth), expr(type, depth)}};
}

Expr Generator::comparison(const Type& /*type*/, int depth) {
  const auto op = static_cast<BinaryOp>(
      random_.between(static_cast<std::int64_t>(BinaryOp::less), static_cast<std::int64_t>(BinaryOp::not_equal)));
  const Type& type = sometimes(F::reals, "comparison.of-reals") ? types_.real() : types_.integer();
  Box<Expr> left = value_for(type, depth);
  return binary(std::move(left), op,
                chance("comparison.with-boundary") ? number(boundary_int()) : value_for(type, std::max(depth - 1, 0)));
}

std::optional<Expr> Generator::equality(const Type& type, int depth) {
  const BinaryOp op = random_.one_of({BinaryOp::equal, BinaryOp::not_equal});
  if (std::optional<TypedPlace> pointer = find_place(types_.pointers()); pointer && chance("equality.of-pointers")) {
    return binary(read(std::move(pointer->place)), op, expr(*pointer->type, depth));
  }
  if (!has(F::bools)) return std::nullopt;
  Box<Expr> left = expr(type, depth);
  return binary(std::move(left), op, expr(type, depth));
}

Expr Generator::connective(const Type& type, int depth) {
  if (chance("logic.not")) return unary(UnaryOp::logical_not, expr(type, depth));
  const bool conjunction = chance("logic.and");
  const BinaryOp op = conjunction ? BinaryOp::logical_and : BinaryOp::logical_or;
  if (has(F::division) && risks(Hazard::divisor, "hazard.guarded-division")) {
    // A guard that protects its right side under sequential Booleans only.
    const Expr guarded = leaf(types_.integer());
    return binary(binary(guarded, conjunction ? BinaryOp::not_equal : BinaryOp::equal, number(0)), op,
                  binary(binary(number(9), BinaryOp::divide, guarded), BinaryOp::greater, number(1)));
  }
  Box<Expr> left = expr(type, depth);
  return binary(std::move(left), op, expr(type, depth));
}

}  // namespace epl::props
