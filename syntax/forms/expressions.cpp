// Expressions with the fewest parentheses that the notation's levels allow.
#include <fmt/core.h>

#include <cmath>

#include "support/text.h"
#include "syntax/forms/printer.h"
#include "syntax/printer.h"

namespace epl::forms {

using namespace ast;

std::string Printer::at_least(Level level, const Phrase& phrase) const {
  const bool wants_all = dialect_.parentheses == Parentheses::all && level != Level::choice;
  return phrase.level < (wants_all ? Level::primary : level) ? "(" + phrase.text + ")" : phrase.text;
}

Phrase Printer::apply(const Operator& op, const Phrase& operand) const {
  return {filled(op.pattern, {at_least(op.left, operand)}), op.level};
}

Phrase Printer::apply(const Operator& op, const Phrase& left, const Phrase& right) {
  const bool is_product = op.level == Level::product;
  const bool signs_inside = right.is_signed_factor && has(Construct::inner_sign) &&
                            dialect_.parentheses == Parentheses::fewest && (is_product || op.level == Level::sum);
  if (signs_inside || (left.is_signed_factor && left.level == Level::prefix && is_product)) note(Construct::inner_sign);
  // In `a div -b div c` the sign might take the rest of the term.
  const std::string first = at_least(left.ends_signed && is_product ? Level::primary : op.left, left);
  return {filled(op.pattern, {first, signs_inside ? right.text : at_least(op.right, right)}), op.level, false,
          signs_inside && right.level == Level::sum};
}

Phrase Printer::negative(const Phrase& operand) {
  if (!has(Construct::sign)) {
    note(Construct::subtract);
    return apply(notation_.binary.at(static_cast<std::size_t>(BinaryOp::subtract)), {"0"}, operand);
  }
  note(Construct::sign);
  // C would read `--x`.
  const std::string text = at_least(operand.text.starts_with('-') ? Level::primary : notation_.sign.left, operand);
  return {"-" + text, notation_.sign.level, operand.level != Level::product || text != operand.text};
}

Phrase Printer::whole_number(std::int64_t value) {
  const IntType type = symbols_.literal_type(value);
  const IntRange range = range_of(type, dialect_);
  if (!range.holds(value))
    throw TooLarge(fmt::format("{} is outside this dialect's ints, {}..{}", value, range.min, range.max));
  if (type > IntType::int8) note(construct_of(type));
  if (value < -range.max && type != IntType::int8) {
    note(Construct::least_int);
    note(Construct::subtract);
    return apply(notation_.binary.at(static_cast<std::size_t>(BinaryOp::subtract)), whole_number(value + 1), {"1"});
  }
  if (value < 0) return negative(whole_number(-value));
  const bool is_usual = dialect_.form == Form::oberon || spelling_.int_name == "integer";
  if (value == range_of(IntType::plain, dialect_).max && has(Construct::maxint) && is_usual) {
    note(Construct::maxint);
    return {notation_.maxint};
  }
  return {std::to_string(value) + (type == IntType::unsigned_int ? "U" : type == IntType::unsigned_wide ? "UL" : "")};
}

Phrase Printer::constant(const Constant& value) {
  return match(
      value, [&](std::int64_t whole) { return whole_number(whole); },
      [&](bool truth) { return Phrase{truth ? notation_.yes : notation_.no}; },
      [&](double real) {
        const Phrase digits{syntax::real_literal(std::fabs(real))};
        return real < 0 ? negative(digits) : digits;
      });
}

Phrase Printer::place(const Place& place) {
  return match(
      place.node, [&](const Named& named) { return Phrase{name(named.name)}; },
      [&](const Element& part) {
        std::string array = at_least(Level::primary, this->place(*part.array));
        if (has(Construct::index_lists) && is<Element>(part.array->node)) {
          note(Construct::index_lists);
          array.pop_back();
          return Phrase{array + ", " + expr(*part.index).text + "]"};
        }
        return Phrase{array + "[" + expr(*part.index).text + "]"};
      },
      [&](const Field& part) { return Phrase{this->place(*part.record).text + "." + names_.of_field(part.name)}; },
      [&](const Pointee& cell) { return Phrase{this->place(*cell.pointer).text + "^"}; });
}

std::string Printer::call(const Call& call) {
  const RoutineSymbol& callee = symbols_.routine(call.routine);
  std::vector<std::string> arguments;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const bool by_value = callee.parameters[i].passing == Passing::by_value;
    arguments.push_back(by_value ? converted(call.arguments[i], callee.parameters[i].type)
                                 : reference(std::get<Read>(call.arguments[i].node).place));
  }
  const bool needs_parentheses = !arguments.empty() || (callee.result && dialect_.form == Form::oberon);
  if (needs_parentheses) return name(call.routine) + "(" + join(arguments, ", ") + ")";
  Name around = current_.owner;
  while (around != Name() && around != call.routine) around = symbols_.routine(around).owner;
  const bool is_inside = callee.result && around == call.routine && !spelling_.no_arguments_inside.empty();
  return name(call.routine) + (is_inside ? spelling_.no_arguments_inside : spelling_.no_arguments);
}

