#include <fmt/core.h>

#include <bit>

#include "support/match.h"
#include "support/text.h"
#include "syntax/pascal/exporter.h"
#include "syntax/printer.h"

namespace epl::syntax::pascal {
namespace {

using namespace ast;

std::string literal(const Constant& constant) {
  return match(
      constant, [](std::int64_t whole) { return int_literal(whole); },
      [](bool truth) -> std::string { return truth ? "True" : "False"; },
      // Free Pascal would round a literal twice: to Extended, and then to Double.
      [](double real) {
        return fmt::format("RealOf(Int64(${:016X})) {{ {} }}", std::bit_cast<std::uint64_t>(real), real_literal(real));
      });
}

}  // namespace

std::string Exporter::temporary(const Type& type, const std::string& initial) {
  const std::string type_name = types_.name(type);
  auto& [in_use, declared] = body_.temporaries[type_name];
  std::string name = fmt::format("{}{}", lower_case(type_name.substr(0, 1)), ++in_use);
  if (in_use > declared) body_.variables += fmt::format("  {}: {};\n", name, type_name);
  declared = std::max(declared, in_use);
  if (!initial.empty()) line(fmt::format("{} := {};", name, initial));
  return name;
}

std::string Exporter::in_range(const std::string& integer) const {
  return ints_.max == IntRange{}.max ? integer : "InRange(" + integer + ")";
}

std::string Exporter::value(const Expr& expr) {
  const Type& type = type_of(expr, analysis_);
  return match(
      expr.node, [&](const Literal& each) { return temporary(type, literal(each.value)); },
      [&](const Nil&) { return temporary(type, "nil"); },
      [&](const Read& read) {
        const auto* named = analysis_.constants.find(&expr);
        return temporary(type, named != nullptr ? literal(*named) : location(read.place));
      },
      [&](const Call& called) { return temporary(type, call(called)); },
      [&](const High& high) {
        const std::string array = location(high.array);
        const Type& array_type = *analysis_.places.at(&high.array).type;
        if (is_dynamic(array_type)) return temporary(type, fmt::format("upper{}", array_type.number));
        if (is<OpenArrayType>(array_type.shape) || keeps_bounds(array_type))
          return temporary(type, in_range("High(" + array + ")"));
        return temporary(type, int_literal(std::get<ArrayType>(array_type.shape).bounds->upper));
      },
      [&](const Unary& operation) { return unary(operation, type); },
      [&](const Binary& operation) { return binary(operation, type); },
      [&](const Conditional& choice) {
        std::string chosen = temporary(type, "");
        open(fmt::format("if {} then begin", value(*choice.condition)));
        line(fmt::format("{} := {};", chosen, value(*choice.if_true)));
        close("end");
        open("else begin");
        line(fmt::format("{} := {};", chosen, value(*choice.if_false)));
        close();
        return chosen;
      });
}

std::string Exporter::value_as(const Expr& expr, const Type& wanted) {
  const std::string given = value(expr);
  const bool widens = wanted.is(BaseType::real) && type_of(expr, analysis_).is(BaseType::integer);
  return widens ? temporary(wanted, given) : given;
}

std::string Exporter::unary(const Unary& unary, const Type& type) {
  std::string operand = value(*unary.operand);
  switch (unary.op) {
    case UnaryOp::logical_not: return temporary(type, "not " + operand);
    case UnaryOp::trunc:
      if (!type_of(*unary.operand, analysis_).is(BaseType::real)) return operand;
      return temporary(type, in_range("Trunc(" + operand + ")"));
    case UnaryOp::negate:
      if (type.is(BaseType::real)) return temporary(type, "-" + operand);
      // Free Pascal checks a subtraction for overflow, but no negation.
      return temporary(type, in_range(temporary(type, "0") + " - " + operand));
  }
  no_such_case();
}

std::string Exporter::binary(const Binary& binary, const Type& type) {
  if (is_logical(binary.op) && booleans_ == Booleans::sequential) {
    std::string outcome = value(*binary.left);
    open(fmt::format("if {}{} then begin", binary.op == BinaryOp::logical_or ? "not " : "", outcome));
    line(fmt::format("{} := {};", outcome, value(*binary.right)));
    close();
    return outcome;
  }
  const Type& right_type = type_of(*binary.right, analysis_);
  const Type& common = right_type.is(BaseType::real) ? right_type : type_of(*binary.left, analysis_);
  const std::string left = value_as(*binary.left, common);
  const std::string right = value_as(*binary.right, common);
  const bool gives_int = type.is(BaseType::integer);
  std::string result = fmt::format("{} {} {}", left, spelling(binary.op), right);
  if (binary.op == BinaryOp::divide) result = fmt::format("{}({}, {})", gives_int ? "Quotient" : "Ratio", left, right);
  if (binary.op == BinaryOp::modulo) result = fmt::format("Remainder({}, {})", left, right);
  return temporary(type, gives_int ? in_range(result) : result);
}

std::string Exporter::call(const Call& call) {
  const RoutineInfo& callee = *analysis_.calls.at(&call).callee;
  std::vector<std::string> arguments;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const bool by_value = callee.routine->parameters[i].passing == Passing::by_value;
    arguments.push_back(by_value ? value_as(call.arguments[i], *callee.parameters[i])
                                 : location(std::get<Read>(call.arguments[i].node).place));
  }
  return fmt::format("{}({})", names_.at(&callee.routine->id), join(arguments, ", "));
}

// The text names the same location whatever is evaluated later, as its indices and pointers are temporaries.
std::string Exporter::location(const Place& place) {
  const auto type_at = [&](const Place& part) -> const Type& { return *analysis_.places.at(&part).type; };
  return match(
      place.node, [&](const Named&) { return names_.at(analysis_.places.at(&place).variable->id); },
      [&](const Element& each) { return element(location(*each.array), type_at(*each.array), *each.index); },
      [&](const Field& field) {
        const std::string whole = location(*field.record);
        const auto& record = std::get<RecordType>(type_at(*field.record).shape);
        const std::size_t which = *record.find(field.name);
        if (const std::optional<std::size_t> variant = record.fields[which].variant)
          line(fmt::format("if {}.{} <> {} then Stop('variant');", whole, field_name(record, *record.tag), *variant));
        return whole + "." + field_name(record, which);
      },
      [&](const Pointee& pointee) {
        const std::string pointer = temporary(type_at(*pointee.pointer), location(*pointee.pointer));
        line(fmt::format("if {} = nil then Stop('nil');", pointer));
        return fmt::format("{}({})^", types_.pointer_to(type_at(place)), pointer);
      });
}

// Pascal would check an index only where the element is used, which is too late.
std::string Exporter::element(const std::string& array, const Type& type, const Expr& index) {
  const std::string at = value(index);
  std::string lower = "Low(" + array + ")";
  std::string upper = "High(" + array + ")";
  const bool from_zero = is<ArrayType>(type.shape) && !keeps_bounds(type);
  if (from_zero) {
    const std::optional<Bounds>& bounds = std::get<ArrayType>(type.shape).bounds;
    lower = is_dynamic(type) ? fmt::format("lower{}", type.number) : int_literal(bounds->lower);
    upper = is_dynamic(type) ? fmt::format("upper{}", type.number) : int_literal(bounds->upper);
  }
  line(fmt::format("Check({}, {}, {});", at, lower, upper));
  return from_zero ? fmt::format("{}[Offset({}, {})]", array, at, lower) : fmt::format("{}[{}]", array, at);
}

}  // namespace epl::syntax::pascal
