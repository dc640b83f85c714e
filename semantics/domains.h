// The semantic domains, after Jones:
//
//   ENV   = Id -> DEN            DEN   = VALUE | TYPE | LOC | ROUTINE
//   STORE = LOC -> [VALUE]       VALUE = Int | Bool | Real | [LOC]
//
// A location is a token with no arithmetic on it. Nothing here knows an address, an offset or a level.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "syntax/ast.h"

namespace epl::semantics {

/// An `id` may be used again once freed, but never with the same `generation`, so a stale location shows.
struct Location {
  std::uint32_t id = 0;
  std::uint32_t generation = 0;
  bool operator==(const Location&) const = default;
};

/// VDM's nil: the contents of a block's variable before its first assignment.
struct Undefined {
  bool operator==(const Undefined&) const = default;
};
struct NilPointer {
  bool operator==(const NilPointer&) const = default;
};
/// A pointer that is not nil is the location of its cell.
using Value = std::variant<Undefined, std::int64_t, bool, double, NilPointer, Location>;

struct Type;
struct PointerType {
  const Type* target = nullptr;
};
struct ArrayType {
  std::int64_t lower;
  std::int64_t upper;
  const Type* element;
};
struct FieldType {
  Name name;
  const Type* type;
};
struct RecordType {
  std::vector<FieldType> fixed;  ///< ending with the tag, if there are variants
  std::vector<std::vector<FieldType>> variants;
};
struct Type {
  std::variant<ast::BaseType, PointerType, ArrayType, RecordType> shape;
  std::uint64_t locations = 1;  ///< the most that a variable of the type can need; it saturates
};

struct Environment;
/// A routine with the environment of its declaration, which is what makes scoping static.
struct Closure {
  const ast::Routine* routine;
  const Environment* environment;
};
/// An array seen through an open parameter, and so indexed from 0.
struct OpenArray {
  Location array;
};
using Denotation = std::variant<Value, const Type*, Location, OpenArray, Closure>;

struct Environment {
  const Environment* outer = nullptr;
  NameMap<Denotation> names{};

  /// The innermost denotation. The context conditions ensure that there is one.
  [[nodiscard]] const Denotation& operator()(const Name& name) const {
    const Environment* scope = this;
    const Denotation* found = nullptr;
    while ((found = scope->names.find(name)) == nullptr) scope = scope->outer;
    return *found;
  }
};

}  // namespace epl::semantics
