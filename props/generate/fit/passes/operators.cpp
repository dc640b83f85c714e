// Operators, literals and `else`, as far as the dialect has them. The printer could say some of them with flags, but
// that is longer, and tests nothing more.
#include <algorithm>
#include <cmath>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/passes/passes.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting {
namespace {

using namespace ast;
using enum BinaryOp;

void fit_constant(const Workshop& shop, Constant& constant) {
  if (auto* whole = std::get_if<std::int64_t>(&constant); whole != nullptr && !shop.literals.holds(*whole)) {
    *whole = std::abs(*whole % std::max<std::int64_t>(shop.literals.max, 1));
  }
  if (auto* real = std::get_if<double>(&constant)) *real = std::abs(*real) < 1000 ? std::ceil(*real * 4) / 4 : 100.5;
}

// Loops count with these, so the replacement means the same wherever one does.
Expr other_comparison(const Workshop& shop, Binary old) {
  Expr& left = *old.left;
  Expr& right = *old.right;
  if (shop.has(mirrored(old.op))) return calc({std::move(right), mirrored(old.op), std::move(left)});
  if (shop.has(opposite(old.op)) && shop.has(Construct::logical_not)) {
    return unary(UnaryOp::logical_not, calc({std::move(left), opposite(old.op), std::move(right)}));
  }
  const BinaryOp neighbour = mirrored(opposite(old.op));  // < for <=, and the other way round
  const std::int64_t shift = old.op == less_equal || old.op == greater ? 1 : -1;
  if (old.op != equal && old.op != not_equal && shop.has(shift > 0 ? add : subtract)) {
    if (shop.has(neighbour)) return calc({std::move(left), neighbour, plus(std::move(right), shift)});
    if (shop.has(mirrored(neighbour))) return calc({plus(std::move(right), shift), mirrored(neighbour), left});
  }
  for (const BinaryOp op : {opposite(old.op), less, greater, not_equal, equal, less_equal, greater_equal}) {
    if (shop.has(op)) return calc({std::move(left), op, std::move(right)});
  }
  return truth(true);
}

Expr other_arithmetic(const Workshop& shop, Binary old) {
  if (old.op == add && shop.has(subtract)) {
    const std::int64_t* amount = int_literal(*old.right);
    Expr negative = amount != nullptr && *amount >= 0 ? number(-*amount) : calc({number(0), subtract, *old.right});
    return calc({std::move(*old.left), subtract, std::move(negative)});
  }
  if (old.op == subtract && shop.has(add) && shop.has(Construct::sign)) {
    return calc({std::move(*old.left), add, unary(UnaryOp::negate, std::move(*old.right))});
  }
  for (const BinaryOp op : {old.op == modulo ? divide : add, subtract, add, multiply}) {
    if (shop.has(op)) return calc({std::move(*old.left), op, std::move(*old.right)});
  }
  return std::move(*old.left);
}

/// The expressions that stand for an idiom which the dialect has, even if it lacks their operator.
NodeMap<Expr, bool> parts_of_idioms(const Workshop& shop, const std::vector<Expr*>& exprs) {
  NodeMap<Expr, bool> parts;
  if (!shop.has(Construct::odd) || (shop.has(modulo) && shop.has(not_equal))) return parts;
  for (const Expr* expr : exprs) {
    const auto* test = std::get_if<Binary>(&expr->node);
    const auto* remainder = test != nullptr ? std::get_if<Binary>(&test->left->node) : nullptr;
    if (remainder == nullptr || remainder->op != modulo || *expr != forms::make_odd(*remainder->left)) continue;
    parts.add(expr, true);
    parts.add(&*test->left, true);
  }
  return parts;
}

/// Ordering suits numbers only, so an equality of bools or pointers needs an equality in its place.
NodeMap<Expr, bool> equalities_of_others(const Workshop& shop, const std::vector<Expr*>& exprs) {
  NodeMap<Expr, bool> of_bools;
  if (shop.has(equal) && shop.has(not_equal) && (shop.has(Construct::bool_comparison) || !shop.has(Construct::bools)))
    return of_bools;
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  for (const Expr* expr : exprs) {
    const auto* test = std::get_if<Binary>(&expr->node);
    if (test == nullptr || !is_comparison(test->op)) continue;
    const syntax::Type& type = syntax::type_of(*test->left, analysis);
    if (!type.is_number()) of_bools.add(expr, !type.is_pointer());
  }
  return of_bools;
}

void drop_elses(Workshop& shop) {
  const Nodes<false> nodes = nodes_in(shop.program);
  for (auto at = nodes.lists.rbegin(); at != nodes.lists.rend(); ++at) {
    Commands& list = **at;
    for (std::size_t i = list.size(); i-- > 0;) {
      auto* branch = std::get_if<If>(&list[i].node);
      if (branch == nullptr || branch->else_part.empty()) continue;
      Expr otherwise = branch->condition;
      if (auto* test = std::get_if<Binary>(&otherwise.node); test != nullptr && is_comparison(test->op)) {
        test->op = opposite(test->op);
      } else {
        otherwise = unary(UnaryOp::logical_not, std::move(otherwise));
      }
      insert_at(list, i + 1, {If{std::move(otherwise), std::exchange(branch->else_part, {}), {}}});
    }
  }
}

Expr in_digits(std::int64_t value, std::int64_t base) {
  if (-base <= value && value <= base) return number(value);
  return plus(calc({in_digits(value / base, base), multiply, number(base)}), value % base);
}

}  // namespace

