#include "props/generate/fit/passes/mending.h"

#include <algorithm>
#include <bit>

#include "props/generate/fit/kit/phrases.h"
#include "semantics/operators.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

/// Whether the dialect has the operator, defines it for these operands, and gives a wanted value.
bool gives_wanted(const Workshop& shop, std::int64_t left, BinaryOp op, std::int64_t right, IntRange wanted) {
  if (!shop.has(op)) return false;
  if (op == BinaryOp::divide || op == BinaryOp::modulo) {
    const forms::NegativeOperands defined =
        op == BinaryOp::divide ? shop.dialect.negative_divide : shop.dialect.negative_modulo;
    if (right == 0 || (left < 0 && !defined.dividend) || (right < 0 && !defined.divisor)) return false;
  }
  const auto result = semantics::apply(op, left, right, {}, shop.dialect.division);
  const auto* value = std::get_if<semantics::Value>(&result);
  return value != nullptr && wanted.holds(std::get<std::int64_t>(*value));
}

bool change_operator(Workshop& shop, Binary& operation, const Offence& offence) {
  using enum BinaryOp;
  const auto [left, right] = offence.operands;
  if (operation.op == subtract && gives_wanted(shop, right, subtract, left, offence.wanted) &&
      shop.random.percent(60)) {
    std::swap(operation.left, operation.right);
    return true;
  }
  std::vector<BinaryOp> fitting;
  for (const BinaryOp op : {add, add, subtract, subtract, multiply, divide, modulo}) {
    if (op != operation.op && gives_wanted(shop, left, op, right, offence.wanted)) fitting.push_back(op);
  }
  if (fitting.empty()) return false;
  operation.op = shop.random.pick(fitting);
  return true;
}

bool add_operator(Workshop& shop, Expr& expr, std::int64_t value, IntRange wanted) {
  using enum BinaryOp;
  if (value < 0 && value != IntRange{}.min && wanted.holds(-value)) {
    if (shop.has(Construct::abs) && !has_calls(expr) && nodes_in(expr).exprs.size() < 8 && shop.random.percent(60)) {
      expr = forms::make_abs(expr);
      return true;
    }
    if (shop.has(Construct::sign) && shop.random.percent(50)) {
      expr = unary(UnaryOp::negate, std::move(expr));
      return true;
    }
  }
  const IntRange writable = common(shop.literals, shop.ints);
  std::vector<std::pair<BinaryOp, std::int64_t>> ways;
  const auto consider = [&](BinaryOp op, std::int64_t amount) {
    if (amount > 0 && writable.holds(amount) && gives_wanted(shop, value, op, amount, wanted))
      ways.emplace_back(op, amount);
  };
  if (wanted.max < writable.max) consider(modulo, wanted.max + 1);
  for (const std::int64_t amount : {100, 256, 10'000}) consider(modulo, amount);
  for (const std::int64_t amount : {2, 10, 256, 65'536}) consider(divide, amount);
  // Halves keep the difference within 64 bits.
  const std::int64_t target = shop.small_in(wanted);
  if (std::abs(target / 2 - value / 2) < writable.max / 2)
    consider(target > value ? add : subtract, std::abs(target - value));
  if (ways.empty()) return false;
  const auto [op, amount] = shop.random.pick(ways);
  expr = calc({std::move(expr), op, number(amount)});
  return true;
}

}  // namespace

void mend_int(Workshop& shop, Expr& expr, const Offence& offence, bool gently) {
  const IntRange wanted = offence.wanted;
  const std::int64_t value = offence.value.value_or(0);
  if (int_literal(expr) != nullptr) {
    const bool can_mirror = value < 0 && value != IntRange{}.min && common(wanted, shop.literals).holds(-value);
    expr = number(can_mirror ? -value : gently ? shop.value_in(wanted) : shop.small_in(wanted));
    return;
  }
  auto* operation = std::get_if<Binary>(&expr.node);
  if (gently && operation != nullptr && change_operator(shop, *operation, offence)) return;
  if (auto* sign = std::get_if<Unary>(&expr.node); sign != nullptr && sign->op == UnaryOp::negate)
    return replace(expr, std::move(*sign->operand));
  // An operator around it is of no use if the operation itself overflows.
  if (gently && offence.is_computed && add_operator(shop, expr, value, wanted)) return;
  for (const std::size_t side : {0U, 1U}) {
    if (operation != nullptr && wanted.holds(offence.operands.at(side)))
      return replace(expr, std::move(side == 0 ? *operation->left : *operation->right));
  }
  expr = number(shop.small_in(wanted));
}

}  // namespace epl::props::fitting
