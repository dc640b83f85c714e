#include "props/generate/fit/kit/phrases.h"

#include <array>

namespace epl::props::fitting {
namespace {

using namespace ast;
using enum BinaryOp;

std::size_t place_among_comparisons(BinaryOp op) {
  return static_cast<std::size_t>(op) - static_cast<std::size_t>(less);
}

}  // namespace

BinaryOp opposite(BinaryOp comparison) {
  return std::array{greater_equal, greater, less_equal, less, not_equal, equal}.at(place_among_comparisons(comparison));
}

BinaryOp mirrored(BinaryOp comparison) {
  return std::array{greater, greater_equal, less, less_equal, equal, not_equal}.at(place_among_comparisons(comparison));
}

Expr plain_value(const syntax::Type& type, std::int64_t hint) {
  if (type.is_pointer()) return {Nil{}};
  if (type.is(BaseType::boolean)) return truth(hint % 2 != 0);
  return type.is(BaseType::real) ? Expr{Literal{static_cast<double>(hint) / 2}} : number(hint);
}

}  // namespace epl::props::fitting