Phrase Printer::operation(const Expr& whole, const Binary& binary) {
  if (const Expr* operand = match_odd(whole, symbols_)) {
    note(Construct::odd);
    return apply(notation_.odd, expr(*operand));
  }
  if (const std::optional<BitOperation> bits = match_bit_operation(whole, symbols_)) {
    const bool masks = bits->op == BinaryOp::modulo;
    note(masks ? Construct::mask : Construct::shift);
    const Operator& op = masks                            ? notation_.mask
                         : bits->op == BinaryOp::multiply ? notation_.shift_left
                                                          : notation_.shift_right;
    return apply(op, left_operand(binary), {std::to_string(masks ? (1 << bits->bits) - 1 : bits->bits)});
  }
  note(construct_of(binary.op));
  const bool divides_reals = binary.op == BinaryOp::divide && !symbols_.is_int(whole);
  const Operator& op = divides_reals ? notation_.real_divide : notation_.binary.at(static_cast<std::size_t>(binary.op));
  if (is_comparison(binary.op) && symbols_.base_type(*binary.left) == BaseType::boolean)
    note(Construct::bool_comparison);
  const Phrase left = is_logical(binary.op) ? condition(*binary.left) : left_operand(binary);
  return apply(op, left, is_logical(binary.op) ? condition(*binary.right) : expr(*binary.right));
}

Phrase Printer::choice(const Expr& whole, const Conditional& choice) {
  if (const Expr* operand = match_abs(whole, symbols_)) {
    note(Construct::abs);
    return apply(notation_.abs, expr(*operand));
  }
  if (const Expr* test = match_comparison_as_int(whole, symbols_)) {
    note(Construct::comparison_as_int);
    return notation_.ordinal.pattern.empty() ? expr(*test) : apply(notation_.ordinal, expr(*test));
  }
  note(Construct::conditional);
  const std::string test = at_least(Level::either, condition(*choice.condition));
  const std::string if_true = at_least(Level::either, expr(*choice.if_true));
  const Level last = dialect_.parentheses == Parentheses::all ? Level::primary : Level::choice;
  return {test + " ? " + if_true + " : " + at_least(last, expr(*choice.if_false)), Level::choice};
}

Phrase Printer::expr(const Expr& expr) {
  return match(
      expr.node, [&](const Literal& literal) { return constant(literal.value); },
      [&](const Nil&) { return Phrase{notation_.nil}; }, [&](const Read& value) { return place(value.place); },
      [&](const Call& called) { return Phrase{call(called)}; },
      [&](const High& high) {
        return Phrase{filled(notation_.high, {place(high.array).text}),
                      notation_.high.ends_with(')') ? Level::primary : Level::sum};
      },
      [&](const Unary& prefixed) {
        if (prefixed.op == UnaryOp::negate) return negative(this->expr(*prefixed.operand));
        if (prefixed.op == UnaryOp::trunc) return apply(notation_.trunc, this->expr(*prefixed.operand));
        note(Construct::logical_not);
        return apply(notation_.logical_not, condition(*prefixed.operand));
      },
      [&](const Binary& both) { return operation(expr, both); },
      [&](const Conditional& one) { return choice(expr, one); });
}

}  // namespace epl::forms
