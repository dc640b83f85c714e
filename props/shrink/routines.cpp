#include <algorithm>

#include "props/shrink/edits.h"
#include "syntax/build.h"

namespace epl::props::edits {
namespace {

using namespace ast;

std::vector<Call*> calls_of(const Name& name, Block& block) {
  std::vector<Call*> calls = all<Call>(block);
  std::erase_if(calls, [&](const Call* call) { return call->routine != name; });
  return calls;
}

/// Puts the arguments where the routine names its parameters. False if a hidden routine has the same name.
bool bind_arguments(Routine& routine, const Call& call) {
  if (call.arguments.size() != routine.parameters.size()) return false;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const Name name = routine.parameters[i].id.name;
    const auto* variable = std::get_if<Read>(&call.arguments[i].node);
    if (variable == nullptr) {
      substitute(routine.body, name, call.arguments[i]);
      continue;
    }
    std::vector<Place*> uses = all<Place>(routine.body);
    std::erase_if(uses, [&](const Place* place) { return *place != named(name); });
    for (Place* use : uses) *use = variable->place;
  }
  return true;
}

/// The routine is no longer declared, and its body stands where it was first called.
void inline_first_call(Routine routine, Block& block) {
  for (Commands* list : all<Commands>(block)) {
    for (std::size_t i = 0; i < list->size(); ++i) {
      const std::vector<Call*> calls = all<Call>((*list)[i]);
      const auto call = std::ranges::find(calls, routine.id.name, &Call::routine);
      const bool is_simple = all<Command>((*list)[i]).size() == 1;
      if (call == calls.end() || !is_simple || !bind_arguments(routine, **call)) continue;
      Commands inlined = std::move(routine.body.commands);
      if (const auto* result = std::get_if<GiveResult>(&inlined.back().node)) {
        const std::vector<Expr*> parts = all<Expr>((*list)[i]);
        const auto use = std::ranges::find(parts, *call, [](Expr* part) { return std::get_if<Call>(&part->node); });
        if (use != parts.end()) **use = result->value;
        inlined.back() = std::move((*list)[i]);
      }
      splice(*list, i, std::move(inlined));
      for (Declaration& declaration : routine.body.declarations) declare(block, std::move(declaration));
      return;
    }
  }
}

void remove_parameter(Routine& routine, std::size_t which, Block& block) {
  const std::vector<Call*> calls = calls_of(routine.id.name, block);
  // From the inside out, as an argument may hold another call.
  for (auto call = calls.rbegin(); call != calls.rend(); ++call) {
    if (which < (*call)->arguments.size()) erase_at((*call)->arguments, which);
  }
  erase_at(routine.parameters, which);
}

void make_procedure(Routine& function, Block& block) {
  const Name name = function.id.name;
  function.result.reset();
  remove_commands_if(function.body, [](const Command& command) { return is<GiveResult>(command.node); });
  walk(block, [&](Command& command) {
    const std::vector<Call*> calls = all<Call>(command);
    const auto call = std::ranges::find(calls, name, &Call::routine);
    if (call != calls.end() && all<Command>(command).size() == 1) replace(command, {**call});
  });
}

Expr zero_of(const TypeExpr& type) {
  if (type == TypeExpr{BaseType::boolean}) return truth(false);
  return is<BaseType>(type.node) ? number(0) : Expr{Nil{}};
}

}  // namespace

bool inline_calls(Draft& draft) {
  for (Block* block : all<Block>(draft.program)) {
    for (std::size_t i = 0; i < block->declarations.size(); ++i) {
      if (!is<Routine>(block->declarations[i].node) || !draft.chosen()) continue;
      Routine routine = std::move(std::get<Routine>(block->declarations[i].node));
      erase_at(block->declarations, i);
      inline_first_call(std::move(routine), *block);
      return true;
    }
  }
  return false;
}

bool simplify_headings(Draft& draft) {
  for (Block* block : all<Block>(draft.program)) {
    for (Declaration& declaration : block->declarations) {
      auto* routine = std::get_if<Routine>(&declaration.node);
      if (routine == nullptr) continue;
      if (routine->result && draft.chosen()) {
        make_procedure(*routine, *block);
        return true;
      }
      for (std::size_t i = 0; i < routine->parameters.size(); ++i) {
        const Parameter parameter = routine->parameters[i];
        if (parameter.passing == Passing::by_reference && draft.chosen()) {
          return becomes(routine->parameters[i].passing, Passing::by_value);
        }
        for (const bool becomes_local : {false, true}) {
          if (!draft.chosen()) continue;
          remove_parameter(*routine, i, *block);
          if (becomes_local) declare(routine->body, {variable(parameter.id.name, parameter.type)});
          return true;
        }
      }
    }
  }
  return false;
}

// A block's commands give way to one call, which cuts out the callers in between.
bool call_directly(Draft& draft) {
  for (Block* block : all<Block>(draft.program)) {
    for (const Declaration& declaration : block->declarations) {
      const auto* routine = std::get_if<Routine>(&declaration.node);
      if (routine == nullptr || !draft.chosen()) continue;
      Call call{routine->id.name, {}};
      for (const Parameter& parameter : routine->parameters) call.arguments.push_back(zero_of(parameter.type));
      return becomes(block->commands, {routine->result ? Command{Put{{Expr{call}}}} : Command{call}});
    }
  }
  return false;
}

}  // namespace epl::props::edits
