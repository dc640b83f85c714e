#include <fmt/core.h>

#include <array>

#include "support/match.h"
#include "support/text.h"
#include "syntax/printer.h"

namespace epl::syntax {
namespace {

using namespace ast;

enum class Binding : std::uint8_t { disjunction, conjunction, negation, comparison, sum, product, factor };

Binding binding_of(const Expr& expr) {
  if (const auto* unary = std::get_if<Unary>(&expr.node)) {
    return unary->op == UnaryOp::logical_not ? Binding::negation : Binding::factor;
  }
  const auto* binary = std::get_if<Binary>(&expr.node);
  if (binary == nullptr) return Binding::factor;
  if (binary->op == BinaryOp::logical_or) return Binding::disjunction;
  if (binary->op == BinaryOp::logical_and) return Binding::conjunction;
  if (is_comparison(binary->op)) return Binding::comparison;
  return binary->op == BinaryOp::add || binary->op == BinaryOp::subtract ? Binding::sum : Binding::product;
}

std::string operand(const Expr& expr, bool parenthesised, Spelling style) {
  return parenthesised ? "(" + print(expr, style) + ")" : print(expr, style);
}

std::string print_unary(const Unary& unary, Spelling style) {
  const Expr& inner = *unary.operand;
  switch (unary.op) {
    case UnaryOp::trunc: return "trunc" + operand(inner, true, style);
    // `not x < 1` would read back equal, but not to a reader who knows Pascal.
    case UnaryOp::logical_not: return "not " + operand(inner, is<Binary>(inner.node), style);
    // Without parentheses, the minus would become part of a literal.
    case UnaryOp::negate:
      return "-" + operand(inner, is<Literal>(inner.node) || is<Unary>(inner.node) || is<Binary>(inner.node), style);
  }
  return "";
}

std::string print_binary(const Binary& binary, Binding binding, Spelling style) {
  const Binding left = binding_of(*binary.left);
  std::string text = operand(*binary.left, left < binding || (left == binding && is_comparison(binary.op)), style);
  text += ' ';
  text += style == Spelling::csc488 && binary.op == BinaryOp::not_equal ? "not =" : spelling(binary.op);
  text += ' ';
  return text += operand(*binary.right, binding_of(*binary.right) <= binding, style);
}

std::string print_fields(const std::vector<Variables>& fields) {
  std::vector<std::string> groups;
  for (const Variables& group : fields) {
    std::vector<std::string> names;
    for (const Identifier& id : group.names) names.push_back(id.name.text());
    groups.push_back(join(names, ", ") + ": " + print(*group.type));
  }
  return join(groups, "; ");
}

std::string print_record(const RecordOf& record) {
  std::string text = "record " + print_fields(record.fields);
  if (record.variant_part) {
    std::vector<std::string> labels;
    std::vector<std::string> variants;
    for (const Variant& variant : record.variant_part->variants) {
      labels.push_back(variant.label.name.text());
      variants.push_back(labels.back() + ": (" + print_fields(variant.fields) + ")");
    }
    text += fmt::format("{}case {}: ({}) of {}", record.fields.empty() ? "" : "; ",
                        record.variant_part->tag.name.text(), join(labels, ", "), join(variants, "; "));
  }
  return text + " end";
}

}  // namespace

std::string_view spelling(BinaryOp op) {
  constexpr std::array spellings{"+", "-", "*", "/", "mod", "<", "<=", ">", ">=", "=", "<>", "and", "or"};
  return spellings.at(static_cast<std::size_t>(op));
}

std::string real_literal(double value) {
  const std::string shortest = fmt::format("{}", value);
  const std::size_t e = shortest.find('e');
  std::string literal = shortest.substr(0, e);
  if (literal.find('.') == std::string::npos) literal += ".0";
  return e == std::string::npos ? literal : fmt::format("{}e{}", literal, std::stoi(shortest.substr(e + 1)));
}

std::string print(const Constant& constant) {
  return match(
      constant, [](std::int64_t value) { return std::to_string(value); },
      [](bool value) { return std::string(value ? "true" : "false"); },
      [](double value) { return real_literal(value); });
}

std::string print(const Place& place, Spelling style) {
  return match(
      place.node, [](const Named& named) { return named.name.text(); },
      [&](const Element& element) {
        std::string array = print(*element.array, style);
        const bool joined = style == Spelling::csc488 && is<Element>(element.array->node);
        if (joined) array.pop_back();
        return array + (joined ? ", " : "[") + print(*element.index, style) + "]";
      },
      [](const Field& field) { return print(*field.record) + "." + field.name.text(); },
      [](const Pointee& pointee) { return print(*pointee.pointer) + "^"; });
}

std::string print(const Expr& expr, Spelling style) {
  return match(
      expr.node, [](const Literal& literal) { return print(literal.value); },
      [](const Nil&) { return std::string("nil"); }, [&](const Read& read) { return print(read.place, style); },
      [&](const Call& call) {
        std::vector<std::string> arguments;
        for (const Expr& argument : call.arguments) arguments.push_back(print(argument, style));
        return call.routine.text() + "(" + join(arguments, ", ") + ")";
      },
      [](const High& high) { return "high(" + print(high.array) + ")"; },
      [&](const Unary& unary) { return print_unary(unary, style); },
      [&](const Binary& binary) { return print_binary(binary, binding_of(expr), style); },
      [&](const Conditional& choice) {
        return fmt::format("({} ? {} : {})", print(*choice.condition, style), print(*choice.if_true, style),
                           print(*choice.if_false, style));
      });
}

std::string print(const TypeExpr& type) {
  return match(
      type.node,
      [](BaseType base) {
        return std::string(base == BaseType::integer ? "int" : base == BaseType::boolean ? "bool" : "real");
      },
      [](const TypeName& name) { return name.name.text(); },
      [](const PointerTo& pointer) { return "^" + print(*pointer.target); },
      [](const ArrayOf& array) {
        return fmt::format("array[{}..{}] of {}", print(*array.lower), print(*array.upper), print(*array.element));
      },
      [](const OpenArrayOf& array) { return "array of " + print(*array.element); },
      [](const RecordOf& record) { return print_record(record); });
}

}  // namespace epl::syntax
