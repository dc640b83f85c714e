// Idioms about loops and branches.
#include <numeric>

#include "props/generate/fit/idioms/idioms.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting::idioms {
namespace {

using namespace ast;
using enum BinaryOp;

/// Of no round, one or a few, and often across the edge of a byte or a word.
Commands counting_loop(Site& site, std::int64_t step, bool may_nest) {
  constexpr std::int64_t margin = 40;
  const IntRange ints = common(site.shop.ints, site.shop.literals);
  const std::int64_t middle =
      site.random.percent(55) ? site.random.between(0, 4) : site.shop.edge_in({ints.min + margin, ints.max - margin});
  const std::int64_t first = middle - step * site.random.between(0, 2);
  const std::int64_t last = first + step * site.random.one_of({-1, 0, 1, 2, 3, 4}) + step / 2;
  const Name index = site.counter();
  Commands body{
      put_line(site.random.percent(60) ? read(index) : calc({read(index), site.arithmetic(), site.operand()}))};
  if (may_nest && site.random.percent(25)) append_all(body, counting_loop(site, step, false));
  Expr from = site.known(first);
  Expr to = site.random.percent(20) ? plus(read(site.holding(last - 1)), 1) : site.known(last);
  return forms::make_for(index, std::move(from), std::move(to), step, std::move(body));
}

/// Runs the commands with each of two counters at 0 and at 1.
void for_two_bits(Site& site, const std::function<Commands(const Expr&, const Expr&)>& body) {
  site.add(site.rounds(0, 1, [&](const Expr& first) {
    return site.rounds(0, 1, [&](const Expr& second) { return body(first, second); });
  }));
}

Expr formula(Site& site, const std::vector<Expr>& bits, int depth) {
  if (depth == 0) return calc({site.random.pick(bits), site.random.one_of({equal, not_equal, greater}), number(0)});
  if (site.random.percent(20)) return unary(UnaryOp::logical_not, formula(site, bits, depth - 1));
  const bool leans_left = site.random.percent(50);
  return calc({formula(site, bits, leans_left ? depth - 1 : 0), site.random.one_of({logical_and, logical_or}),
               formula(site, bits, leans_left ? 0 : depth - 1)});
}

}  // namespace

void for_up(Site& site) { site.add(counting_loop(site, 1, true)); }
void for_down(Site& site) { site.add(counting_loop(site, -1, true)); }
void for_step(Site& site) { site.add(counting_loop(site, site.random.one_of({2, 3, 4, -2, -3}), true)); }

// Labels that lie close make a jump table, and the others a search. The selector takes each, and some beside them.
void case_of(Site& site) {
  const bool is_c = site.shop.dialect.form == forms::Form::c;
  const std::int64_t count = site.random.between(3, 8);
  const std::int64_t stride = site.shop.has(multiply) ? site.random.one_of({1, 1, 1, 2, 17, is_c ? 256 : 20}) : 1;
  const std::int64_t base = site.random.one_of({0, 0, 1, 5, is_c ? -3 : 2, is_c ? 253 : 100});
  const bool is_total = stride == 1 && base == 0 && site.shop.has(modulo) && site.random.percent(50);
  std::vector<std::int64_t> steps(static_cast<std::size_t>(count));
  std::iota(steps.begin(), steps.end(), 0);
  for (std::size_t i = steps.size(); i > 1 && site.random.percent(70); --i)
    std::swap(steps[i - 1], steps[site.random.below(i)]);
  std::vector<forms::CaseArm> arms;
  for (const std::int64_t step : steps) {
    if (arms.size() >= 2 && !is_total && site.random.percent(15)) continue;
    if (arms.size() < 2 || !site.shop.has(logical_or) || site.random.percent(70)) arms.push_back({{}, {site.mark()}});
    arms.back().labels.push_back(base + stride * step);
  }
  Commands otherwise = !is_total && site.random.percent(60) ? Commands{put_line(number(0))} : Commands{};
  site.add(site.rounds(is_total ? 0 : -1, count, [&](const Expr& index) -> Commands {
    const Expr scaled = stride == 1 ? index : calc({index, multiply, number(stride)});
    return {forms::make_case(is_total ? calc({index, modulo, number(count)}) : plus(scaled, base), arms, otherwise)};
  }));
}

void else_if_chain(Site& site) {
  const std::int64_t arms = site.random.between(2, 4);
  site.add(site.rounds(0, arms, [&](const Expr& index) {
    Commands rest = site.random.percent(70) ? Commands{site.mark()} : Commands{};
    for (std::int64_t arm = arms; arm > 0; --arm) rest = {{If{calc({index, less, number(arm)}), {site.mark()}, rest}}};
    return rest;
  }));
}

// The `else` belongs to the inner `if`, or to the outer one, which then needs a `begin`.
void dangling_else(Site& site) {
  for_two_bits(site, [&](const Expr& first, const Expr& second) -> Commands {
    If inner{calc({second, equal, number(1)}), {site.mark()}, {}};
    If outer{calc({first, greater, number(0)}), {}, {}};
    (site.random.percent(70) ? inner : outer).else_part = {site.mark()};
    outer.then_part = {{inner}};
    return {{outer}, site.mark()};
  });
}

void truth_table(Site& site) {
  for_two_bits(site, [&](const Expr& first, const Expr& second) -> Commands {
    return {site.shown_truth(formula(site, {first, second}, 2)), site.shown_truth(formula(site, {first, second}, 3))};
  });
}

void short_circuit(Site& site) {
  if (site.shop.dialect.right_side != forms::RightSide::skipped) return;
  site.add(site.rounds(0, 2, [&](const Expr& index) -> Commands {
    const Expr risky = calc({calc({number(6), divide, index}), greater, number(4)});
    return {site.shown_truth(calc({calc({index, not_equal, number(0)}), logical_and, risky})),
            site.shown_truth(calc({calc({index, equal, number(0)}), logical_or, risky}))};
  }));
}

// A short branch reaches 127 bytes, or a few hundred instructions.
void long_jump(Site& site) {
  const Name sum = site.holding(1);
  site.add(site.rounds(0, 1, [&](const Expr& index) -> Commands {
    Commands body;
    for (std::int64_t count = site.random.one_of({12, 24, 48}); count > 0; --count)
      body.push_back(
          set(sum, calc({number(site.random.between(2, 9)), site.random.one_of({add, subtract}), read(sum)})));
    return {{If{calc({index, site.random.one_of({equal, greater}), number(0)}), std::move(body), {}}},
            put_line(read(sum))};
  }));
}

// An optimiser learns a value, something makes it untrue, and the same expression is used again.
void stale_facts(Site& site) {
  const bool in_array = site.shop.has(Construct::arrays) && site.random.percent(40);
  const Name whole = in_array ? site.variable(array_of(0, 1, int_type())) : site.variable();
  const Place fact = in_array ? element(named(whole), number(1)) : named(whole);
  const Expr use =
      calc({read(fact), site.random.one_of({add, subtract, multiply}), site.known(site.random.between(2, 9))});
  if (in_array) site.add(assign(element(named(whole), number(0)), number(0)));
  site.add(assign(fact, number(site.random.between(1, 9))));
  site.show(use);
  site.add(site.rounds(0, 2, [&](const Expr& index) -> Commands {
    const Command change = assign(in_array ? element(named(whole), index) : fact, plus(use, 1));
    const Expr when = calc({index, in_array ? less : equal, number(in_array ? 2 : 1)});
    return {put_line(use), guarded(when, change), put_line(use)};
  }));
  site.show(use);
}

}  // namespace epl::props::fitting::idioms
