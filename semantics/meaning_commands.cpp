#include "semantics/meaning.h"
#include "semantics/operators.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::semantics {

using namespace ast;

void Meaning::spend(std::uint64_t steps) {
  if (steps > settings_.fuel - steps_) stop(Limit::fuel);
  steps_ += steps;
}

void Meaning::show(Boundary boundary) {
  if (!settings_.observer->at(boundary, state_)) stop(Abandoned{});
  Changes& changes = state_.changes;
  changes.store.written.clear();
  changes.store.freed.clear();
  changes.store.retagged.clear();
  changes.variables_kept = state_.variables.size();
  changes.calls_kept = state_.calls.size();
}

// M[C1; C2](ρ) = M[C1](ρ); M[C2](ρ), unless C1 leaves its loop or routine
[[gnu::flatten]] Meaning::Flow Meaning::commands(const Commands& list, const Environment& env) {
  for (std::size_t i = 0; i < list.size(); ++i) {
    pass({&list, i});
    spend(1);
    state_.command = &list[i];
    note(list[i]);
    const Flow flow = match(
        list[i].node,
        // M[skip](ρ) = I
        [](const Skip&) -> Flow { return Flow::next; },
        // M[return](ρ) = leave the routine
        [](const Return&) -> Flow { return Flow::leave_routine; },
        [&](const While& loop) {
          return while_loop(loop, {&list, i}, env);
        },
        [&](const Begin& begin) { return begin_block(begin.block, env); },
        [&](const auto& other) { return command(other, env); });
    if (flow != Flow::next) return flow;
  }
  pass(Boundary::after(list));
  return Flow::next;
}

// write(l, v) = if l ∈ dom STR then STR := STR + [l ↦ v] else error dangling
void Meaning::write(Location location, Operand value) {
  if (!state_.store.holds(location)) stop(ErrorKind::dangling);
  state_.store.assign(location, as_type(value, state_.store.type(location)));
}

// M[V := E](ρ) = def l : Mloc[V](ρ); def v : M[E](ρ); write(l, v)
Meaning::Flow Meaning::command(const Assign& assign, const Environment& env) {
  if (is<Field>(assign.target.node)) return assign_field(assign, env);
  const auto target = location(assign.target, env);
  return assign_to(target, assign.value, env);
}

Meaning::Flow Meaning::assign_to(Location target, const Expr& value, const Environment& env) {
  Pending pending(*this);
  pending.add(target);
  const auto assigned = expr(value, env);
  write(target, assigned);
  return Flow::next;
}

// M[V.tag := E](ρ) = def l : Mloc[V](ρ); def k : M[E](ρ); if k is no label then error bounds else select variant k
Meaning::Flow Meaning::assign_field(const Assign& assign, const Environment& env) {
  const auto& target = std::get<Field>(assign.target.node);
  note(assign.target);
  const auto record = location(*target.record, env);
  const auto part = field(record, target.name);
  const Type& type = state_.store.type(record);
  const auto& shape = std::get<RecordType>(type.shape);
  if (shape.variants.empty() || shape.fixed.back().name != target.name) return assign_to(part, assign.value, env);
  Pending pending(*this);
  pending.add(record);
  const auto value = expr(assign.value, env);
  const auto label = value.as<std::int64_t>();
  if (!state_.store.holds(record)) stop(ErrorKind::dangling);
  if (label < 0 || label >= std::ssize(shape.variants)) stop(ErrorKind::bounds);
  if (!state_.store.has_room_for(type)) stop(Limit::memory);
  spend(type.locations);
  state_.store.select_variant(record, static_cast<std::size_t>(label));
  return Flow::next;
}

Meaning::Flow Meaning::command(const Call& called, const Environment& env) {
  call(called, env);
  return Flow::next;
}

// M[if E then C1 else C2](ρ) = def b : M[E](ρ); if b then M[C1](ρ) else M[C2](ρ)
Meaning::Flow Meaning::command(const If& branch, const Environment& env) {
  const auto holds = condition(branch.condition, env);
  if (holds) return commands(branch.then_part, env);
  return branch.else_part.empty() ? Flow::next : commands(branch.else_part, env);
}

