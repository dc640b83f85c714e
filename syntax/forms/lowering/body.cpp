#include "syntax/forms/lowering/body.h"

#include <fmt/core.h>

#include "syntax/dialects/idioms.h"

namespace epl::forms {

using namespace ast;

namespace {

void change_bodies(Block& block, const Name& owner, Symbols& symbols, const std::function<void(Body&)>& change) {
  for (Declaration& declaration : block.declarations) {
    if (auto* routine = std::get_if<Routine>(&declaration.node))
      change_bodies(routine->body, routine->id.name, symbols, change);
  }
  Body body{block, owner, symbols};
  change(body);
}

template <class Node>
std::vector<Node*> upward(Program& program) {
  std::vector<Node*> nodes = all<Node>(program);
  std::ranges::reverse(nodes);
  return nodes;
}

template <class Root>
NameSet names_used_in(const Root& root) {
  NameSet names;
  walk(
      root, [&](const Named& named) { names.insert(named.name); },
      [&](const Call& call) { names.insert(call.routine); }, [&](const TypeName& type) { names.insert(type.name); });
  return names;
}

BinaryOp opposite_of(BinaryOp comparison) {
  constexpr std::array opposites{BinaryOp::greater_equal, BinaryOp::greater,   BinaryOp::less_equal,
                                 BinaryOp::less,          BinaryOp::not_equal, BinaryOp::equal};
  return opposites.at(static_cast<std::size_t>(comparison) - static_cast<std::size_t>(BinaryOp::less));
}

bool has_bool_flags(const Body& body) { return body.has(Construct::bools) && body.has(Construct::logical_not); }

}  // namespace

Name Body::temporary(std::string_view stem, const TypeExpr& type) {
  Name name = symbols.add_variable(stem, type, owner);
  declare(block, {variable(name, type)});
  return name;
}

Name Body::flag(std::string_view stem) {
  return temporary(stem, {has_bool_flags(*this) ? BaseType::boolean : BaseType::integer});
}

Command Body::set(const Name& flag, bool value) const {
  return assign(named(flag), has_bool_flags(*this) ? truth(value) : number(value ? 1 : 0));
}

Expr Body::holds(const Name& flag, bool value) const {
  if (has_bool_flags(*this)) return value ? read(flag) : unary(UnaryOp::logical_not, read(flag));
  if (has(Construct::equal)) return binary(read(flag), BinaryOp::equal, number(value ? 1 : 0));
  return binary(read(flag), BinaryOp::not_equal, number(value ? 0 : 1));
}

void for_each_body(Program& program, const Dialect& dialect, const std::function<void(Body&)>& change) {
  Symbols symbols(program, dialect);
  for_each_body(program, symbols, change);
}

void for_each_body(Program& program, Symbols& symbols, const std::function<void(Body&)>& change) {
  change_bodies(program.block, {}, symbols, change);
}

void rewrite_commands(Commands& list, const std::function<void(Command, Commands&)>& change) {
  Commands rewritten;
  for (Command& command : list) {
    for (Commands* body : bodies_of(command)) rewrite_commands(*body, change);
    change(std::move(command), rewritten);
  }
  list = std::move(rewritten);
}

void append_all(Commands& list, Commands more) {
  list.insert(list.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

Expr negated(Expr condition, const Symbols& symbols) {
  if (auto* inverse = std::get_if<Unary>(&condition.node)) return std::move(*inverse->operand);
  auto* comparison = std::get_if<Binary>(&condition.node);
  if (comparison == nullptr || !is_comparison(comparison->op) || match_odd(condition, symbols) != nullptr ||
      !symbols.dialect().has(construct_of(opposite_of(comparison->op))))
    return unary(UnaryOp::logical_not, std::move(condition));
  comparison->op = opposite_of(comparison->op);
  return condition;
}

bool is_harmless(const Expr& expr) {
  const auto* operation = std::get_if<Binary>(&expr.node);
  const auto* prefixed = std::get_if<Unary>(&expr.node);
  if (operation != nullptr ? is_arithmetic(operation->op) : prefixed != nullptr && prefixed->op != UnaryOp::logical_not)
    return false;
  if (is<Call>(expr.node) || is<High>(expr.node) || (is<Read>(expr.node) && bare_name(expr) == nullptr)) return false;
  return std::ranges::all_of(operands_of(expr), [](const Expr* operand) { return is_harmless(*operand); });
}

std::vector<Expr*> expressions_upward(Program& program) { return upward<Expr>(program); }
std::vector<Place*> places_upward(Program& program) { return upward<Place>(program); }
std::vector<TypeExpr*> types_upward(Program& program) { return upward<TypeExpr>(program); }

NameSet mentioned_in(const Block& block) { return names_used_in(block); }
NameSet mentioned_in(const Routine& routine) { return names_used_in(routine); }
NameSet mentioned_in(const Commands& commands) { return names_used_in(commands); }

std::vector<Identifier> declared_by(const Declaration& declaration) {
  return match(
      declaration.node, [](const Variables& group) { return group.names; },
      [](const auto& single) { return std::vector{single.id}; });
}

void refuse_construct(std::string_view name, const Dialect& dialect, std::optional<Position> at) {
  throw InputError(fmt::format("this dialect of {} does not have the construct '{}'", name_of(dialect.form), name), at);
}

}  // namespace epl::forms
