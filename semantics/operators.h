// M[op]: the reference's own arithmetic. The machines have theirs, so that a fault in one cannot hide in the other.
#pragma once

#include "semantics/domains.h"
#include "semantics/result.h"
#include "syntax/language.h"

namespace epl::semantics {

// These `stop` at an error.
Operand operate(ast::UnaryOp op, Operand operand, IntRange ints);
Operand operate(ast::BinaryOp op, Operand left, Operand right, IntRange ints, Division division);

// The same, for use outside a run.
Result<Value> apply(ast::UnaryOp op, const Value& operand, IntRange ints);
Result<Value> apply(ast::BinaryOp op, const Value& left, const Value& right, IntRange ints, Division division = {});

/// The value as a variable of the type holds it: an int is widened for a real.
inline Operand as_type(Operand value, const Type& type) {
  const bool widens = type.zero.is<double>() && value.is<std::int64_t>();
  return widens ? static_cast<double>(value.as<std::int64_t>()) : value;
}

}  // namespace epl::semantics
