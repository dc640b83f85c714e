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

#include "semantics/value.h"
#include "syntax/ast.h"

namespace epl::semantics {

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
  std::size_t most_fields = 0;  ///< that it has at one time
};
struct Type {
  std::variant<ast::BaseType, PointerType, ArrayType, RecordType> shape;
  std::uint64_t locations = 1;  ///< the most that a variable of the type can need; it saturates
  Operand zero = Undefined{};   ///< what a scalar starts with, outside a `begin` block
};

class Environment;
/// A routine with the environment of its declaration, which is what makes scoping static.
struct Closure {
  const ast::Routine* routine;
  const Environment* environment;
};
/// An array seen through an open parameter, and so indexed from 0.
struct OpenArray {
  Location array;
};
using Denotation = std::variant<Operand, const Type*, Location, OpenArray, Closure>;

}  // namespace epl::semantics
