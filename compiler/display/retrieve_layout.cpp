#include "compiler/display/retrieve_layout.h"

#include <algorithm>

namespace epl::display {

Layout::Layout(const syntax::Analysis& analysis, const Translation& translation) {
  for (const VariableEntry& entry : translation.variables) variables_[entry.id].offset = entry.offset;
  for (const RoutineEntry& entry : translation.routines) frames_[entry.routine].reserved = entry.size;
  std::vector<const ast::Identifier*> header;
  for (const syntax::VariableInfo& info : analysis.variables) {
    variables_.at(info.id).info = &info;
    variables_.at(info.id).level = static_cast<Level>(info.owner != nullptr ? info.owner->depth : 0);
    if (info.owner == nullptr) header.push_back(info.id);
  }
  for (const syntax::RoutineInfo& info : analysis.routines) {
    std::vector<const ast::Identifier*> arguments = info.routine == nullptr ? header : decltype(header){};
    for (std::size_t i = 0; i < info.parameters.size(); ++i) arguments.push_back(&info.routine->parameters[i].id);
    Frame& frame = frames_.at(info.routine);
    frame.level = static_cast<Level>(info.depth);
    frame.parameters = static_cast<Address>(arguments.size());
    Address offset = -frame.parameters;
    for (const ast::Identifier* id : arguments) variables_.at(id).offset = offset++;
  }
}

Address Layout::extent(const syntax::Type& type) {
  const auto* array = std::get_if<syntax::ArrayType>(&type.shape);
  if (array == nullptr) return 1;
  const auto length = static_cast<Address>(array->bounds->upper - array->bounds->lower + 1);
  return std::min(length * extent(*array->element), memory_size);
}

}  // namespace epl::display
