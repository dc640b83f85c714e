#include "syntax/renaming.h"

#include "syntax/walk.h"

namespace epl::syntax {

Name unused_name(std::string_view wanted, std::set<std::string, std::less<>>& taken) {
  const std::string stem = (wanted.starts_with('_') ? "u" : "") + std::string(wanted) + "_";
  std::size_t number = 1;
  while (taken.contains(stem + std::to_string(number))) ++number;
  return Name(*taken.insert(stem + std::to_string(number)).first);
}

FreshNames::FreshNames(ast::Program& program) {
  for_each_name(program, [&](Name& name) { taken_.insert(name.text()); });
}

Name FreshNames::operator()(std::string_view stem) {
  for (;;) {
    const auto [name, is_new] = taken_.insert(std::string(stem) + std::to_string(++made_));
    if (is_new) return Name(*name);
  }
}

void for_each_name(ast::Program& program, const std::function<void(Name&)>& change) {
  ast::walk(
      program,
      [&]<ast::OneOf<ast::Identifier, ast::Named, ast::Field, ast::TypeName> Node>(Node& node) { change(node.name); },
      [&](ast::Call& call) { change(call.routine); });
}

void replace_names(ast::Program& program, const std::function<bool(std::string_view)>& is_forbidden) {
  std::set<std::string, std::less<>> taken;
  for_each_name(program, [&](Name& name) { taken.insert(name.text()); });
  NameMap<Name> replacements;
  for_each_name(program, [&](Name& name) {
    if (!is_forbidden(name.text())) return;
    if (replacements.find(name) == nullptr) replacements.add(name, unused_name(name.text(), taken));
    name = *replacements.find(name);
  });
}

}  // namespace epl::syntax