// M[while E do C](ρ) = def b : M[E](ρ); if b then (M[C](ρ); M[while E do C](ρ))
Meaning::Flow Meaning::while_loop(const While& loop, Boundary head, const Environment& env) {
  const Command* const self = state_.command;
  for (;;) {
    const auto holds = condition(loop.condition, env);
    if (!holds) return Flow::next;
    const auto flow = commands(loop.body, env);
    if (flow != Flow::next) return flow == Flow::exit_loop ? Flow::next : flow;
    state_.command = self;
    pass(head);
  }
}

// M[repeat C until E](ρ) = M[C](ρ); def b : M[E](ρ); if not b then M[repeat C until E](ρ)
Meaning::Flow Meaning::command(const Repeat& loop, const Environment& env) {
  const Command* const self = state_.command;
  for (;;) {
    const auto flow = commands(loop.body, env);
    if (flow != Flow::next) return flow == Flow::exit_loop ? Flow::next : flow;
    state_.command = self;
    const auto holds = condition(loop.condition, env);
    if (holds) return Flow::next;
  }
}

// M[exit when E](ρ) = def b : M[E](ρ); if b then leave the loop
Meaning::Flow Meaning::command(const Exit& exit, const Environment& env) {
  if (!exit.when) return Flow::exit_loop;
  const auto holds = condition(*exit.when, env);
  return holds ? Flow::exit_loop : Flow::next;
}

// M[result E](ρ) = def v : M[E](ρ); leave the routine with v
Meaning::Flow Meaning::command(const ast::GiveResult& result, const Environment& env) {
  const auto value = expr(result.value, env);
  value.copy_to(state_.result.emplace());
  return Flow::leave_routine;
}

// M[put E](ρ) = def v : M[E](ρ); OUT := OUT ^ the literal of v
Meaning::Flow Meaning::command(const Put& put, const Environment& env) {
  for (const Item& item : put.items) {
    const std::size_t before = state_.output.size();
    if (const auto* written = std::get_if<Expr>(&item)) {
      const auto value = expr(*written, env);
      if (value.is<bool>()) executed_.add(Feature::put_bool);
      state_.output += value.value() == Value{0.0} ? "0.0" : describe(value.value());  // -0 equals 0
    } else {
      state_.output += is<Text>(item) ? std::get<Text>(item).text : "\n";
    }
    if (state_.output.size() > output_limit) stop(Limit::output);
    work(state_.output.size() - before);
  }
  return Flow::next;
}

// M[get V](ρ) = def l : Mloc[V](ρ); if hd IN is an int then (write(l, hd IN); IN := tl IN) else error input
Meaning::Flow Meaning::command(const Get& get, const Environment& env) {
  constexpr std::string_view blanks = " \t\n\v\f\r";
  for (const Place& place : get.targets) {
    const auto target = location(place, env);
    unread_.remove_prefix(std::min(unread_.size(), unread_.find_first_not_of(blanks)));
    const std::string_view word = unread_.substr(0, unread_.find_first_of(blanks));
    unread_.remove_prefix(word.size());
    const std::optional<std::int64_t> number = to_integer(word);
    if (!number || !settings_.ints.holds(*number)) stop(ErrorKind::input);
    write(target, *number);
  }
  return Flow::next;
}

// M[new(V)](ρ) = def l : Mloc[V](ρ); def cell : allocate(the target type of V); write(l, cell)
Meaning::Flow Meaning::command(const New& creation, const Environment& env) {
  const auto pointer = location(creation.pointer, env);
  if (!state_.store.holds(pointer)) stop(ErrorKind::dangling);
  const auto cell = allocate(*std::get<PointerType>(state_.store.type(pointer).shape).target, Initially::zero);
  write(pointer, cell);
  return Flow::next;
}

// M[dispose(V)](ρ) = def l : Mloc[V](ρ); def cell : the location that l points to; write(l, nil); STR := STR \ cell
Meaning::Flow Meaning::command(const Dispose& disposal, const Environment& env) {
  const auto pointer = location(disposal.pointer, env);
  const auto cell = pointee(pointer);
  write(pointer, NilPointer{});
  state_.store.free(cell);
  return Flow::next;
}

}  // namespace epl::semantics
