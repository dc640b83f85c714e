// Statements that are nearly all operators. They try a code generator's choice of instructions and registers on far
// more combinations than any other program of that length.
//
// Each value is known while the expression is built, so an operator is chosen that is defined on its operands and
// keeps them in the result. That leaves little to repair.
#include <algorithm>

#include "props/generate/fit/idioms/idioms.h"
#include "semantics/operators.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting::idioms {
namespace {

struct Valued {
  ast::Expr expr;
  std::int64_t value;
};

class OperatorTrees {
 public:
  explicit OperatorTrees(Site& site) : site_(site), shop_(site.shop), random_(site.random) {
    for (std::int64_t count = random_.between(5, 9); count > 0; --count) {
      const std::int64_t value = some_value();
      variables_.emplace_back(site.holding(value), value);
    }
  }

  void add_statement() {
    Valued made = tree(random_.between(6, 22));
    if (!random_.percent(25)) return site_.show(std::move(made.expr));
    auto& [name, value] = variables_[random_.below(variables_.size())];
    site_.add(set(name, std::move(made.expr)));
    site_.show(ast::read(name));
    value = made.value;
  }

 private:
  std::int64_t some_value() {
    const IntRange range = common(shop_.ints, shop_.literals);
    const std::int64_t value =
        random_.percent(60) ? shop_.any_in(common(range, {-300, 300})) : site_.telling_value(range);
    return value == 0 ? 1 : value;
  }

  Valued leaf() {
    if (random_.percent(30)) {
      const std::int64_t value = some_value();
      return {ast::number(value), value};
    }
    const auto& [name, value] = random_.pick(variables_);
    return {ast::read(name), value};
  }

  /// Nothing if the dialect leaves it open, or if it does not fit.
  [[nodiscard]] std::optional<std::int64_t> result_of(std::int64_t left, ast::BinaryOp op, std::int64_t right) const {
    const Dialect& dialect = shop_.dialect;
    if (op == ast::BinaryOp::divide || op == ast::BinaryOp::modulo) {
      const forms::NegativeOperands may =
          op == ast::BinaryOp::divide ? dialect.negative_divide : dialect.negative_modulo;
      if ((left < 0 && !may.dividend) || (right < 0 && !may.divisor)) return std::nullopt;
    }
    const auto result = semantics::apply(op, left, right, {-shop_.ints.max, shop_.ints.max}, dialect.division);
    const auto* value = std::get_if<semantics::Value>(&result);
    if (value == nullptr) return std::nullopt;
    return is<bool>(*value) ? std::int64_t{std::get<bool>(*value)} : std::get<std::int64_t>(*value);
  }

  /// An operator with one operand that varies, if the dialect has the one that is drawn.
  std::optional<Valued> with_one_operand(Valued& operand) {
    const std::size_t way = random_.below(4);
    if (way == 0 && shop_.has(Construct::sign) && operand.value >= -shop_.ints.max)
      return Valued{ast::unary(ast::UnaryOp::negate, std::move(operand.expr)), -operand.value};
    const ast::BinaryOp op = way == 1   ? ast::BinaryOp::multiply
                             : way == 2 ? ast::BinaryOp::divide
                                        : ast::BinaryOp::modulo;
    const auto bits = static_cast<int>(random_.between(1, 6));
    const std::optional<std::int64_t> value = result_of(operand.value, op, std::int64_t{1} << bits);
    if (operand.value < 0 || value.value_or(0) == 0 || !shop_.has(way == 3 ? Construct::mask : Construct::shift))
      return std::nullopt;
    return Valued{forms::make_bit_operation(std::move(operand.expr), op, bits), *value};
  }

  Valued tree(std::int64_t operators) {
    if (operators == 0) return leaf();
    const std::int64_t on_the_left = random_.percent(40) ? operators - 1 : random_.between(0, operators - 1);
    Valued left = tree(on_the_left);
    if (on_the_left == operators - 1 && random_.percent(25)) {
      if (std::optional<Valued> made = with_one_operand(left)) return std::move(*made);
    }
    Valued right = tree(operators - 1 - on_the_left);
    // A comparison hides most wrong values of its operands, so it takes only small ones.
    if (operators <= 2 && shop_.has(Construct::comparison_as_int) && random_.percent(15)) {
      const ast::BinaryOp op = site_.comparison();
      return {forms::make_comparison_as_int(calc({std::move(left.expr), op, std::move(right.expr)})),
              result_of(left.value, op, right.value).value_or(0)};
    }
    for (int tries = 0; tries < 8; ++tries) {
      const ast::BinaryOp op = site_.arithmetic();
      const std::int64_t value = result_of(left.value, op, right.value).value_or(0);
      const bool hides_one = op >= ast::BinaryOp::multiply && (value == left.value || value == right.value);
      if (value != 0 && !hides_one) return {calc({std::move(left.expr), op, std::move(right.expr)}), value};
    }
    return left;
  }

  Site& site_;
  Workshop& shop_;
  Random& random_;
  std::vector<std::pair<Name, std::int64_t>> variables_;
};

}  // namespace

void many_operators(Site& site) {
  OperatorTrees trees(site);
  for (std::size_t count = 0; count < site.shop.statements_of_operators; ++count) trees.add_statement();
}

}  // namespace epl::props::fitting::idioms
