#include "syntax/dialects/symbols.h"

#include <fmt/core.h>

#include "support/text.h"
#include "syntax/reader.h"

namespace epl::forms {

using namespace ast;

namespace {

const TypeExpr* field_among(const std::vector<Variables>& fields, const Name& name) {
  for (const Variables& group : fields) {
    if (std::ranges::find(group.names, name, &Identifier::name) != group.names.end()) return &*group.type;
  }
  return nullptr;
}

const TypeExpr& field_type(const RecordOf& record, const Name& name) {
  static const TypeExpr tag{BaseType::integer};
  if (const TypeExpr* fixed = field_among(record.fields, name)) return *fixed;
  if (!record.variant_part) throw std::out_of_range("a record has no such field");
  for (const Variant& variant : record.variant_part->variants) {
    if (const TypeExpr* found = field_among(variant.fields, name)) return *found;
  }
  return tag;
}

BaseType base_of_constant(const Constant& value) {
  return is<bool>(value) ? BaseType::boolean : is<double>(value) ? BaseType::real : BaseType::integer;
}

}  // namespace

Symbols::Symbols(const Program& program, const Dialect& dialect) : dialect_(&dialect) {
  variables_.reserve(2 * program.block.declarations.size() + 32);
  routines_.emplace(Name(), RoutineSymbol{});
  for (const Identifier& id : program.header) variables_.emplace(id.name, VariableSymbol{{BaseType::integer}, {}});
  declare(program.block, {});
}

void Symbols::declare(const Block& block, const Name& owner) {
  for (const Declaration& each : block.declarations) declare(each, owner);
  for_each_command(block.commands, [&](const Command& command) {
    if (const auto* begin = std::get_if<Begin>(&command.node)) {
      for (const Declaration& each : begin->block.declarations) declare(each, owner);
    }
  });
}

void Symbols::declare(const Declaration& declaration, const Name& owner) {
  for (const VariantLabel& label : labels_in(declaration)) constants_.emplace(label.id->name, label.value);
  match(
      declaration.node, [&](const ConstDecl& constant) { constants_.emplace(constant.id.name, constant.value); },
      [&](const TypeDecl& type) { types_.emplace(type.id.name, type.type); },
      [&](const Variables& group) {
        for (const Identifier& id : group.names) variables_.emplace(id.name, VariableSymbol{*group.type, owner});
      },
      [&](const Routine& routine) {
        routines_.emplace(routine.id.name, RoutineSymbol{routine.parameters, routine.result, owner});
        for (const Parameter& each : routine.parameters)
          variables_.emplace(each.id.name, VariableSymbol{each.type, routine.id.name, each.passing});
        declare(routine.body, routine.id.name);
      });
}

const VariableSymbol* Symbols::variable(const Name& name) const {
  const auto found = variables_.find(name);
  return found != variables_.end() ? &found->second : nullptr;
}

const Constant* Symbols::constant(const Name& name) const {
  const auto found = constants_.find(name);
  return found != constants_.end() ? &found->second : nullptr;
}

std::int64_t Symbols::highest_number() const {
  std::int64_t highest = 0;
  const auto note_numbers = [&](const auto& table) {
    for (const auto& entry : table) {
      const std::string text = entry.first.text();
      highest = std::max(highest, to_integer(text.substr(text.find('#') + 1)).value_or(0));
    }
  };
  note_numbers(variables_);
  note_numbers(routines_);
  note_numbers(constants_);
  note_numbers(types_);
  return highest;
}

Name Symbols::fresh(std::string_view stem) {
  last_number_ = (last_number_ ? *last_number_ : highest_number()) + 1;
  return Name(fmt::format("{}#{}", stem, *last_number_));
}

Name Symbols::add_variable(std::string_view stem, TypeExpr type, const Name& owner) {
  Name name = fresh(stem);
  variables_.emplace(name, VariableSymbol{std::move(type), owner});
  return name;
}

const TypeExpr& Symbols::resolved(const TypeExpr& type) const {
  const auto* named = std::get_if<TypeName>(&type.node);
  const auto found = named != nullptr ? types_.find(named->name) : types_.end();
  return found != types_.end() ? resolved(found->second) : type;
}

const TypeExpr& Symbols::declared_type(const Place& place) const {
  return *match(
      place.node, [&](const Named& named) { return &variables_.at(named.name).type; },
      [&](const Element& element) {
        const TypeExpr& array = type_of(*element.array);
        const auto* open = std::get_if<OpenArrayOf>(&array.node);
        return open != nullptr ? &*open->element : &*std::get<ArrayOf>(array.node).element;
      },
      [&](const Field& field) { return &field_type(std::get<RecordOf>(type_of(*field.record).node), field.name); },
      [&](const Pointee& pointee) { return &*std::get<PointerTo>(type_of(*pointee.pointer).node).target; });
}

std::optional<BaseType> Symbols::base_type(const TypeExpr& type) const {
  const TypeExpr& itself = resolved(type);
  if (is<TypeName>(itself.node)) return BaseType::integer;
  const auto* base = std::get_if<BaseType>(&itself.node);
  return base != nullptr ? std::optional(*base) : std::nullopt;
}

std::optional<BaseType> Symbols::base_type(const Expr& expr) const {
  using Found = std::optional<BaseType>;
  if (const Remembered* known = remembered_.find(&expr)) return known->base;
  return match(
      expr.node, [](const Literal& literal) -> Found { return base_of_constant(literal.value); },
      [](const Nil&) -> Found { return std::nullopt; },
      [&](const Read& read) -> Found {
        const Constant* value = constant(root_of(read.place));
        return value != nullptr ? base_of_constant(*value) : base_type(declared_type(read.place));
      },
      [&](const Call& call) -> Found {
        const std::optional<TypeExpr>& result = routine(call.routine).result;
        return result ? base_type(*result) : std::nullopt;
      },
      [](const High&) -> Found { return BaseType::integer; },
      [&](const Unary& unary) -> Found {
        return unary.op == UnaryOp::trunc ? BaseType::integer : base_type(*unary.operand);
      },
      [&](const Binary& binary) -> Found {
        if (!is_arithmetic(binary.op)) return BaseType::boolean;
        return base_type(*binary.right) == BaseType::real ? BaseType::real : base_type(*binary.left);
      },
      [&](const Conditional& choice) -> Found { return base_type(*choice.if_true); });
}

bool Symbols::is_aggregate(const TypeExpr& type) const {
  return !base_type(type) && !is<PointerTo>(resolved(type).node);
}

TypeExpr Symbols::type_for(const Expr& expr) const {
  if (is_int(expr) && int_type(expr) != IntType::plain) return {TypeName{type_name_of(int_type(expr))}};
  if (const std::optional<BaseType> base = base_type(expr)) return {*base};
  if (const auto* read = std::get_if<Read>(&expr.node)) return declared_type(read->place);
  if (const auto* call = std::get_if<Call>(&expr.node)) return routine(call->routine).result.value_or(TypeExpr{});
  if (const auto* choice = std::get_if<Conditional>(&expr.node)) {
    TypeExpr first = type_for(*choice->if_true);
    return is<BaseType>(first.node) ? type_for(*choice->if_false) : first;
  }
  return {};
}

std::string Symbols::signature(const TypeExpr& type) const { return signature(type, 0); }

std::string Symbols::signature(const TypeExpr& type, std::size_t depth) const {
  if (depth > syntax::nesting_limit)
    throw InputError("a type that points to itself with no record between cannot be written in this form", type.at);
  return match(
      resolved(type).node, [](BaseType base) { return std::to_string(static_cast<int>(base)); },
      [](const TypeName& agreed) { return agreed.name.text(); },
      [&](const PointerTo& pointer) { return "^" + signature(*pointer.target, depth + 1); },
      [&](const ArrayOf& array) {
        const IntRange range = bounds(array);
        return fmt::format("[{}..{}]{}", range.min, range.max, signature(*array.element, depth + 1));
      },
      [&](const OpenArrayOf& array) { return "[]" + signature(*array.element, depth + 1); },
      [](const RecordOf& record) { return fmt::format("record {}", static_cast<const void*>(&record)); });
}

std::optional<std::int64_t> Symbols::number(const Expr& expr) const {
  const Constant* value = nullptr;
  if (const auto* literal = std::get_if<Literal>(&expr.node)) value = &literal->value;
  if (const Name* name = bare_name(expr)) value = constant(*name);
  const auto* found = value != nullptr ? std::get_if<std::int64_t>(value) : nullptr;
  return found != nullptr ? std::optional(*found) : std::nullopt;
}

IntRange Symbols::bounds(const ArrayOf& array) const {
  const std::optional<std::int64_t> lower = number(*array.lower);
  const std::optional<std::int64_t> upper = number(*array.upper);
  if (!lower || !upper) {
    throw InputError(fmt::format("{} does not have the construct 'computed-bounds'", name_of(dialect_->form)),
                     (lower ? array.upper : array.lower)->at);
  }
  return {*lower, *upper};
}

void Symbols::remember_types(std::span<const Expr* const> expressions) {
  remembered_.reserve(expressions.size());
  for (auto expr = expressions.rbegin(); expr != expressions.rend(); ++expr) {
    const std::optional<BaseType> base = base_type(**expr);
    remembered_.add(*expr, {base, base == BaseType::integer ? int_type(**expr) : IntType::plain});
  }
}

}  // namespace epl::forms
