// Types as the context conditions see them: names resolved, and nothing about size or place.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "syntax/ast.h"

namespace epl::syntax {

struct Type;

/// The type of `nil`, which fits every pointer.
struct NilType {};
struct PointerType {
  const Type* target = nullptr;
};
struct Bounds {
  std::int64_t lower;
  std::int64_t upper;
  bool operator==(const Bounds&) const = default;
};
struct ArrayType {
  std::optional<Bounds> bounds;  ///< none if they are computed
  const Type* element;
};
struct OpenArrayType {
  const Type* element;
};
struct FieldType {
  Name name;
  const Type* type;
  std::optional<std::size_t> variant;  ///< the value of the tag under which the field exists
};
struct RecordType {
  std::vector<FieldType> fields;  ///< the fixed ones, the tag, then each variant's
  std::optional<std::size_t> tag;
  std::size_t variants = 0;

  [[nodiscard]] std::optional<std::size_t> find(const Name& name) const;
};

struct Type {
  std::variant<ast::BaseType, NilType, PointerType, ArrayType, OpenArrayType, RecordType> shape;
  std::size_t number;            ///< its place among the program's types; parts come before what holds them
  std::size_t depth;             ///< of arrays and records within each other
  const ast::TypeExpr* written;  ///< null for the base types and nil

  [[nodiscard]] bool is(ast::BaseType base) const {
    const auto* own = std::get_if<ast::BaseType>(&shape);
    return own != nullptr && *own == base;
  }
  [[nodiscard]] bool is_number() const { return is(ast::BaseType::integer) || is(ast::BaseType::real); }
  [[nodiscard]] bool is_pointer() const {
    return std::holds_alternative<PointerType>(shape) || std::holds_alternative<NilType>(shape);
  }
  [[nodiscard]] bool is_scalar() const { return std::holds_alternative<ast::BaseType>(shape) || is_pointer(); }

  /// Null unless this is an array, open or not.
  [[nodiscard]] const Type* element() const {
    if (const auto* array = std::get_if<ArrayType>(&shape)) return array->element;
    const auto* open = std::get_if<OpenArrayType>(&shape);
    return open != nullptr ? open->element : nullptr;
  }
};

/// Arrays and pointers are the same when their parts are; records when they come from one declaration.
bool same(const Type& first, const Type& second);

/// The type in a message.
std::string describe(const Type& type);

}  // namespace epl::syntax
