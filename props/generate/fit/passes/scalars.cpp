#include "props/generate/fit/passes/scalars.h"

#include <algorithm>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "syntax/dialects/idioms.h"

namespace epl::props::fitting {

using namespace ast;
using forms::Construct;

Commands shown(Expr value, const syntax::Type& type, const forms::Dialect& dialect) {
  if (type.is(BaseType::integer)) return {put_line(std::move(value))};
  if (type.is(BaseType::real)) return {put_line(unary(UnaryOp::trunc, std::move(value)))};
  if (!dialect.has(Construct::if_then)) return {};
  if (type.is_pointer()) value = calc({std::move(value), BinaryOp::not_equal, {Nil{}}});
  return {{If{std::move(value), {put_line(number(1))}, {put_line(number(0))}}}};
}

void put_only_ints(Program& program, const forms::Dialect& dialect) {
  const syntax::Analysis analysis = syntax::analyse(program);
  TreeEdits edits;
  for (const Command* command : nodes_in(program).commands) {
    const auto* put = std::get_if<Put>(&command->node);
    if (put == nullptr) continue;
    edits.remove(*command);
    for (const Item& item : put->items) {
      const auto* value = std::get_if<Expr>(&item);
      if (value != nullptr) edits.after(*command, shown(*value, syntax::type_of(*value, analysis), dialect));
    }
  }
  edits.apply(program);
}

std::vector<Name> drop_header(Program& program) {
  if (program.header.empty()) return {};
  // A name that the main block declares again stands for that everywhere.
  const syntax::Analysis analysis = syntax::analyse(program);
  NameSet used;
  for (const Place* place : nodes_in(program).places) {
    const syntax::PlaceInfo* info = analysis.places.find(place);
    if (info != nullptr && info->variable->owner == nullptr) used.insert(info->variable->id->name);
  }
  NameMap<int> declarations;
  for (const Identifier* id : nodes_in(program).declared) {
    int* count = declarations.find(id->name);
    count != nullptr ? void(++*count) : declarations.add(id->name, 1);
  }
  syntax::FreshNames fresh(program);
  std::vector<Name> names;
  for (const Identifier& id : std::exchange(program.header, {})) {
    names.push_back(used.contains(id.name) || *declarations.find(id.name) == 1 ? id.name : fresh(id.name.text()));
    declare_int(program.block, names.back());
  }
  return names;
}

bool can_count(const forms::Dialect& dialect) {
  return forms::Constructs{Construct::while_loop, Construct::add, Construct::less_equal}.within(dialect.constructs);
}

Commands for_scalars(const Place& place, const syntax::Type& type, const ForScalar& each, const CounterAt& counter_at,
                     std::size_t depth) {
  if (type.is_scalar()) return each(place, type);
  Commands commands;
  if (const auto* record = std::get_if<syntax::RecordType>(&type.shape)) {
    for (const syntax::FieldType& part : record->fields) {
      Commands inner = for_scalars(field(place, part.name), *part.type, each, counter_at, depth);
      if (part.variant && !inner.empty()) {
        const Expr tag = read(field(place, record->fields[record->tag.value_or(0)].name));
        inner = {{If{calc({tag, BinaryOp::equal, number(static_cast<std::int64_t>(*part.variant))}), inner, {}}}};
      }
      append_all(commands, std::move(inner));
    }
    return commands;
  }
  const auto* array = std::get_if<syntax::ArrayType>(&type.shape);
  if (array == nullptr || !array->bounds) return {};
  const auto [lower, upper] = *array->bounds;
  const bool is_short = upper - lower < 3 && array->element->is_scalar();
  if (const std::optional<Name> counter = is_short ? std::nullopt : counter_at(depth)) {
    Commands body = for_scalars(element(place, read(*counter)), *array->element, each, counter_at, depth + 1);
    return body.empty() ? body : forms::make_for(*counter, number(lower), number(upper), 1, std::move(body));
  }
  for (std::int64_t offset = 0; offset <= upper - lower; ++offset) {
    append_all(commands, for_scalars(element(place, number(lower + offset)), *array->element, each, counter_at, depth));
  }
  return commands;
}

bool starts_at_zero(const Program& program, const forms::Dialect& dialect) {
  return dialect.first_values == FirstValues::zero &&
         (written_features(program) & Features{Feature::pointers, Feature::variants}).empty();
}

}  // namespace epl::props::fitting
