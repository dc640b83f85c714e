#include "syntax/rewrite.h"

#include <algorithm>

#include "syntax/build.h"

namespace epl::ast {

void declare(Block& block, Declaration declaration, std::size_t ahead_of) {
  const auto later_kind = std::ranges::find_if(
      block.declarations, [&](const Declaration& each) { return each.node.index() > declaration.node.index(); });
  block.declarations.insert(later_kind - static_cast<std::ptrdiff_t>(ahead_of), std::move(declaration));
}

void declare_int(Block& block, const Name& name) { declare(block, {variable(name, {BaseType::integer})}); }

void splice(Commands& list, std::size_t at, Commands inner) {
  erase_at(list, at);
  list.insert(list.begin() + static_cast<std::ptrdiff_t>(at), std::make_move_iterator(inner.begin()),
              std::make_move_iterator(inner.end()));
  if (list.empty()) list.push_back({Skip{}});
}

void remove_commands_if(Block& block, const std::function<bool(const Command&)>& drop) {
  walk(block, [&](Commands& list) {
    if (std::erase_if(list, drop) > 0 && list.empty()) list.push_back({Skip{}});
  });
}

}  // namespace epl::ast
