#include "syntax/csc488/scopes.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "syntax/renaming.h"

namespace epl::csc488 {

Scopes::Scopes(std::span<const syntax::Token> tokens) {
  for (const syntax::Token& token : tokens) {
    if (token.kind == syntax::TokenKind::name) taken_.emplace(token.text);
  }
}

void Scopes::close() {
  for (const auto& [name, heading] : scopes_.back().announced) {
    throw InputError(fmt::format("'{}' is announced with 'forward', but this block does not declare it", name),
                     heading.id.at);
  }
  scopes_.pop_back();
}

ast::Identifier Scopes::declare(const syntax::Token& name) {
  Scope& scope = scopes_.back();
  const Name given =
      scope.used_from_outside.contains(name.text) ? syntax::unused_name(name.text, taken_) : Name(name.text);
  if (!scope.names.emplace(name.text, given).second) {
    throw InputError(fmt::format("'{}' is declared twice in this block", name.text), name.at);
  }
  return {given, name.at};
}

Name Scopes::use(const syntax::Token& name) {
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    if (const auto found = scope->names.find(name.text); found != scope->names.end()) return found->second;
    scope->used_from_outside.insert(name.text);
  }
  std::vector<std::string> known;
  for (const Scope& scope : scopes_) {
    for (const auto& entry : scope.names) known.emplace_back(entry.first);
  }
  throw InputError(fmt::format("'{}' is not declared before this use{}", name.text, suggestion(name.text, known)),
                   name.at);
}

ast::Identifier Scopes::announce(const syntax::Token& name, const ast::Routine& heading) {
  ast::Identifier id = declare(name);
  scopes_.back().announced.emplace(name.text, heading).first->second.id = id;
  return id;
}

ast::Identifier Scopes::define(const syntax::Token& name, const ast::Routine& heading) {
  const auto announced = scopes_.back().announced.extract(name.text);
  if (announced.empty()) return declare(name);
  const ast::Routine& earlier = announced.mapped();
  if (earlier.result != heading.result ||
      !std::ranges::equal(earlier.parameters, heading.parameters, {}, &ast::Parameter::type, &ast::Parameter::type)) {
    throw InputError(fmt::format("this heading of '{}' does not match its 'forward'", name.text), name.at);
  }
  return {earlier.id.name, name.at};
}

}  // namespace epl::csc488
