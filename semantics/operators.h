// M[op]: the reference's own arithmetic. The machines have theirs, so that a fault in one cannot hide in the other.
#pragma once

#include "semantics/domains.h"
#include "semantics/result.h"
#include "syntax/dialect.h"

namespace epl::semantics {

Result<Value> apply(ast::UnaryOp op, const Value& operand, IntRange ints);
Result<Value> apply(ast::BinaryOp op, const Value& left, const Value& right, IntRange ints);

/// The value as a variable of the type holds it: an int is widened for a real.
inline Value as_type(const Value& value, const Type& type) {
  const auto* base = std::get_if<ast::BaseType>(&type.shape);
  const auto* whole = std::get_if<std::int64_t>(&value);
  return base != nullptr && *base == ast::BaseType::real && whole != nullptr ? static_cast<double>(*whole) : value;
}

}  // namespace epl::semantics
