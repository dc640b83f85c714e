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

bool Meaning::show(Boundary boundary) {
  if (!settings_.observer->at(boundary, state_)) return false;
  Changes& changes = state_.changes;
  changes.store.written.clear();
  if (!changes.has_more_than_writes()) return true;
  changes.store.freed.clear();
  changes.store.retagged.clear();
  changes.variables_kept = state_.variables.size();
  changes.calls_kept = state_.calls.size();
  changes.entered_or_left = false;
  return true;
}

// M[C1; C2](ρ) = M[C1](ρ); M[C2](ρ), unless C1 leaves its loop or routine
[[gnu::flatten]] Meaning::Flow Meaning::commands(const Commands& list, const Environment& env) {
  Boundary next{&list, 0};
  for (const Command& each : list) {
    if (!pass(next)) return Flow::abandon;
    spend(1);
    state_.command = &each;
    if (settings_.watcher != nullptr) [[unlikely]]
      settings_.watcher->enter(each, state_);
    const Flow flow = match(each.node, [&](const auto& kind) {
      note(features_of_command(kind));
      if constexpr (std::is_same_v<decltype(kind), const While&>) {
        return while_loop(kind, next, env);
      } else {
        return command(kind, env);
      }
    });
    if (settings_.watcher != nullptr) [[unlikely]]
      settings_.watcher->leave(each, state_);
    if (flow != Flow::next) return flow;
    ++next.index;
  }
  return pass(next) ? Flow::next : Flow::abandon;
}

// M[skip](ρ) = I
Meaning::Flow Meaning::command(const Skip& /*skip*/, const Environment& /*env*/) { return Flow::next; }

// M[return](ρ) = leave the routine
Meaning::Flow Meaning::command(const Return& /*leaving*/, const Environment& /*env*/) { return Flow::leave_routine; }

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
  const auto assigned = while_pending(target, value, env);
  write(target, assigned);
  return Flow::next;
}

// M[V.tag := E](ρ) = def l : Mloc[V](ρ); def k : M[E](ρ); if k is no label then error bounds else select variant k
[[gnu::flatten]] Meaning::Flow Meaning::assign_field(const Assign& assign, const Environment& env) {
  const auto& target = std::get<Field>(assign.target.node);
  note(features_of_place(target));
  if (settings_.watcher != nullptr) [[unlikely]]
    settings_.watcher->enter(assign.target, state_);
  const auto record = location(*target.record, env);
  const auto selected = field(record, target.name);
  if (settings_.watcher != nullptr) [[unlikely]]
    settings_.watcher->leave(assign.target, selected, state_);
  const Type& type = state_.store.type(record);
  const auto& shape = std::get<RecordType>(type.shape);
  if (shape.variants.empty() || shape.fixed.back().name != target.name) return assign_to(selected, assign.value, env);
  const auto value = while_pending(record, assign.value, env);
  const auto label = value.as<std::int64_t>();
  if (!state_.store.holds(record)) stop(ErrorKind::dangling);
  if (label < 0 || label >= std::ssize(shape.variants)) stop(ErrorKind::bounds);
  if (!state_.store.has_room_for(type)) stop(Limit::memory);
  spend(type.locations);
  state_.store.select_variant(record, static_cast<std::size_t>(label), first_values_);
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
    if (!pass(head)) return Flow::abandon;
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
  state_.result = value;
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
    work(static_cast<std::int64_t>(state_.output.size() - before));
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
  const auto cell = allocate(*std::get<PointerType>(state_.store.type(pointer).shape).target, first_values_);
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
