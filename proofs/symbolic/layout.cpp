#include "proofs/symbolic/layout.h"

#include <algorithm>
#include <map>

#include "support/match.h"

namespace epl::symbolic {

Layout::Layout(const ast::Program& program, const syntax::Analysis& analysis, Home::Area of_main)
    : analysis_(&analysis), shapes_(analysis.types.size()), extents_(analysis.types.size()) {
  find_representatives();
  for (const syntax::Type& type : analysis.types) {
    Shape& made = shapes_[type.number];
    if (const auto* record = std::get_if<syntax::RecordType>(&type.shape)) {
      Wide next = 0;
      std::optional<std::size_t> variant;
      for (const syntax::FieldType& field : record->fields) {
        if (std::exchange(variant, field.variant) != field.variant) next = made.positions[*record->tag] + 1;
        made.positions.push_back(next);
        next = std::min(huge_extent, next + extent(*field.type));
        if (variant) made.overlay = std::max(made.overlay, next - made.positions[*record->tag] - 1);
      }
    }
    made.stride = made.allocation = extents_[type.number] = measure(type);
  }

  std::unordered_set<const ast::Identifier*> outermost;
  for (const ast::Declaration& declaration : program.block.declarations) {
    const auto* group = std::get_if<ast::Variables>(&declaration.node);
    if (group == nullptr || !program.header.empty()) continue;
    for (const ast::Identifier& id : group->names) outermost.insert(&id);
  }
  for (const syntax::RoutineInfo& routine : analysis.routines) frames_[&routine] = 0;
  for (const syntax::VariableInfo& variable : analysis.variables) {
    const syntax::VariableInfo* previous = variable.previous;
    const Home::Area area = variable.owner == &analysis.routines.front() ? of_main : Home::Area::frame;
    const Wide offset = previous != nullptr ? home(*previous).offset + extent(*previous) : 0;
    homes_[&variable] = {area, offset};
    if (variable.owner == nullptr || outermost.contains(variable.id)) results_.insert(&variable);
    if (variable.owner == nullptr) continue;
    Wide& cells = area == Home::Area::statics ? statics_ : frames_[variable.owner];
    cells = std::max(cells, offset + extent(variable));
  }
}

// Arrays are the same when their bounds and elements are, and records only if they are one. All pointers are alike.
void Layout::find_representatives() {
  using Key = std::tuple<std::size_t, std::size_t, std::int64_t, std::int64_t>;
  std::map<Key, const syntax::Type*> first;
  for (const syntax::Type& type : analysis_->types) {
    Key key{type.shape.index(), type.is_pointer() ? 0 : type.number, 0, 0};
    if (const auto* base = std::get_if<ast::BaseType>(&type.shape)) std::get<1>(key) = static_cast<std::size_t>(*base);
    if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape); array != nullptr && array->bounds)
      key = {type.shape.index(), representative(*array->element).number, array->bounds->lower, array->bounds->upper};
    if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape); array != nullptr && !array->bounds)
      key = {type.shape.index(), type.number, 1, 0};
    same_as_.push_back(first.try_emplace(key, &type).first->second);
  }
}

// An array with computed bounds, which only a target with a layout of its own takes, counts as one cell.
Wide Layout::measure(const syntax::Type& type) const {
  Wide cells = 1;
  if (const auto* array = std::get_if<syntax::ArrayType>(&type.shape); array != nullptr && array->bounds) {
    const Wide stride = std::clamp<Wide>(shape(*array->element).stride, 0, huge_extent);
    cells = (Wide{array->bounds->upper} - array->bounds->lower) * stride + extent(*array->element);
  } else if (const auto* record = std::get_if<syntax::RecordType>(&type.shape)) {
    const Shape& own = shape(type);
    for (std::size_t i = 0; i < record->fields.size(); ++i)
      cells = std::max(cells, own.positions.at(i) + extent(*record->fields[i].type));
    if (record->tag) cells = std::max(cells, own.positions.at(*record->tag) + 1 + own.overlay);
  }
  return std::min(cells, huge_extent);
}

Wide Layout::extent(const syntax::VariableInfo& variable) const {
  if (variable.passing == ast::Passing::by_value) return extent(*variable.type);
  return is<syntax::OpenArrayType>(variable.type->shape) ? 2 : 1;
}

void Layout::set_shape(const syntax::Type& type, Shape shape) {
  shapes_[representative(type).number] = std::move(shape);
  for (const syntax::Type& each : analysis_->types) extents_[each.number] = measure(each);
}

}  // namespace epl::symbolic
