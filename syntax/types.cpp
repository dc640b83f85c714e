#include "syntax/types.h"

#include <set>

#include "support/match.h"
#include "syntax/printer.h"

namespace epl::syntax {

std::optional<std::size_t> RecordType::find(const Name& name) const {
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].name == name) return i;
  }
  return std::nullopt;
}

bool same(const Type& first, const Type& second) {
  if (&first == &second) return true;
  std::set<std::pair<const Type*, const Type*>> assumed;  // `type P = ^P` comes round again
  for (const Type *a = &first, *b = &second; a != b;) {
    if (a->shape.index() != b->shape.index()) return false;
    if (const auto* pointer = std::get_if<PointerType>(&a->shape)) {
      const Type* other = std::get<PointerType>(b->shape).target;
      if (pointer->target != other && !assumed.emplace(a, b).second) return true;
      a = pointer->target;
      b = other;
    } else if (const auto* array = std::get_if<ArrayType>(&a->shape)) {
      if (!array->bounds || array->bounds != std::get<ArrayType>(b->shape).bounds) return false;
      a = a->element();
      b = b->element();
    } else {
      return false;  // each base type exists once
    }
  }
  return true;
}

std::string describe(const Type& type) {
  if (const auto* base = std::get_if<ast::BaseType>(&type.shape)) return print(ast::TypeExpr{*base});
  if (is<NilType>(type.shape)) return "nil";
  constexpr std::size_t longest = 60;
  const std::string text = print(*type.written);
  return text.size() <= longest ? text : text.substr(0, longest) + "…";
}

}  // namespace epl::syntax
