#include "props/generate/fit/idioms/site.h"

#include "props/generate/fit/kit/tree_edits.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting {

using namespace ast;

void Site::add(Commands commands) { append_all(made.commands, std::move(commands)); }

Name Site::declared(char letter, TypeExpr type, bool is_local) {
  Name name = *shop.settled.insert(shop.fresh(letter)).first;
  (is_local && !is_in_main_ ? locals : made.declarations).push_back({ast::variable(name, std::move(type))});
  return name;
}

Name Site::variable(TypeExpr type) {
  const auto* named = std::get_if<TypeName>(&type.node);
  const bool is_scalar = is<BaseType>(type.node) || (named != nullptr && forms::range_named(named->name, shop.dialect));
  const bool is_local = (is_scalar || shop.has(Construct::local_arrays)) && random.percent(70);
  return declared(is_scalar ? 'v' : 'a', std::move(type), is_local);
}

Name Site::global(TypeExpr type) { return declared('g', std::move(type), false); }
Name Site::inner_name() { return *shop.settled.insert(shop.fresh('n')).first; }
Name Site::counter() { return *shop.counters.insert(declared('i', int_type(), true)).first; }

Name Site::holding(std::int64_t value, TypeExpr type) {
  Name name = variable(std::move(type));
  add(set(name, number(value)));
  return name;
}

Expr Site::known(std::int64_t value) {
  if (random.percent(45)) return read(holding(value));
  if (!shop.has(Construct::constants) || !shop.ints.holds(value) || !random.percent(20)) return number(value);
  const Name name = shop.fresh('c');
  made.declarations.push_back({ConstDecl{{name}, value}});
  return read(name);
}

TypeExpr Site::named_type(TypeExpr type) {
  if (!shop.has(Construct::named_types)) return type;
  const Name name = shop.fresh('T');
  made.declarations.push_back({TypeDecl{{name}, std::move(type)}});
  return {TypeName{name}};
}

IntKind Site::int_kind() {
  const std::vector<forms::IntType> types = forms::int_types_of(shop.dialect);
  if (shop.has(Construct::subranges) && random.percent(types.empty() ? 60 : 15)) {
    const IntRange field =
        random.one_of<IntRange>({{0, 255}, {-128, 127}, {0, 65535}, {-1, 255}, {-32767, 32767}, {0, 9}});
    const IntRange range = common(field, common(shop.ints, shop.literals));
    return {{TypeName{forms::subrange_name(range)}}, range};
  }
  if (types.empty() || random.percent(25)) return {int_type(), shop.ints};
  // The narrowest come first, and get more turns.
  const forms::IntType type =
      types[random.below(random.percent(30) ? std::min<std::size_t>(2, types.size()) : types.size())];
  return {{TypeName{forms::type_name_of(type)}}, forms::range_of(type, shop.dialect)};
}

std::int64_t Site::telling_value(IntRange range) {
  const std::size_t way = random.below(10);
  return way < 4 ? shop.small_in(range) : way < 8 ? shop.edge_in(range) : shop.any_in(range);
}

std::int64_t Site::lower_bound() {
  return shop.has(Construct::lower_bounds) ? random.one_of({0, 1, 1, 3, shop.literals.min < 0 ? -2 : 2}) : 0;
}

BinaryOp Site::arithmetic() {
  using enum BinaryOp;
  const BinaryOp op = random.one_of({add, add, subtract, subtract, multiply, multiply, divide, modulo});
  return shop.has(op) ? op : subtract;
}

BinaryOp Site::comparison() {
  using enum BinaryOp;
  return random.one_of({less, less_equal, greater, greater_equal, equal, not_equal});
}

Expr Site::operand() {
  if (!readable_.empty() && random.percent(75)) return read(random.pick(readable_));
  return number(shop.value_in(shop.ints));
}

Expr Site::expression(int depth) {
  if (depth <= 0) return operand();
  const std::size_t way = random.below(24);
  if (way == 0 && shop.has(Construct::sign)) return unary(UnaryOp::negate, expression(depth - 1));
  if (way == 1 && shop.has(Construct::abs)) return forms::make_abs(expression(std::min(depth - 1, 1)));
  if (way == 2 && shop.has(Construct::comparison_as_int)) return forms::make_comparison_as_int(condition(depth - 1));
  if (way == 3 && shop.has(Construct::conditional))
    return {Conditional{condition(0), expression(depth - 1), expression(depth - 1)}};
  return calc({expression(depth - 1), arithmetic(), expression(random.percent(40) ? depth - 1 : 0)});
}

Expr Site::condition(int depth) { return calc({expression(depth), comparison(), operand()}); }

Command Site::mark() { return put_line(number(++marks_)); }

Command Site::shown_truth(Expr condition) {
  if (shop.has(Construct::comparison_as_int) && random.percent(35))
    return put_line(forms::make_comparison_as_int(std::move(condition)));
  return {
      If{std::move(condition), {mark()}, shop.has(Construct::else_part) ? Commands{put_line(number(0))} : Commands{}}};
}

Commands Site::rounds(std::int64_t first, std::int64_t last, const std::function<Commands(Expr)>& body) {
  const Name index = counter();
  return forms::make_for(index, number(first), number(last), 1, body(read(index)));
}

}  // namespace epl::props::fitting