void split_literals(Workshop& shop) {
  if (shop.literals.max < 2) return;
  std::vector<Expr*> exprs = nodes_in(shop.program.block.commands).exprs;
  for (Routine* routine : nodes_in(shop.program).routines)
    std::ranges::copy(nodes_in(routine->body.commands).exprs, std::back_inserter(exprs));
  for (Expr* expr : exprs) {
    const std::int64_t* value = int_literal(*expr);
    if (value != nullptr && !shop.literals.holds(*value)) *expr = in_digits(*value, shop.literals.max);
  }
}

void fit_operators(Workshop& shop) {
  if (!shop.has(Construct::else_part)) drop_elses(shop);
  const Nodes<false> nodes = nodes_in(shop.program);
  const NodeMap<Expr, bool> in_idioms = parts_of_idioms(shop, nodes.exprs);
  const NodeMap<Expr, bool> of_bools = equalities_of_others(shop, nodes.exprs);
  for (auto at = nodes.exprs.rbegin(); at != nodes.exprs.rend(); ++at) {
    Expr& expr = **at;
    if (auto* literal = std::get_if<Literal>(&expr.node)) {
      fit_constant(shop, literal->value);
    } else if (auto* sign = std::get_if<Unary>(&expr.node)) {
      const bool is_lacking = sign->op == UnaryOp::logical_not ? !shop.has(Construct::logical_not)
                                                               : sign->op == UnaryOp::negate && shop.literals.min == 0;
      if (is_lacking) replace(expr, std::move(*sign->operand));
    } else if (auto* operation = std::get_if<Binary>(&expr.node); operation != nullptr && !in_idioms.contains(&expr)) {
      const bool* compares_bools = of_bools.find(&expr);
      if (compares_bools != nullptr && *compares_bools && !shop.has(Construct::bool_comparison)) {
        replace(expr, std::move(*operation->left));
      } else if (shop.has(operation->op)) {
        continue;
      } else if (is_logical(operation->op)) {
        replace(expr, std::move(*operation->left));
      } else if (is_arithmetic(operation->op)) {
        replace(expr, other_arithmetic(shop, std::move(*operation)));
      } else if (compares_bools != nullptr && !shop.has(opposite(operation->op))) {
        expr = truth(true);
      } else {
        replace(expr, other_comparison(shop, std::move(*operation)));
      }
    }
  }
  for (Block* block : nodes.blocks) {
    for (Declaration& declaration : block->declarations) {
      if (auto* constant = std::get_if<ConstDecl>(&declaration.node)) fit_constant(shop, constant->value);
    }
  }
}

}  // namespace epl::props::fitting
