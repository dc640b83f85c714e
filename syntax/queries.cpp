#include "syntax/queries.h"

#include "syntax/walk.h"

namespace epl::ast {
namespace {

template <class Node>
bool contains(const Program& program) {
  bool found = false;
  walk(program, [&](const Node&) { found = true; });
  return found;
}

}  // namespace

const Name* bare_name(const Expr& expr) {
  const auto* read = std::get_if<Read>(&expr.node);
  const auto* named = read != nullptr ? std::get_if<Named>(&read->place.node) : nullptr;
  return named != nullptr ? &named->name : nullptr;
}

const Place* base_of(const Place& place) {
  return match(
      place.node, [](const Named&) -> const Place* { return nullptr; },
      [](const Element& element) { return &*element.array; }, [](const Field& field) { return &*field.record; },
      [](const Pointee& pointee) { return &*pointee.pointer; });
}

std::vector<VariantLabel> labels_in(const Declaration& declaration) {
  std::vector<VariantLabel> labels;
  const auto collect = [&](const VariantPart& part) {
    std::int64_t value = 0;
    for (const Variant& variant : part.variants) labels.push_back({&variant.label, value++});
  };
  const auto* named = std::get_if<TypeDecl>(&declaration.node);
  const auto* variables = std::get_if<Variables>(&declaration.node);
  const TypeExpr* type = named != nullptr ? &named->type : variables != nullptr ? &*variables->type : nullptr;
  if (type != nullptr && !is<BaseType>(type->node) && !is<TypeName>(type->node)) walk(*type, collect);
  return labels;
}

bool can_be_repeated(const TypeExpr& type) {
  bool repeatable = true;
  walk(
      type, [&](const RecordOf&) { repeatable = false; },
      [&](const Expr& bound) { repeatable = repeatable && (is<Literal>(bound.node) || bare_name(bound) != nullptr); });
  return repeatable;
}

bool uses_new(const Program& program) { return contains<New>(program); }
bool uses_get(const Program& program) { return contains<Get>(program); }
bool has_routines(const Program& program) { return contains<Routine>(program); }

}  // namespace epl::ast
