// The same meanings, told to a watcher. They stand apart so that a run without one pays only for asking.
#include "semantics/meaning.h"
#include "syntax/queries.h"

namespace epl::semantics {

Operand Meaning::watched(const ast::Expr& expr, const Environment& env) {
  settings_.watcher->enter(expr, state_);
  const auto* read = std::get_if<ast::Read>(&expr.node);
  const Name* name = ast::bare_name(expr);
  const bool reads_store = read != nullptr && (name == nullptr || !is<Operand>(env(*name)));
  const Operand value = reads_store ? contents(watched(read->place, env)) : compound(expr, env);
  settings_.watcher->leave(expr, value, state_);
  return value;
}

Location Meaning::watched(const ast::Place& place, const Environment& env) {
  settings_.watcher->enter(place, state_);
  const auto* named = std::get_if<ast::Named>(&place.node);
  const Location found = named != nullptr ? variable(*named, env) : part(place, env);
  settings_.watcher->leave(place, found, state_);
  return found;
}

}  // namespace epl::semantics
