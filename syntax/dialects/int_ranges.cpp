// Which values each int of a program may have, so that the text computes what the tree does.
#include "syntax/dialects/idioms.h"

namespace epl::forms {
namespace {

using namespace ast;

class RangeFinder {
 public:
  RangeFinder(const Program& program, std::span<const Expr* const> expressions, const Dialect& dialect)
      : dialect_(dialect), symbols_(program, dialect) {
    symbols_.remember_types(expressions);
    limits_.reserve(expressions.size());
    body(program.block.commands, {});
    walk(program, [&](const Routine& routine) { body(routine.body.commands, routine.id.name); });
  }

  [[nodiscard]] std::optional<IntRange> computed(const Expr& expr) const {
    if (!symbols_.is_int(expr)) return std::nullopt;
    const auto* read = std::get_if<Read>(&expr.node);
    if (read != nullptr && !symbols_.number(expr)) return stored(read->place);
    return range_of(symbols_.int_type(expr), dialect_);
  }

  [[nodiscard]] IntRange allowed(const Expr& expr, IntRange computed) const {
    const IntRange* limit = limits_.find(&expr);
    return limit != nullptr ? overlap(computed, *limit) : computed;
  }

  [[nodiscard]] std::optional<IntRange> stored(const Place& place) const {
    if (symbols_.variable(root_of(place)) == nullptr) return std::nullopt;
    const TypeExpr& type = symbols_.type_of(place);
    return symbols_.base_type(type) == BaseType::integer ? std::optional(symbols_.range(type)) : std::nullopt;
  }

 private:
  static IntRange overlap(IntRange one, IntRange other) {
    return {std::max(one.min, other.min), std::min(one.max, other.max)};
  }

  void limit(const Expr& expr, IntRange range) {
    IntRange& known = limits_.add(&expr, range);
    known = overlap(known, range);
  }

  void stored_as(const Expr& value, const TypeExpr& type) {
    if (symbols_.base_type(type) == BaseType::integer) limit(value, symbols_.range(type));
  }

  void body(const Commands& commands, const Name& owner) {
    for_each_command(commands, [&](const Command& command) {
      if (const auto* assign = std::get_if<Assign>(&command.node))
        stored_as(assign->value, symbols_.type_of(assign->target));
      if (const auto* result = std::get_if<GiveResult>(&command.node))
        stored_as(result->value, symbols_.routine(owner).result.value_or(TypeExpr{}));
      for (const Call* call : calls_in(command)) {
        for (std::size_t i = 0; i < call->arguments.size(); ++i)
          stored_as(call->arguments[i], symbols_.routine(call->routine).parameters[i].type);
      }
      const bool prints_plain_ints = dialect_.form == Form::c && dialect_.spelling.output.line != "printf";
      for (const Expr* each : expressions_in(command)) {
        if (is<Put>(command.node) && prints_plain_ints) limit(*each, range_of(IntType::plain, dialect_));
        expr(*each);
      }
    });
  }

  void expr(const Expr& expr) {
    if (const Expr* operand = match_odd(expr, symbols_)) return this->expr(*operand);
    for (const Expr* operand : operands_of(expr)) this->expr(*operand);
    if (const auto* binary = std::get_if<Binary>(&expr.node)) return operation(expr, *binary);
    const auto* choice = std::get_if<Conditional>(&expr.node);
    if (choice == nullptr || !symbols_.is_int(expr)) return;
    limit(*choice->if_true, range_of(symbols_.int_type(expr), dialect_));
    limit(*choice->if_false, range_of(symbols_.int_type(expr), dialect_));
  }

  void operation(const Expr& expr, const Binary& binary) {
    const Expr& left = *binary.left;
    const Expr& right = *binary.right;
    if (!symbols_.is_int(left) || !symbols_.is_int(right)) return;
    const IntRange common = range_of(symbols_.common_type(left, right), dialect_);
    limit(left, common);
    limit(right, common);
    const IntRange not_negative{0, common.max};
    const auto keep_to = [&](NegativeOperands defined) {
      if (!defined.dividend) limit(left, not_negative);
      if (!defined.divisor) limit(right, not_negative);
    };
    if (match_bit_operation(expr, symbols_)) return limit(left, not_negative);
    if (binary.op == BinaryOp::divide) keep_to(dialect_.negative_divide);
    if (binary.op != BinaryOp::modulo) return;
    keep_to(dialect_.negative_modulo);
    // The remainder of the least int and -1 is 0, but a machine finds it by a division that overflows.
    if (symbols_.number(right).value_or(-1) == -1) limit(left, {std::max(common.min, -common.max), common.max});
    if (dialect_.has(Construct::modulo)) return;
    // It is written `a - a / b * b`, and the product may lie further from 0 than a does.
    keep_to(dialect_.negative_divide);
    if (dialect_.division.quotient == Rounding::down) limit(left, {common.min / 2, common.max / 2});
  }

  const Dialect& dialect_;
  Symbols symbols_;
  NodeMap<Expr, IntRange> limits_;
};

struct ExpressionsAndPlaces {
  explicit ExpressionsAndPlaces(const Program& program) {
    walk(
        program, [&](const Expr& each) { expressions.push_back(&each); },
        [&](const Place& each) { places.push_back(&each); });
  }

  std::vector<const Expr*> expressions;
  std::vector<const Place*> places;
};

}  // namespace

IntRanges::IntRanges(const Program& program, const Dialect& dialect) {
  const Program renamed = with_unique_names(program, dialect);
  const ExpressionsAndPlaces own(program);
  const ExpressionsAndPlaces twins(renamed);
  const RangeFinder finder(renamed, twins.expressions, dialect);
  values_.reserve(own.expressions.size());
  for (std::size_t i = 0; i < own.expressions.size(); ++i) {
    if (const std::optional<IntRange> range = finder.computed(*twins.expressions[i]))
      values_.add(own.expressions[i], {*range, finder.allowed(*twins.expressions[i], *range)});
  }
  stored_.reserve(own.places.size());
  for (std::size_t i = 0; i < own.places.size(); ++i) {
    if (const std::optional<IntRange> range = finder.stored(*twins.places[i])) stored_.add(own.places[i], *range);
  }
}

}  // namespace epl::forms
