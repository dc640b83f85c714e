#include "props/shrinker/edits.h"

#include <algorithm>

namespace epl::props::edits {

using namespace ast;

bool splice(Commands& list, std::size_t at, Commands inner) {
  erase_at(list, at);
  list.insert(list.begin() + static_cast<std::ptrdiff_t>(at), std::make_move_iterator(inner.begin()),
              std::make_move_iterator(inner.end()));
  if (list.empty()) list.push_back({Skip{}});
  return true;
}

void remove_commands_if(Block& block, const std::function<bool(const Command&)>& drop) {
  walk(block, [&](Commands& list) {
    if (std::erase_if(list, drop) > 0 && list.empty()) list.push_back({Skip{}});
  });
}

void declare(Block& block, Declaration declaration) {
  const auto later_kind = std::ranges::find_if(
      block.declarations, [&](const Declaration& each) { return each.node.index() > declaration.node.index(); });
  block.declarations.insert(later_kind, std::move(declaration));
}

std::vector<Name> variable_names(const Program& program) {
  std::vector<Name> names;
  const auto add = [&](const Identifier& id) {
    if (std::ranges::find(names, id.name) == names.end()) names.push_back(id.name);
  };
  std::ranges::for_each(program.header, add);
  walk(
      program, [&](const Parameter& parameter) { add(parameter.id); },
      [&](const Declaration& declaration) {
        if (const auto* variables = std::get_if<Variables>(&declaration.node))
          std::ranges::for_each(variables->names, add);
      });
  return names;
}

}  // namespace epl::props::edits
