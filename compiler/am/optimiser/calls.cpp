#include "compiler/am/optimiser/calls.h"

#include <algorithm>

#include "syntax/walk.h"

namespace epl::am {

void Calls::analyse(const ast::Routine* routine, const ast::Block& body) {
  routine_ = routine;
  if (routine == nullptr) return;
  if (is_worth_inlining(*routine)) plan_.inlined.insert(routine);
  find_tail_calls(body.commands, !routine->result);
}

// It is small, does not call itself, and nothing takes the address of its frame or of a variable in it.
bool Calls::is_worth_inlining(const ast::Routine& routine) const {
  constexpr std::size_t most_commands = 16;
  std::size_t commands = 0;
  bool has_routines = false;
  ast::walk(
      routine.body, [&](const ast::Command&) { ++commands; }, [&](const ast::Routine&) { has_routines = true; });
  const auto is_plain = [&](const VariableEntry* each) {
    const bool is_scalar = is<ast::BaseType>(each->type->shape) || is<PointerEntry>(each->type->shape);
    return each->storage == Storage::reference || (is_scalar && !survey_.is_passed(*each));
  };
  const Survey::Body& body = survey_.body(&routine);
  return commands <= most_commands && !has_routines && !body.callees.contains(&routine) &&
         std::ranges::all_of(body.variables, is_plain);
}

void Calls::find_tail_calls(const ast::Commands& list, bool list_is_last) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    const bool ends = is_last(list, i, list_is_last);
    match(
        list[i].node,
        [&](const ast::Call& call) {
          if (ends) consider(call);
        },
        [&](const ast::GiveResult& result) {
          if (is<ast::Call>(result.value.node)) consider(std::get<ast::Call>(result.value.node));
        },
        [&](const ast::If& choice) {
          find_tail_calls(choice.then_part, ends), find_tail_calls(choice.else_part, ends);
        },
        [&](const ast::Begin& begin) { find_tail_calls(begin.block.commands, ends); },
        [&](const ast::While& loop) { find_tail_calls(loop.body, false); },
        [&](const ast::Repeat& loop) { find_tail_calls(loop.body, false); },
        [](const auto& /*has no call at its end*/) {});
  }
}

bool Calls::is_last(const ast::Commands& list, std::size_t place, bool list_is_last) {
  return place + 1 == list.size() ? list_is_last : is<ast::Return>(list[place + 1].node);
}

void Calls::consider(const ast::Call& call) {
  if (&survey_.callee(call) == routine_ && !passes_own_variable(call)) plan_.tail_calls.insert(&call);
}

bool Calls::passes_own_variable(const ast::Call& call) const {
  return std::ranges::any_of(survey_.var_arguments(call), [&](const ast::Place* argument) {
    const VariableEntry* variable = survey_.holder(*argument);
    return variable != nullptr && variable->storage != Storage::reference &&
           variable->level == survey_.body(routine_).level;
  });
}

}  // namespace epl::am
