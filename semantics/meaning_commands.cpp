#include "semantics/meaning.h"
#include "semantics/operators.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::semantics {

using namespace ast;

Result<Done> Meaning::spend(std::uint64_t steps) {
  if (steps > settings_.fuel - steps_) return Limit::fuel;
  steps_ += steps;
  return Done{};
}

Result<Done> Meaning::pass(Boundary boundary) {
  if (settings_.observer == nullptr) return Done{};
  if (!settings_.observer->at(boundary, state_)) return Abandoned{};
  Changes& changes = state_.changes;
  changes.store.written.clear();
  changes.store.freed.clear();
  changes.store.retagged.clear();
  changes.variables_kept = state_.variables.size();
  changes.calls_kept = state_.calls.size();
  return Done{};
}

// M[C1; C2](ρ) = M[C1](ρ); M[C2](ρ), unless C1 leaves its loop or routine
Result<Meaning::Flow> Meaning::commands(const Commands& list, const Environment& env) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    EPL_DO(pass({&list, i}));
    EPL_DO(spend(1));
    state_.command = &list[i];
    note(list[i]);
    EPL_DEF(flow, match(
                      list[i].node,
                      // M[skip](ρ) = I
                      [](const Skip&) -> Result<Flow> { return Flow::next; },
                      // M[return](ρ) = leave the routine
                      [](const Return&) -> Result<Flow> { return Flow::leave_routine; },
                      [&](const While& loop) {
                        return while_loop(loop, {&list, i}, env);
                      },
                      [&](const Begin& begin) { return begin_block(begin.block, env); },
                      [&](const auto& other) { return command(other, env); }));
    if (flow != Flow::next) return flow;
  }
  EPL_DO(pass(Boundary::after(list)));
  return Flow::next;
}

// write(l, v) = if l ∈ dom STR then STR := STR + [l ↦ v] else error dangling
Result<Done> Meaning::write(Location location, const Value& value) {
  if (!state_.store.holds(location)) return ErrorKind::dangling;
  state_.store.assign(location, as_type(value, state_.store.type(location)));
  return Done{};
}

// M[V := E](ρ) = def l : Mloc[V](ρ); def v : M[E](ρ); write(l, v)
Result<Meaning::Flow> Meaning::command(const Assign& assign, const Environment& env) {
  if (is<Field>(assign.target.node)) return assign_field(assign, env);
  EPL_DEF(target, location(assign.target, env));
  return assign_to(target, assign.value, env);
}

Result<Meaning::Flow> Meaning::assign_to(Location target, const Expr& value, const Environment& env) {
  Pending pending(state_);
  pending.add(target);
  EPL_DEF(assigned, expr(value, env));
  EPL_DO(write(target, assigned));
  return Flow::next;
}

// M[V.tag := E](ρ) = def l : Mloc[V](ρ); def k : M[E](ρ); if k is no label then error bounds else select variant k
Result<Meaning::Flow> Meaning::assign_field(const Assign& assign, const Environment& env) {
  const auto& target = std::get<Field>(assign.target.node);
  note(assign.target);
  EPL_DEF(record, location(*target.record, env));
  EPL_DEF(part, field(record, target.name));
  const Type& type = state_.store.type(record);
  const auto& shape = std::get<RecordType>(type.shape);
  if (shape.variants.empty() || shape.fixed.back().name != target.name) return assign_to(part, assign.value, env);
  Pending pending(state_);
  pending.add(record);
  EPL_DEF(value, expr(assign.value, env));
  const auto label = std::get<std::int64_t>(value);
  if (!state_.store.holds(record)) return ErrorKind::dangling;
  if (label < 0 || label >= std::ssize(shape.variants)) return ErrorKind::bounds;
  if (!state_.store.has_room_for(type)) return Limit::memory;
  EPL_DO(spend(type.locations));
  state_.store.select_variant(record, static_cast<std::size_t>(label));
  return Flow::next;
}

Result<Meaning::Flow> Meaning::command(const Call& called, const Environment& env) {
  EPL_DO(call(called, env));
  return Flow::next;
}

// M[if E then C1 else C2](ρ) = def b : M[E](ρ); if b then M[C1](ρ) else M[C2](ρ)
Result<Meaning::Flow> Meaning::command(const If& branch, const Environment& env) {
  EPL_DEF(holds, condition(branch.condition, env));
  if (holds) return commands(branch.then_part, env);
  return branch.else_part.empty() ? Flow::next : commands(branch.else_part, env);
}

