// Questions about a tree that need no scopes or types.
#pragma once

#include <vector>

#include "support/match.h"
#include "syntax/ast.h"

namespace epl::ast {

/// The name, if the expression is nothing but one.
inline const Name* bare_name(const Expr& expr) {
  const auto* read = std::get_if<Read>(&expr.node);
  const auto* named = read != nullptr ? std::get_if<Named>(&read->place.node) : nullptr;
  return named != nullptr ? &named->name : nullptr;
}

/// The `V` of `V[E]`, `V.I` or `V^`; null for a name.
inline const Place* base_of(const Place& place) {
  return match(
      place.node, [](const Named&) -> const Place* { return nullptr; },
      [](const Element& element) { return &*element.array; }, [](const Field& field) { return &*field.record; },
      [](const Pointee& pointee) { return &*pointee.pointer; });
}

/// A label of a variant record, which declares a constant in the block around the record.
struct VariantLabel {
  const Identifier* id;
  std::int64_t value;
};
std::vector<VariantLabel> labels_in(const TypeExpr& type);
inline std::vector<VariantLabel> labels_in(const Declaration& declaration) {
  const auto* named = std::get_if<TypeDecl>(&declaration.node);
  const auto* variables = std::get_if<Variables>(&declaration.node);
  const TypeExpr* type = named != nullptr ? &named->type : variables != nullptr ? &*variables->type : nullptr;
  if (type == nullptr || is<BaseType>(type->node) || is<TypeName>(type->node)) return {};
  return labels_in(*type);
}

/// Whether writing the type once for each name would mean the same as writing it once for all.
bool can_be_repeated(const TypeExpr& type);

bool uses_new(const Program& program);
bool uses_get(const Program& program);
bool has_routines(const Program& program);

}  // namespace epl::ast
