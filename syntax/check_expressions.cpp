#include <fmt/core.h>

#include "support/match.h"
#include "support/text.h"
#include "syntax/checker.h"
#include "syntax/printer.h"
#include "syntax/queries.h"

namespace epl::syntax {
namespace {

using namespace ast;

bool same_or_nil(const Type& first, const Type& second) {
  const bool with_nil = is<NilType>(first.shape) || is<NilType>(second.shape);
  return with_nil ? first.is_pointer() && second.is_pointer() : same(first, second);
}

}  // namespace

const Type& type_of(const Expr& expr, const Analysis& analysis) {
  // The checker starts the list of types with the base types, and then the type of nil.
  const auto base = [&](BaseType which) { return &analysis.types[static_cast<std::size_t>(which)]; };
  const Type* const nil = &analysis.types[static_cast<std::size_t>(BaseType::real) + 1];
  const auto of_constant = [&](const Constant& value) {
    return base(is<bool>(value) ? BaseType::boolean : is<double>(value) ? BaseType::real : BaseType::integer);
  };
  const auto of = [&](const Box<Expr>& part) { return &type_of(*part, analysis); };
  return *match(
      expr.node, [&](const Literal& literal) { return of_constant(literal.value); }, [&](const Nil&) { return nil; },
      [&](const Read& read) {
        const Constant* named = analysis.constants.find(&expr);
        return named != nullptr ? of_constant(*named) : analysis.places.at(&read.place).type;
      },
      [&](const Call& call) { return analysis.calls.at(&call).callee->result; },
      [&](const High&) { return base(BaseType::integer); },
      [&](const Unary& unary) { return unary.op == UnaryOp::trunc ? base(BaseType::integer) : of(unary.operand); },
      [&](const Binary& binary) {
        if (!is_arithmetic(binary.op)) return base(BaseType::boolean);
        return of(binary.right)->is(BaseType::real) ? base(BaseType::real) : of(binary.left);
      },
      [&](const Conditional& choice) {
        const Type* first = of(choice.if_true);
        return first == nil ? of(choice.if_false) : first;
      });
}

void Checker::require(const Expr& value, const Type& wanted, const Scope& scope, std::string_view role) {
  const Type& found = expr(value, scope);
  if (same_or_nil(found, wanted) || (wanted.is(BaseType::real) && found.is(BaseType::integer))) return;
  const bool narrows = wanted.is(BaseType::integer) && found.is(BaseType::real);
  throw InputError(fmt::format("{} must be {}, not {}{}", role, describe(wanted), describe(found),
                               narrows ? "; 'trunc' makes an int of a real" : ""),
                   value.at);
}

void Checker::require_int_if_derived(const Type& found, Position at) const {
  const auto role = derived_->ints.find(at.offset);
  if (role == derived_->ints.end() || found.is(BaseType::integer)) return;
  throw InputError(fmt::format("{} must be int, not {}", role->second, describe(found)), at);
}

const Type& Checker::expr(const Expr& expr, const Scope& scope) {
  note(features_of(expr), expr.at);
  const Type& type = *match(
      expr.node, [&](const Literal& literal) { return &constant(literal.value, expr.at); },
      [&](const Nil&) { return nil_; }, [&](const Read&) { return &read(expr, scope); },
      [&](const Call& called) {
        const Type* result = call(called, expr.at, scope).result;
        if (result == nullptr) {
          throw InputError(fmt::format("'{}' is a procedure, so it has no value", called.routine.text()), expr.at);
        }
        return result;
      },
      [&](const High& high) {
        const Type& found = *place(high.array, scope).type;
        if (found.element() == nullptr) {
          throw InputError(fmt::format("'high' takes an array, not {}", describe(found)), high.array.at);
        }
        return &base(BaseType::integer);
      },
      [&](const Unary& operation) { return &unary(operation, scope); },
      [&](const Binary& operation) { return &binary(operation, expr.at, scope); },
      [&](const Conditional& choice) { return &conditional(choice, scope); });
  if (derived_ != nullptr) require_int_if_derived(type, expr.at);
  return type;
}

const Type& Checker::constant(const Constant& value, Position at) {
  const auto* number = std::get_if<std::int64_t>(&value);
  if (number == nullptr) return base(is<bool>(value) ? BaseType::boolean : BaseType::real);
  if (!ints_.holds(*number)) {
    throw InputError(fmt::format("{} is outside this target's ints, {}..{}", *number, ints_.min, ints_.max), at);
  }
  return base(BaseType::integer);
}

const Type& Checker::read(const Expr& expr, const Scope& scope) {
  if (const Name* name = bare_name(expr)) {
    if (const auto* value = std::get_if<Constant>(&meaning(*name, expr.at, scope))) {
      analysis_.constants.add(&expr, *value);
      return constant(*value, expr.at);
    }
  }
  const Place& source = std::get<Read>(expr.node).place;
  const Type& found = *place(source, scope).type;
  if (!found.is_scalar()) {
    throw InputError(fmt::format("'{}' has no value as a whole; use its parts", print(source)), expr.at);
  }
  return found;
}

const Type& Checker::unary(const Unary& unary, const Scope& scope) {
  if (unary.op == UnaryOp::logical_not) {
    require(*unary.operand, base(BaseType::boolean), scope, "the operand of 'not'");
    return base(BaseType::boolean);
  }
  const Type& found = expr(*unary.operand, scope);
  if (!found.is_number()) {
    throw InputError(
        fmt::format("'{}' takes a number, not {}", unary.op == UnaryOp::trunc ? "trunc" : "-", describe(found)),
        unary.operand->at);
  }
  return unary.op == UnaryOp::trunc ? base(BaseType::integer) : found;
}

const Type& Checker::binary(const Binary& binary, Position at, const Scope& scope) {
  const Type& left = expr(*binary.left, scope);
  const Type& right = expr(*binary.right, scope);
  const bool numbers = left.is_number() && right.is_number();
  const bool ints = left.is(BaseType::integer) && right.is(BaseType::integer);
  const bool bools = left.is(BaseType::boolean) && right.is(BaseType::boolean);
  const bool is_div = derived_ != nullptr && derived_->divs.contains(at.offset);
  const auto needs = [&](bool holds, std::string_view what) {
    if (holds) return;
    const std::string_view written = is_div ? "div" : spelling(binary.op);
    throw InputError(fmt::format("'{}' takes {}, not {} and {}", written, what, describe(left), describe(right)), at);
  };
  if (is_logical(binary.op)) {
    needs(bools, "two bools");
  } else if (binary.op == BinaryOp::equal || binary.op == BinaryOp::not_equal) {
    needs(numbers || same_or_nil(left, right), "two numbers, two bools or two pointers of one type");
    if (bools) note({Feature::bools}, at);
  } else if (binary.op == BinaryOp::modulo || is_div) {
    needs(ints, "two ints");
  } else {
    needs(numbers, "two numbers");
  }
  return base(!is_arithmetic(binary.op) ? BaseType::boolean : ints ? BaseType::integer : BaseType::real);
}

const Type& Checker::conditional(const Conditional& choice, const Scope& scope) {
  require(*choice.condition, base(BaseType::boolean), scope, "a condition");
  const Type& first = expr(*choice.if_true, scope);
  const Type& second = expr(*choice.if_false, scope);
  if (!same_or_nil(first, second)) {
    throw InputError(
        fmt::format("the arms of '?:' must have one type, not {} and {}", describe(first), describe(second)),
        choice.if_false->at);
  }
  return is<NilType>(first.shape) ? second : first;
}

const RoutineInfo& Checker::call(const Call& call, Position at, const Scope& scope) {
  const auto* found = std::get_if<const RoutineInfo*>(&meaning(call.routine, at, scope));
  if (found == nullptr) throw InputError(fmt::format("'{}' is not a procedure or function", call.routine.text()), at);
  const RoutineInfo& callee = **found;
  if (call.arguments.size() != callee.parameters.size()) {
    throw InputError(fmt::format("'{}' takes {}, not {}", call.routine.text(),
                                 counted(callee.parameters.size(), "argument"), call.arguments.size()),
                     at);
  }
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (callee.routine->parameters[i].passing == Passing::by_value) {
      require(call.arguments[i], *callee.parameters[i], scope, "this argument");
    } else {
      reference_argument(call.arguments[i], *callee.parameters[i], scope);
    }
  }
  analysis_.calls.add(&call, CallInfo{routine_, &callee});
  return callee;
}

