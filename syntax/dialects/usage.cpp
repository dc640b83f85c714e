#include "syntax/dialects/usage.h"

namespace epl::forms {

using namespace ast;

Usage::Usage(const Program& program, const Dialect& dialect) : Symbols(program, dialect) {
  note_uses(program.block.commands, {});
  walk(program, [&](const Routine& each) { note_uses(each.body.commands, each.id.name); });
  spread_effects();
}

void Usage::note_uses(const Commands& body, const Name& owner) {
  Conduct& conduct = conduct_[owner];
  for_each_command(body, [&](const Command& command) { note_uses(command, owner, conduct); });
}

void Usage::note_uses(const Command& command, const Name& owner, Conduct& conduct) {
  for (const Named* named : names_in(command)) {
    const VariableSymbol* used = variable(named->name);
    if (used != nullptr && used->owner != owner) shared_.insert(named->name);
  }
  for (const Call* call : calls_in(command)) {
    conduct.callees.insert(call->routine);
    const std::vector<Parameter>& parameters = routine(call->routine).parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (parameters[i].passing == Passing::by_reference)
        lent_.insert(root_of(std::get<Read>(call->arguments[i].node).place));
    }
  }
  for (const Place* target : targets_of(command)) {
    const VariableSymbol& root = *variable(root_of(*target));
    if (root.owner != owner || root.is_reference() || has_pointee(*target)) conduct.has_effects = true;
  }
  if (is<Put>(command.node) || is<Get>(command.node) || is<Dispose>(command.node)) conduct.has_effects = true;
}

void Usage::spread_effects() {
  for (bool changed = true; changed;) {
    changed = false;
    for (auto& entry : conduct_) {
      Conduct& caller = entry.second;
      if (caller.has_effects) continue;
      caller.has_effects =
          std::ranges::any_of(caller.callees, [&](const Name& name) { return conduct_.at(name).has_effects; });
      changed = changed || caller.has_effects;
    }
  }
}

bool Usage::reaches(const Name& from, const Name& to) const {
  NameSet seen;
  for (std::vector<Name> open{from}; !open.empty();) {
    const Conduct& caller = conduct_.at(open.back());
    open.pop_back();
    for (const Name& callee : caller.callees) {
      if (seen.insert(callee).second) open.push_back(callee);
    }
  }
  return seen.contains(to);
}

bool Usage::has_effects(const Expr& expr) const {
  return std::ranges::any_of(calls_in(expr), [&](const Call* call) { return conduct_.at(call->routine).has_effects; });
}

}  // namespace epl::forms
