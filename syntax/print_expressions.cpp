#include <fmt/core.h>

#include <array>

#include "support/match.h"
#include "support/text.h"
#include "syntax/printer.h"

namespace epl::syntax {
namespace {

using namespace ast;

enum class Binding : std::uint8_t { disjunction, conjunction, negation, comparison, sum, product, factor };

Binding binding_of(BinaryOp op) {
  switch (op) {
    case BinaryOp::logical_or: return Binding::disjunction;
    case BinaryOp::logical_and: return Binding::conjunction;
    case BinaryOp::less:
    case BinaryOp::less_equal:
    case BinaryOp::greater:
    case BinaryOp::greater_equal:
    case BinaryOp::equal:
    case BinaryOp::not_equal: return Binding::comparison;
    case BinaryOp::add:
    case BinaryOp::subtract: return Binding::sum;
    case BinaryOp::multiply:
    case BinaryOp::divide:
    case BinaryOp::modulo: return Binding::product;
  }
  no_such_case();
}

Binding binding_of(UnaryOp op) {
  switch (op) {
    case UnaryOp::logical_not: return Binding::negation;
    case UnaryOp::negate:
    case UnaryOp::trunc: return Binding::factor;
  }
  no_such_case();
}

Binding binding_of(const Expr& expr) {
  return match(
      expr.node, [](const OneOf<Unary, Binary> auto& operation) { return binding_of(operation.op); },
      [](const OneOf<Literal, Nil, Read, Call, High, Conditional> auto&) { return Binding::factor; });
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
  no_such_case();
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
  switch (op) {
    case BinaryOp::add: return "+";
    case BinaryOp::subtract: return "-";
    case BinaryOp::multiply: return "*";
    case BinaryOp::divide: return "/";
    case BinaryOp::modulo: return "mod";
    case BinaryOp::less: return "<";
    case BinaryOp::less_equal: return "<=";
    case BinaryOp::greater: return ">";
    case BinaryOp::greater_equal: return ">=";
    case BinaryOp::equal: return "=";
    case BinaryOp::not_equal: return "<>";
    case BinaryOp::logical_and: return "and";
    case BinaryOp::logical_or: return "or";
  }
  no_such_case();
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
      [](BaseType base) -> std::string {
        switch (base) {
          case BaseType::integer: return "int";
          case BaseType::boolean: return "bool";
          case BaseType::real: return "real";
        }
        no_such_case();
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
