#include "props/generate/fit/kit/tree_edits.h"

#include <algorithm>

#include "syntax/rewrite.h"

namespace epl::props::fitting {

using namespace ast;

void append_all(Commands& list, Commands added) { std::ranges::move(added, std::back_inserter(list)); }

void TreeEdits::before(const Command& command, Commands added) {
  append_all(around_[&command].before, std::move(added));
}

void TreeEdits::after(const Command& command, Commands added) { append_all(around_[&command].after, std::move(added)); }

void TreeEdits::declare(const Block& block, Declaration declaration) {
  declarations_[&block].push_back(std::move(declaration));
}

void TreeEdits::apply(Program& program) {
  if (!around_.empty() || !declarations_.empty()) apply(program.block);
}

// Inner lists come first, as a change to a list moves all that is in it.
void TreeEdits::apply(Block& block) {
  for (Declaration& declaration : block.declarations) {
    if (auto* routine = std::get_if<Routine>(&declaration.node)) apply(routine->body);
  }
  apply(block.commands);
  auto added = declarations_.extract(&block);
  if (added.empty()) return;
  for (Declaration& declaration : added.mapped()) ast::declare(block, std::move(declaration));
}

void TreeEdits::apply(Commands& list) {
  bool changes = false;
  for (Command& command : list) {
    if (auto* branch = std::get_if<If>(&command.node)) {
      apply(branch->then_part);
      apply(branch->else_part);
      if (branch->else_part == Commands{{Skip{}}}) branch->else_part.clear();
    }
    if (auto* loop = std::get_if<While>(&command.node)) apply(loop->body);
    if (auto* loop = std::get_if<Repeat>(&command.node)) apply(loop->body);
    if (auto* begin = std::get_if<Begin>(&command.node)) apply(begin->block);
    changes = changes || around_.contains(&command);
  }
  if (!changes) return;
  Commands changed;
  for (Command& command : list) {
    auto found = around_.extract(&command);
    Around around = found.empty() ? Around{} : std::move(found.mapped());
    append_all(changed, std::move(around.before));
    if (!around.is_removed && !is<Skip>(command.node)) changed.push_back(std::move(command));
    append_all(changed, std::move(around.after));
  }
  if (changed.empty()) changed.push_back({Skip{}});
  list = std::move(changed);
}

NodeMap<Command, const Block*> homes_of(const Program& program) {
  NodeMap<Command, const Block*> homes;
  const auto add = [&](const Block& block) {
    for (const Command* command : nodes_in(block.commands).commands) homes.add(command, nullptr) = &block;
  };
  add(program.block);
  for (const Routine* routine : nodes_in(program).routines) add(routine->body);
  return homes;
}

}  // namespace epl::props::fitting
