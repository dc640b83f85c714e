#include "props/foreign/packs/joining.h"

#include <algorithm>

#include "syntax/dialects/int_types.h"
#include "syntax/queries.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

/// In a dialect such a name says which kind of int it is, so it stays, and all parts share it.
const Name* kind_of_int_in(const ast::Declaration& declaration) {
  const auto* type = std::get_if<ast::TypeDecl>(&declaration.node);
  const bool is_one = type != nullptr && (forms::int_type_named(type->id.name) || forms::subrange_named(type->id.name));
  return is_one ? &type->id.name : nullptr;
}

const Name* single_int_in(const ast::Declaration& declaration) {
  const auto* group = std::get_if<ast::Variables>(&declaration.node);
  const bool is_one =
      group != nullptr && group->names.size() == 1 && *group->type == ast::TypeExpr{ast::BaseType::integer};
  return is_one ? &group->names.front().name : nullptr;
}

std::vector<Name> names_declared_by(const ast::Declaration& declaration) {
  std::vector<Name> names;
  if (kind_of_int_in(declaration) != nullptr) return names;
  const auto add = [&](const ast::Identifier& id) { names.push_back(id.name); };
  match(
      declaration.node, [&](const ast::Variables& group) { std::ranges::for_each(group.names, add); },
      [&](const auto& single) { add(single.id); });
  for (const ast::VariantLabel& label : labels_in(declaration)) add(*label.id);
  return names;
}

struct ReadCounter final : semantics::Watcher {
  void leave(const ast::Command& command, const semantics::State& /*state*/) override {
    if (const auto* get = std::get_if<ast::Get>(&command.node)) words += get->targets.size();
  }
  std::size_t words = 0;
};

}  // namespace

Name Joined::fresh(const std::string& stem, const Names& also_taken) {
  for (std::string text = stem + "p" + std::to_string(parts_);; text += "p") {
    Name name(text);
    if (!also_taken.contains(name) && taken_.insert(name).second) return name;
  }
}

Name Joined::fresh(const std::string& stem) { return fresh(stem, {}); }

// A name changes wherever it is written, so what has hidden it still does.
void Joined::rename_apart(ast::Program& part) {
  ++parts_;
  Names own;
  syntax::for_each_name(part, [&](const Name& name) { own.insert(name); });
  NameMap<Name> changes;
  const auto change = [&](const Name& name, const Name& other) {
    // An `in/out` variable that the main block hides is never used.
    Name* hidden = changes.find(name);
    hidden != nullptr ? void(*hidden = other) : changes.add(name, other);
  };
  for (std::size_t i = 0; i < part.header.size(); ++i) {
    if (i == program.header.size() || sharing_ == Sharing::nothing) program.header.push_back({fresh("io", own)});
    change(part.header[i].name, (sharing_ == Sharing::ints ? program.header[i] : program.header.back()).name);
  }
  std::size_t ints = 0;
  for (const ast::Declaration& declaration : part.block.declarations) {
    const bool is_shared = sharing_ == Sharing::ints && single_int_in(declaration) != nullptr;
    if (is_shared && ints == ints_.size()) ints_.push_back(fresh("v", own));
    for (const Name& name : names_declared_by(declaration))
      change(name, is_shared ? ints_[ints++] : taken_.insert(name).second ? name : fresh(name.text(), own));
  }
  syntax::for_each_name(part, [&](Name& name) {
    if (const Name* changed = changes.find(name)) name = *changed;
  });
}

void Joined::declare_all(std::vector<ast::Declaration> declarations) {
  for (ast::Declaration& declaration : declarations) {
    const Name* shared = kind_of_int_in(declaration);
    if (shared == nullptr && sharing_ == Sharing::ints) shared = single_int_in(declaration);
    if (shared == nullptr || shared_.insert(*shared).second) declare(program.block, std::move(declaration));
  }
}

ast::Commands Joined::add(ast::Program part) {
  rename_apart(part);
  declare_all(std::move(part.block.declarations));
  return std::move(part.block.commands);
}

ast::Command Joined::add_as_procedure(ast::Program part,
                                      const std::function<bool(const ast::TypeExpr&)>& may_be_local) {
  rename_apart(part);
  Names used_by_routines;
  ast::walk(part.block.declarations, [&](const ast::Named& named) { used_by_routines.insert(named.name); });
  ast::Routine procedure{.id = {fresh("P")}, .body = {{}, std::move(part.block.commands)}};
  std::vector<ast::Declaration> outer;
  for (ast::Declaration& declaration : part.block.declarations) {
    const auto* group = std::get_if<ast::Variables>(&declaration.node);
    const bool is_local = group != nullptr && may_be_local(*group->type) &&
                          std::ranges::none_of(group->names, [&](const ast::Identifier& id) {
                            return used_by_routines.contains(id.name);
                          });
    (is_local ? procedure.body.declarations : outer).push_back(std::move(declaration));
  }
  const Name name = procedure.id.name;
  outer.push_back({std::move(procedure)});
  declare_all(std::move(outer));
  return {ast::Call{name, {}}};
}

ReadingRun run_and_note_input(const ast::Program& program, std::string_view standard_input,
                              semantics::Settings settings) {
  ReadCounter counter;
  if (!standard_input.empty()) settings.watcher = &counter;
  settings.keep_values = false;
  ReadingRun result{semantics::run(program, {}, standard_input, settings), ""};
  constexpr std::string_view blanks = " \t\r\n";
  for (std::size_t end = 0; counter.words > 0; --counter.words) {
    const std::size_t start = standard_input.find_first_not_of(blanks, end);
    if (start == std::string_view::npos) break;
    end = standard_input.find_first_of(blanks, start);
    result.read.append(standard_input.substr(start, end - start)).append("\n");
  }
  return result;
}

}  // namespace epl::props
