// Routines for a dialect that has no nesting, no access to outer variables, or no call before a declaration.
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

/// For each routine, the outer variables that it or its callees use, in the order of first use.
using Captures = std::unordered_map<Name, std::vector<Name>, NameHash>;

Captures captures_of(const Program& program, const Symbols& symbols) {
  const std::vector<const Routine*> routines = all<const Routine>(program);
  Captures captures;
  for (const Routine* routine : routines) captures[routine->id.name];
  for (bool grew = true; grew;) {
    grew = false;
    for (const Routine* routine : routines) {
      std::vector<Name>& own = captures.at(routine->id.name);
      const auto add = [&](const Name& name) {
        const VariableSymbol* used = symbols.variable(name);
        if (used == nullptr || used->owner == routine->id.name || std::ranges::find(own, name) != own.end()) return;
        if (used->owner == Name() && symbols.dialect().has(Construct::globals)) return;
        own.push_back(name);
        grew = true;
      };
      for_each_command(routine->body.commands, [&](const Command& command) {
        for (const Named* used : names_in(command)) add(used->name);
        for (const Call* call : calls_in(command)) {
          if (call->routine != routine->id.name) std::ranges::for_each(captures.at(call->routine), add);
        }
      });
    }
  }
  return captures;
}

void pass_captures(Program& program, const Captures& captures, Symbols& symbols) {
  walk(program, [&](Call& call) {
    for (const Name& name : captures.at(call.routine)) call.arguments.push_back(read(name));
  });
  walk(program, [&](Routine& routine) {
    for (const Name& outer : captures.at(routine.id.name)) {
      const Name inner = symbols.fresh(stem_of(outer));
      routine.parameters.push_back({{inner}, Passing::by_reference, symbols.variable(outer)->type});
      walk(routine.body.commands, [&](Named& used) { used.name = used.name == outer ? inner : used.name; });
    }
  });
}

/// Whether an inner routine uses anything that the routine around it declares. Oberon-07 forbids all of that.
bool looks_outward(const Program& program) {
  bool found = false;
  walk(program, [&](const Routine& outer) {
    for (const Declaration& declaration : outer.body.declarations) {
      const auto* inner = std::get_if<Routine>(&declaration.node);
      if (inner == nullptr) continue;
      const NameSet used = mentioned_in(*inner);
      for (const Parameter& parameter : outer.parameters) found = found || used.contains(parameter.id.name);
      for (const Declaration& each : outer.body.declarations) {
        for (const Identifier& id : declared_by(each)) found = found || used.contains(id.name);
      }
    }
  });
  return found;
}

void take_routines(Block& block, std::vector<Declaration>& taken) {
  for (Declaration& each : std::exchange(block.declarations, {})) {
    auto* routine = std::get_if<Routine>(&each.node);
    if (routine != nullptr) take_routines(routine->body, taken);
    (routine != nullptr ? taken : block.declarations).push_back(std::move(each));
  }
}

void place_routine(std::size_t index, std::vector<std::optional<Routine>>& waiting, Block& block) {
  std::optional<Routine> routine = std::exchange(waiting[index], std::nullopt);
  if (!routine) return;
  const NameSet used = mentioned_in(*routine);
  for (std::size_t other = 0; other < waiting.size(); ++other) {
    const std::optional<Routine>& callee = waiting[other];
    if (callee && used.contains(callee->id.name)) place_routine(other, waiting, block);
  }
  block.declarations.push_back({std::move(*routine)});
}

}  // namespace

void lift_routines(Program& program, const Dialect& dialect) {
  Symbols symbols(program, dialect);
  bool is_nested = false;
  walk(std::as_const(program),
       [&](const Routine& each) { is_nested = is_nested || symbols.routine(each.id.name).owner != Name(); });
  const bool lifts = is_nested && (!dialect.has(Construct::nesting) ||
                                   (!dialect.has(Construct::outer_locals) && looks_outward(program)));
  if (!lifts && dialect.has(Construct::globals)) return;
  const Captures captures = captures_of(program, symbols);
  const bool can_pass = dialect.has(Construct::parameters) && dialect.has(Construct::var_parameters);
  if (!can_pass && !std::ranges::all_of(captures, [](const auto& entry) { return entry.second.empty(); })) return;
  pass_captures(program, captures, symbols);
  if (!lifts) return;
  hoist_types(program);
  std::vector<Declaration> taken;
  take_routines(program.block, taken);
  for (Declaration& each : taken) program.block.declarations.push_back(std::move(each));
}

void order_routines(Program& program, const Dialect& dialect) {
  if (dialect.has(Construct::forward_calls)) return;
  walk(program, [](Block& block) {
    std::vector<std::optional<Routine>> waiting;
    for (Declaration& each : block.declarations) {
      if (auto* routine = std::get_if<Routine>(&each.node)) waiting.emplace_back(std::move(*routine));
    }
    std::erase_if(block.declarations, [](const Declaration& each) { return is<Routine>(each.node); });
    for (std::size_t index = 0; index < waiting.size(); ++index) place_routine(index, waiting, block);
  });
}

std::vector<const Routine*> called_early(const Block& block) {
  std::vector<const Routine*> early;
  NameSet used;
  for (const Declaration& each : block.declarations) {
    const auto* routine = std::get_if<Routine>(&each.node);
    if (routine == nullptr) continue;
    if (used.contains(routine->id.name)) early.push_back(routine);
    used.merge(mentioned_in(*routine));
  }
  return early;
}

}  // namespace epl::forms
