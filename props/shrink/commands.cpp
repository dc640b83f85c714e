#include "props/shrink/edits.h"
#include "syntax/build.h"

namespace epl::props::edits {

using namespace ast;

// All of a list, then halves, quarters and so on.
bool remove_commands(Draft& draft) {
  for (If* branch : all<If>(draft.program)) {
    if (!branch->else_part.empty() && draft.chosen()) return becomes(branch->else_part, {});
  }
  for (Commands* list : all<Commands>(draft.program)) {
    for (std::size_t chunk = list->size(); chunk > 0; chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
      for (std::size_t first = 0; first < list->size(); first += chunk) {
        if (!draft.chosen()) continue;
        erase_at(*list, first, std::min(chunk, list->size() - first));
        if (list->empty()) list->push_back({Skip{}});
        return true;
      }
    }
  }
  return false;
}

// A compound command gives way to the commands inside it.
bool flatten(Draft& draft) {
  for (Commands* list : all<Commands>(draft.program)) {
    for (std::size_t i = 0; i < list->size(); ++i) {
      const std::vector<Commands*> inner = match((*list)[i].node,
                                                 [](If& branch) {
                                                   return std::vector{&branch.then_part, &branch.else_part};
                                                 },
                                                 [](While& loop) { return std::vector{&loop.body}; },
                                                 [](Repeat& loop) { return std::vector{&loop.body}; },
                                                 [](Begin& begin) { return std::vector{&begin.block.commands}; },
                                                 [](auto&) { return std::vector<Commands*>{}; });
      for (Commands* part : inner) {
        if (part->empty() || !draft.chosen()) continue;
        splice(*list, i, std::move(*part));
        return true;
      }
    }
  }
  return false;
}

// A `begin` block's declarations go to a block around it.
bool open_blocks(Draft& draft) {
  for (Block* outer : all<Block>(draft.program)) {
    for (Commands* list : all<Commands>(outer->commands)) {
      for (std::size_t i = 0; i < list->size(); ++i) {
        auto* begin = std::get_if<Begin>(&(*list)[i].node);
        if (begin == nullptr || begin->block.declarations.empty() || !draft.chosen()) continue;
        Block inner = std::move(begin->block);
        for (Declaration& declaration : inner.declarations) declare(*outer, std::move(declaration));
        splice(*list, i, std::move(inner.commands));
        return true;
      }
    }
  }
  return false;
}

bool simplify_commands(Draft& draft) {
  const auto drop_one = [&](auto& list) {
    for (std::size_t i = 0; i < list.size() && list.size() > 1; ++i) {
      if (!draft.chosen()) continue;
      erase_at(list, i);
      return true;
    }
    return false;
  };
  const std::vector<Name> variables = variable_names(draft.program);
  for (Command* command : all<Command>(draft.program)) {
    const bool edited = match(
        command->node, [&](Put& put) { return drop_one(put.items); }, [&](Get& get) { return drop_one(get.targets); },
        [&](Exit& exit) { return exit.when && draft.chosen() && becomes(exit, {}); },
        [&](While& loop) {
          return draft.chosen() && becomes(*command, {If{loop.condition, loop.body}});
        },
        [&](If& branch) {
          return !branch.else_part.empty() && draft.chosen() && becomes(branch, {branch.condition, branch.else_part});
        },
        [](auto&) { return false; });
    if (edited) return true;
    // The shortest commands that keep one of its expressions. A language may lack `put` and `skip`.
    for (const Expr* part : all<Expr>(*command)) {
      if (draft.chosen()) return becomes(*command, {Put{{*part}}});
      for (const Name& variable : variables) {
        if (!is<Literal>(part->node) && draft.chosen()) return becomes(*command, assign(named(variable), *part));
      }
    }
    for (const Name& variable : variables) {
      if (draft.chosen()) return becomes(*command, assign(named(variable), number(0)));
    }
  }
  return false;
}

// x := E; … x …  becomes  … E …
bool propagate_assignments(Draft& draft) {
  for (Commands* list : all<Commands>(draft.program)) {
    for (std::size_t i = 0; i + 1 < list->size(); ++i) {
      const auto* assignment = std::get_if<Assign>(&(*list)[i].node);
      if (assignment == nullptr || !is<Named>(assignment->target.node) || !draft.chosen()) continue;
      for (std::size_t later = i + 1; later < list->size(); ++later) {
        substitute((*list)[later], std::get<Named>(assignment->target.node).name, assignment->value);
      }
      splice(*list, i, {});
      return true;
    }
  }
  return false;
}

}  // namespace epl::props::edits