void Checker::reference_argument(const Expr& argument, const Type& wanted, const Scope& scope) {
  const auto* variable = std::get_if<Read>(&argument.node);
  if (variable == nullptr || variable->parenthesised) {
    throw InputError("a 'var' parameter takes a variable, not a value", argument.at);
  }
  const Type& found = *place(variable->place, scope).type;
  const bool fits = is<OpenArrayType>(wanted.shape)
                        ? found.element() != nullptr && same(*found.element(), *wanted.element())
                        : same(found, wanted);
  if (!fits) {
    throw InputError(fmt::format("this 'var' argument must be {}, not {}{}", describe(wanted), describe(found),
                                 describe(wanted) == describe(found) ? " from another declaration" : ""),
                     argument.at);
  }
  refuse_tag(variable->place, "a 'var' argument");
}

void Checker::refuse_tag(const Place& place, std::string_view role) const {
  const auto* field = std::get_if<Field>(&place.node);
  if (field == nullptr) return;
  const auto& record = std::get<RecordType>(analysis_.places.at(&*field->record).type->shape);
  if (record.find(field->name) == record.tag) throw InputError(fmt::format("a tag cannot be {}", role), place.at);
}

PlaceInfo Checker::place(const Place& place, const Scope& scope) {
  PlaceInfo info{};
  if (const Place* whole = base_of(place)) {
    info = this->place(*whole, scope);
    info.type = &selected(place, *info.type, scope);
  } else {
    const Name& name = std::get<Named>(place.node).name;
    const Meaning& found = meaning(name, place.at, scope);
    const auto* variable = std::get_if<const VariableInfo*>(&found);
    if (variable == nullptr) {
      const char* kind = is<Constant>(found) ? "a constant" : is<const Type*>(found) ? "a type" : "a routine";
      throw InputError(fmt::format("'{}' is {}, not a variable", name.text(), kind), place.at);
    }
    info = {(*variable)->type, *variable, routine_};
  }
  analysis_.places.add(&place, info);
  return info;
}

const Type& Checker::selected(const Place& place, const Type& whole, const Scope& scope) {
  const auto is_no = [&](std::string_view what) {
    return InputError(fmt::format("'{}' is {}, not {}", print(*base_of(place)), describe(whole), what), place.at);
  };
  if (const auto* element = std::get_if<Element>(&place.node)) {
    if (whole.element() == nullptr) throw is_no("an array");
    require(*element->index, base(BaseType::integer), scope, "an index");
    return *whole.element();
  }
  if (const auto* field = std::get_if<Field>(&place.node)) {
    const auto* record = std::get_if<RecordType>(&whole.shape);
    if (record == nullptr) throw is_no("a record");
    if (const std::optional<std::size_t> found = record->find(field->name)) return *record->fields[*found].type;
    std::vector<std::string> known;
    for (const FieldType& each : record->fields) known.push_back(each.name.text());
    throw InputError(fmt::format("'{}' has no field '{}'{}", print(*field->record), field->name.text(),
                                 suggestion(field->name.text(), known)),
                     place.at);
  }
  const auto* pointer = std::get_if<PointerType>(&whole.shape);
  if (pointer == nullptr) throw is_no("a pointer");
  return *pointer->target;
}

}  // namespace epl::syntax
