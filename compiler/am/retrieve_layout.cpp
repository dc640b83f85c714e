#include "compiler/am/retrieve_layout.h"

#include <algorithm>

#include "support/match.h"

namespace epl::am {
namespace {

/// Extents stop growing here. The translator refuses far smaller types, unless a mutant has shrunk them.
constexpr Address huge = Address{1} << 60U;

}  // namespace

Extents::Extents(const syntax::Analysis& analysis) {
  types_.reserve(analysis.types.size());
  positions_.reserve(2 * analysis.types.size());
  for (const syntax::Type& type : analysis.types) {
    Shape shape;
    if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape); array != nullptr && array->bounds) {
      Address last = 0;
      const bool is_huge = __builtin_sub_overflow(array->bounds->upper, array->bounds->lower, &last) ||
                           last >= huge / extent(*array->element);
      shape.extent = is_huge ? huge : (last + 1) * extent(*array->element);
    } else if (const auto* record = std::get_if<syntax::RecordType>(&type.shape)) {
      shape = record_shape(*record);
    }
    types_.push_back(shape);
  }
}

Layout::Layout(const syntax::Analysis& analysis, const Symbols& symbols) : Extents(analysis) {
  variables_.reserve(analysis.variables.size());
  for (const VariableEntry& entry : symbols.variables) {
    variables_.add(entry.id, Variable{nullptr, entry.storage == Storage::fixed, entry.offset});
  }
  for (const syntax::VariableInfo& info : analysis.variables) variables_.at(info.id).info = &info;
  for (const syntax::RoutineInfo& info : analysis.routines) {
    if (info.result != nullptr) results_.add(info.routine, info.result);
  }
}

Extents::Shape Extents::record_shape(const syntax::RecordType& record) {
  Shape shape{0, positions_.size()};
  Address next = 0;
  std::optional<std::size_t> variant;
  for (const syntax::FieldType& field : record.fields) {
    if (std::exchange(variant, field.variant) != field.variant)
      next = positions_[shape.first_position + *record.tag] + 1;
    positions_.push_back(next);
    next = std::min(huge, next + extent(*field.type));
    shape.extent = std::max(shape.extent, next);
  }
  return shape;
}

Address Extents::extent(const syntax::VariableInfo& variable) const {
  if (variable.passing == ast::Passing::by_value) return extent(*variable.type);
  return is<syntax::OpenArrayType>(variable.type->shape) ? 2 : 1;
}

}  // namespace epl::am
