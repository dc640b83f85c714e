// Questions about a tree that need no scopes or types.
#pragma once

#include <vector>

#include "syntax/ast.h"

namespace epl::ast {

/// The name, if the expression is nothing but one.
const Name* bare_name(const Expr& expr);

/// The `V` of `V[E]`, `V.I` or `V^`; null for a name.
const Place* base_of(const Place& place);

/// A label of a variant record, which declares a constant in the block around the record.
struct VariantLabel {
  const Identifier* id;
  std::int64_t value;
};
std::vector<VariantLabel> labels_in(const Declaration& declaration);

/// Whether writing the type once for each name would mean the same as writing it once for all.
bool can_be_repeated(const TypeExpr& type);

bool uses_new(const Program& program);
bool uses_get(const Program& program);
bool has_routines(const Program& program);

}  // namespace epl::ast