// M[while E do C](ρ) = def b : M[E](ρ); if b then (M[C](ρ); M[while E do C](ρ))
Result<Meaning::Flow> Meaning::while_loop(const While& loop, Boundary head, const Environment& env) {
  const Command* const self = state_.command;
  for (;;) {
    EPL_DEF(holds, condition(loop.condition, env));
    if (!holds) return Flow::next;
    EPL_DEF(flow, commands(loop.body, env));
    if (flow != Flow::next) return flow == Flow::exit_loop ? Flow::next : flow;
    state_.command = self;
    EPL_DO(pass(head));
  }
}

// M[repeat C until E](ρ) = M[C](ρ); def b : M[E](ρ); if not b then M[repeat C until E](ρ)
Result<Meaning::Flow> Meaning::command(const Repeat& loop, const Environment& env) {
  const Command* const self = state_.command;
  for (;;) {
    EPL_DEF(flow, commands(loop.body, env));
    if (flow != Flow::next) return flow == Flow::exit_loop ? Flow::next : flow;
    state_.command = self;
    EPL_DEF(holds, condition(loop.condition, env));
    if (holds) return Flow::next;
  }
}

// M[exit when E](ρ) = def b : M[E](ρ); if b then leave the loop
Result<Meaning::Flow> Meaning::command(const Exit& exit, const Environment& env) {
  if (!exit.when) return Flow::exit_loop;
  EPL_DEF(holds, condition(*exit.when, env));
  return holds ? Flow::exit_loop : Flow::next;
}

// M[result E](ρ) = def v : M[E](ρ); leave the routine with v
Result<Meaning::Flow> Meaning::command(const ast::GiveResult& result, const Environment& env) {
  EPL_DEF(value, expr(result.value, env));
  state_.result = value;
  return Flow::leave_routine;
}

// M[put E](ρ) = def v : M[E](ρ); OUT := OUT ^ the literal of v
Result<Meaning::Flow> Meaning::command(const Put& put, const Environment& env) {
  for (const Item& item : put.items) {
    if (const auto* written = std::get_if<Expr>(&item)) {
      EPL_DEF(value, expr(*written, env));
      if (is<bool>(value)) executed_.add(Feature::put_bool);
      state_.output += value == Value{0.0} ? "0.0" : describe(value);  // -0 equals 0
    } else {
      state_.output += is<Text>(item) ? std::get<Text>(item).text : "\n";
    }
    if (state_.output.size() > output_limit) return Limit::output;
  }
  return Flow::next;
}

// M[get V](ρ) = def l : Mloc[V](ρ); if hd IN is an int then (write(l, hd IN); IN := tl IN) else error input
Result<Meaning::Flow> Meaning::command(const Get& get, const Environment& env) {
  constexpr std::string_view blanks = " \t\n\v\f\r";
  for (const Place& place : get.targets) {
    EPL_DEF(target, location(place, env));
    unread_.remove_prefix(std::min(unread_.size(), unread_.find_first_not_of(blanks)));
    const std::string_view word = unread_.substr(0, unread_.find_first_of(blanks));
    unread_.remove_prefix(word.size());
    const std::optional<std::int64_t> number = to_integer(word);
    if (!number || !settings_.ints.holds(*number)) return ErrorKind::input;
    EPL_DO(write(target, *number));
  }
  return Flow::next;
}

// M[new(V)](ρ) = def l : Mloc[V](ρ); def cell : allocate(the target type of V); write(l, cell)
Result<Meaning::Flow> Meaning::command(const New& creation, const Environment& env) {
  EPL_DEF(pointer, location(creation.pointer, env));
  if (!state_.store.holds(pointer)) return ErrorKind::dangling;
  EPL_DEF(cell, allocate(*std::get<PointerType>(state_.store.type(pointer).shape).target, Initially::zero));
  EPL_DO(write(pointer, cell));
  return Flow::next;
}

// M[dispose(V)](ρ) = def l : Mloc[V](ρ); def cell : the location that l points to; write(l, nil); STR := STR \ cell
Result<Meaning::Flow> Meaning::command(const Dispose& disposal, const Environment& env) {
  EPL_DEF(pointer, location(disposal.pointer, env));
  EPL_DEF(cell, pointee(pointer));
  EPL_DO(write(pointer, NilPointer{}));
  state_.store.free(cell);
  return Flow::next;
}

}  // namespace epl::semantics
