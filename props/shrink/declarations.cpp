#include <algorithm>

#include "props/shrink/edits.h"
#include "syntax/build.h"
#include "syntax/queries.h"

namespace epl::props::edits {
namespace {

using namespace ast;

const Name& name_of(const Declaration& declaration) {
  return *match(
      declaration.node, [](const Variables& variables) { return &variables.names.front().name; },
      [](const auto& single) { return &single.id.name; });
}

/// In the command's own expressions, leaving aside the commands inside it.
bool mentions_itself(const Command& command, const Name& name) {
  return match(
      command.node, [&](const If& branch) { return mentions(branch.condition, name) > 0; },
      [&](const While& loop) { return mentions(loop.condition, name) > 0; },
      [&](const Repeat& loop) { return mentions(loop.condition, name) > 0; }, [](const Begin&) { return false; },
      [&](const auto&) { return mentions(command, name) > 0; });
}

/// Labels give way to their numbers, so that the record which declares them can change or go.
void spell_out_labels(Block& block, const Declaration& declaration) {
  for (const VariantLabel& label : labels_in(declaration)) substitute(block, label.id->name, number(label.value));
}

bool is_used(const Block& block, const Declaration& declaration) {
  const auto used = [&](const Identifier& id) { return mentions(block, id.name) > mentions(declaration, id.name); };
  return match(
      declaration.node, [&](const Variables& variables) { return std::ranges::any_of(variables.names, used); },
      [&](const auto& single) { return used(single.id); });
}

}  // namespace

// All at once, as most of a program is unused after its commands have gone.
bool remove_unused(Draft& draft) {
  std::vector<Identifier>& header = draft.program.header;
  const bool with_header = header.size() > 3 && draft.chosen();
  if (!with_header && !draft.chosen()) return false;
  for (std::size_t i = header.size(); with_header && i-- > 0 && header.size() > 1;) {
    if (mentions(draft.program.block, header[i].name) > 0) continue;
    erase_at(header, i);
    erase_at(draft.input.values, i);
  }
  const std::vector<Block*> blocks = all<Block>(draft.program);
  for (auto block = blocks.rbegin(); block != blocks.rend(); ++block) {
    std::vector<Declaration>& declarations = (*block)->declarations;
    for (std::size_t i = declarations.size(); i-- > 0;) {
      if (is_used(**block, declarations[i])) continue;
      spell_out_labels(**block, declarations[i]);
      erase_at(declarations, i);
    }
  }
  return true;
}

// One declaration: with the commands that name it, alone, or one name of several.
bool remove_declarations(Draft& draft) {
  for (Block* block : all<Block>(draft.program)) {
    for (std::size_t i = block->declarations.size(); i-- > 0;) {
      const Name name = name_of(block->declarations[i]);
      for (const bool with_commands : {true, false}) {
        if (!draft.chosen()) continue;
        spell_out_labels(*block, block->declarations[i]);
        erase_at(block->declarations, i);
        if (with_commands) remove_commands_if(*block, [&](const Command& each) { return mentions_itself(each, name); });
        return true;
      }
    }
  }
  for (Variables* group : all<Variables>(draft.program)) {
    for (std::size_t i = 0; i < group->names.size() && group->names.size() > 1; ++i) {
      if (!draft.chosen()) continue;
      erase_at(group->names, i);
      return true;
    }
  }
  return false;
}

bool inline_definitions(Draft& draft) {
  for (Block* block : all<Block>(draft.program)) {
    for (std::size_t i = 0; i < block->declarations.size(); ++i) {
      if (!labels_in(block->declarations[i]).empty() && draft.chosen()) {
        spell_out_labels(*block, block->declarations[i]);
        return true;
      }
      const bool defines = is<ConstDecl>(block->declarations[i].node) || is<TypeDecl>(block->declarations[i].node);
      if (!defines || !draft.chosen()) continue;
      const Declaration definition = std::move(block->declarations[i]);
      erase_at(block->declarations, i);
      if (const auto* constant = std::get_if<ConstDecl>(&definition.node)) {
        substitute(*block, constant->id.name, {Literal{constant->value}});
        return true;
      }
      std::vector<TypeExpr*> uses = all<TypeExpr>(*block);
      std::erase_if(uses, [&](const TypeExpr* type) { return *type != TypeExpr{TypeName{name_of(definition)}}; });
      for (TypeExpr* use : uses) *use = std::get<TypeDecl>(definition.node).type;
      return true;
    }
  }
  return false;
}

// A declaration goes from a routine to the block that declares the routine.
bool hoist_declarations(Draft& draft) {
  for (Block* outer : all<Block>(draft.program)) {
    for (Declaration& declaration : outer->declarations) {
      auto* routine = std::get_if<Routine>(&declaration.node);
      for (std::size_t i = 0; routine != nullptr && i < routine->body.declarations.size(); ++i) {
        if (!draft.chosen()) continue;
        Declaration moved = std::move(routine->body.declarations[i]);
        erase_at(routine->body.declarations, i);
        declare(*outer, std::move(moved));
        return true;
      }
    }
  }
  return false;
}

// One variable, or routine, takes over the work of another.
bool merge_variables(Draft& draft) {
  std::vector<Name> names = variable_names(draft.program);
  for (const Routine* routine : all<Routine>(draft.program)) names.push_back(routine->id.name);
  for (Block* block : all<Block>(draft.program)) {
    for (std::size_t i = 0; i < block->declarations.size(); ++i) {
      const Name old_name = name_of(block->declarations[i]);
      for (const Name& name : names) {
        if (name == old_name || !draft.chosen()) continue;
        erase_at(block->declarations, i);
        const auto rename = [&](Name& use) { use = use == old_name ? name : use; };
        walk(
            *block, [&](Named& named) { rename(named.name); }, [&](Call& call) { rename(call.routine); });
        return true;
      }
    }
  }
  return false;
}

bool shrink_header(Draft& draft) {
  Program& program = draft.program;
  for (std::size_t i = 0; i < program.header.size(); ++i) {
    const Name name = program.header[i].name;
    for (const bool becomes_variable : {false, true}) {
      if (!draft.chosen()) continue;
      if (becomes_variable) {
        declare_int(program.block, name);
      } else {
        substitute(program.block, name, number(draft.input.values[i]));
      }
      erase_at(program.header, i);
      erase_at(draft.input.values, i);
      return true;
    }
  }
  // An int of the main program becomes an input.
  for (std::size_t i = 0; i < program.block.declarations.size() && !program.header.empty(); ++i) {
    const auto* group = std::get_if<Variables>(&program.block.declarations[i].node);
    if (group == nullptr || *group->type != TypeExpr{BaseType::integer} || !draft.chosen()) continue;
    program.header.insert(program.header.end(), group->names.begin(), group->names.end());
    draft.input.values.resize(program.header.size());
    erase_at(program.block.declarations, i);
    return true;
  }
  return false;
}

}  // namespace epl::props::edits
