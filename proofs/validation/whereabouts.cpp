#include "proofs/validation/whereabouts.h"

#include <fmt/core.h>

#include <algorithm>

namespace epl::symbolic {

std::vector<Whereabouts> whereabouts(const Subject& subject, const Relation& relation) {
  const Layout& layout = relation.layout();
  std::vector<Whereabouts> all;
  for (const syntax::VariableInfo& variable : subject.analysis.variables) {
    const ast::Routine* owner = variable.owner != nullptr ? variable.owner->routine : nullptr;
    std::string place =
        layout.home(variable).area != Home::Area::none ? relation.where(variable) : "no place of its own was found";
    const syntax::Type* element = variable.type->element();
    if (element != nullptr && layout.shape(*element).stride != layout.extent(*element))
      place += fmt::format(", elements {} cells apart", to_text(layout.shape(*element).stride));
    all.push_back({variable.id->at, variable.id->name.text() + (owner != nullptr ? " of " + owner->id.name.text() : ""),
                   std::move(place)});
  }
  for (const syntax::Type& type : subject.analysis.types) {
    const auto* record = std::get_if<syntax::RecordType>(&type.shape);
    for (std::size_t i = 0; record != nullptr && i < record->fields.size(); ++i) {
      all.push_back({type.written->at, "." + record->fields[i].name.text(),
                     fmt::format("offset {} in its record", to_text(layout.shape(type).positions[i]))});
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const auto& one, const auto& other) { return one.at.offset < other.at.offset; });
  return all;
}

}  // namespace epl::symbolic
