// Bools as ints, and arrays that start at 0.
#include <fmt/core.h>

#include "syntax/dialects/idioms.h"
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

/// After it, each condition is made of comparisons, and each other expression is no bool.
struct BoolRemover {
  const Symbols& symbols;

  void condition(Expr& expr) const {
    auto* operation = std::get_if<Binary>(&expr.node);
    if (operation == nullptr && !is<Unary>(expr.node)) {
      value(expr);
      const BinaryOp op = symbols.dialect().has(Construct::equal) ? BinaryOp::equal : BinaryOp::not_equal;
      return replace(expr, binary(std::move(expr), op, number(op == BinaryOp::equal ? 1 : 0)));
    }
    const bool compares = operation != nullptr && is_comparison(operation->op);
    for (Expr* operand : operands_of(expr)) compares ? value(*operand) : condition(*operand);
  }

  void value(Expr& expr) const {
    const bool is_bool = symbols.base_type(expr) == BaseType::boolean;
    if (is_bool && is<Literal>(expr.node)) return replace(expr, number(expr == truth(true) ? 1 : 0));
    if (is_bool && (is<Binary>(expr.node) || is<Unary>(expr.node))) {
      condition(expr);
      return replace(expr, make_comparison_as_int(std::move(expr)));
    }
    auto* choice = std::get_if<Conditional>(&expr.node);
    for (Expr* operand : operands_of(expr))
      choice != nullptr&& operand == &*choice->condition ? condition(*operand) : value(*operand);
  }
};

void compare_bools_as_ints(Program& program, const Symbols& symbols) {
  for (Expr* expr : expressions_upward(program)) {
    auto* test = std::get_if<Binary>(&expr->node);
    if (test == nullptr || !is_comparison(test->op) || symbols.base_type(*test->left) != BaseType::boolean) continue;
    for (Expr* side : operands_of(*expr)) replace(*side, make_comparison_as_int(std::move(*side)));
  }
}

std::int64_t distance(std::int64_t from, std::int64_t to, Position at) {
  std::int64_t difference = 0;
  if (__builtin_sub_overflow(to, from, &difference) || difference == IntRange{}.max)
    throw InputError(fmt::format("{} and {} are too far apart for an array that starts at 0", from, to), at);
  return difference;
}

/// `lasts` has the parameter that holds the last index of an open array, if the dialect needs one.
Expr last_index(const Place& array, bool from_zero, const NameMap<Name>& lasts, const Symbols& symbols) {
  if (const auto* fixed = std::get_if<ArrayOf>(&symbols.type_of(array).node)) {
    const IntRange bounds = symbols.bounds(*fixed);
    return number(from_zero ? distance(bounds.min, bounds.max, array.at) : bounds.max);
  }
  const Name* last = lasts.find(root_of(array));
  return last != nullptr ? read(*last) : Expr{High{array}};
}

void replace_high(Program& program, Symbols& symbols) {
  NameMap<Name> lasts;
  const auto comes_with_last = [&](const Parameter& each) {
    return symbols.dialect().form == Form::c && is<OpenArrayOf>(each.type.node);
  };
  walk(program, [&](Routine& routine) {
    for (const Parameter& each : symbols.routine(routine.id.name).parameters) {
      if (!comes_with_last(each)) continue;
      lasts.add(each.id.name, symbols.add_variable("last", {BaseType::integer}, routine.id.name));
      routine.parameters.push_back({{*lasts.find(each.id.name)}, Passing::by_value, {BaseType::integer}});
    }
  });
  for (Expr* expr : expressions_upward(program)) {
    if (const auto* high = std::get_if<High>(&expr->node))
      replace(*expr, last_index(high->array, false, lasts, symbols));
  }
  walk(program, [&](Call& call) {
    const std::vector<Parameter>& parameters = symbols.routine(call.routine).parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (comes_with_last(parameters[i]))
        call.arguments.push_back(last_index(std::get<Read>(call.arguments[i].node).place, true, lasts, symbols));
    }
  });
}

void start_at_zero(Program& program, const Symbols& symbols) {
  for (Place* place : places_upward(program)) {
    auto* part = std::get_if<Element>(&place->node);
    const auto* array = part != nullptr ? std::get_if<ArrayOf>(&symbols.type_of(*part->array).node) : nullptr;
    const std::int64_t lower = array != nullptr ? symbols.bounds(*array).min : 0;
    if (lower == 0) continue;
    Expr& index = *part->index;
    if (const std::optional<std::int64_t> known = symbols.number(index)) {
      index = number(distance(lower, *known, index.at));
    } else if (lower < 0 && lower >= -range_of(IntType::plain, symbols.dialect()).max) {
      replace(index, binary(std::move(index), BinaryOp::add, number(-lower)));
    } else {
      replace(index, binary(std::move(index), BinaryOp::subtract, number(lower)));
    }
  }
  walk(program, [&](ArrayOf& array) {
    const IntRange bounds = symbols.bounds(array);
    *array.upper = number(distance(bounds.min, bounds.max, array.upper->at));
    *array.lower = number(0);
  });
}

}  // namespace

void lower_bools(Program& program, const Dialect& dialect) {
  if (dialect.has(Construct::bools)) {
    if (!dialect.has(Construct::bool_comparison)) compare_bools_as_ints(program, Symbols(program, dialect));
    return;
  }
  for_each_body(program, dialect, [](Body& body) {
    const BoolRemover remover{body.symbols};
    for_each_command(body.block.commands, [&](Command& command) {
      for (Expr* expr : expressions_in(command))
        expr == condition_of(command) ? remover.condition(*expr) : remover.value(*expr);
    });
  });
  walk(program, [](BaseType& type) { type = type == BaseType::boolean ? BaseType::integer : type; });
}

void lower_arrays(Program& program, const Dialect& dialect) {
  Symbols symbols(program, dialect);
  replace_high(program, symbols);
  if (!dialect.has(Construct::lower_bounds)) start_at_zero(program, symbols);
}

}  // namespace epl::forms
