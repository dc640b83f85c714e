#include "props/generate/builder.h"
#include "syntax/build.h"

namespace epl::props {

using namespace ast;
using Kind = model::Type::Kind;

bool Generator::may_call(const model::Routine& routine) const {
  if (!routine.complete) return body_.may_recurse && body_.restraint == Restraint::none;
  // Loops around calls around loops would multiply into long runs that show nothing new.
  constexpr std::int64_t dearest = 120;
  const bool affordable = body_.rounds * routine.cost <= dearest || (!routine.called && body_.rounds == 1);
  return affordable && (routine.calm || body_.restraint == Restraint::none);
}

template <class Predicate>
model::Routine* Generator::pick_routine(Predicate fits) {
  model::Routine* chosen = nullptr;
  std::size_t seen = 0;
  scope_.any_usable<model::Routine*>([&](model::Routine* routine) {
    if (may_call(*routine) && fits(*routine) && random_.below(++seen) == 0) chosen = routine;
    return false;
  });
  return chosen;
}

std::optional<Call> Generator::call(model::Routine& routine, int depth) {
  Call made{routine.name, {}};
  made.arguments.reserve(routine.parameters.size());
  std::optional<TypedPlace> last;
  for (const model::Routine::Parameter& parameter : routine.parameters) {
    if (parameter.passing == Passing::by_value) {
      made.arguments.push_back(value_for(*parameter.type, depth));
      continue;
    }
    const TypeSet fitting =
        parameter.type->kind != Kind::open_array ? parameter.type->self : types_.where([&](const Type& type) {
          return (type.kind == Kind::array || type.kind == Kind::open_array) && type.part == parameter.type->part;
        });
    const bool alias = last && (last->type->self & fitting) != 0 && chance("call.aliased-arguments");
    if (!alias) last = find_place(fitting, depth > 0 ? Indices::any : Indices::stable);
    if (!last) return std::nullopt;
    made.arguments.push_back(read(last->place));
  }
  routine.called = routine.called || routine.complete;
  body_.routine->cost += body_.rounds * routine.cost;
  if (!routine.complete || !routine.calm) disturb();
  return made;
}

std::optional<Expr> Generator::function_call(const Type& type, int depth) {
  model::Routine* function = pick_routine([&](const model::Routine& routine) { return routine.result == &type; });
  std::optional<Call> made = function != nullptr ? call(*function, depth) : std::nullopt;
  return made ? std::optional(Expr{std::move(*made)}) : std::nullopt;
}

// A call of a procedure, or a command that uses a function's value.
bool Generator::use_routine(Commands& out, model::Routine& routine) {
  std::optional<Call> made = call(routine, 1);
  if (!made) return false;
  if (routine.result == nullptr) {
    out.push_back({std::move(*made)});
  } else if (std::optional<TypedPlace> target = assignable(routine.result->self)) {
    append_assignment(out, std::move(target->place), {std::move(*made)});
  } else if (has(Feature::branches)) {
    out.push_back({If{binary(Expr{std::move(*made)}, BinaryOp::not_equal, leaf(*routine.result)), nested(1)}});
  } else {
    return false;
  }
  return true;
}

bool Generator::call_command(Commands& out, int /*budget*/) {
  model::Routine* routine = pick_routine([](const model::Routine&) { return true; });
  return routine != nullptr && use_routine(out, *routine);
}

// if d < K then d := d + 1; … end, around a call of the routine itself, one around it, or one declared later
bool Generator::recursive_call(Commands& out, int budget) {
  const bool outer = std::exchange(body_.may_recurse, true);
  model::Routine* routine = pick_routine([](const model::Routine& each) { return !each.complete; });
  const Name count = recursion_count();
  Commands guarded{assign(named(count), binary(read(count), BinaryOp::add, number(1)))};
  // Only the one call is guarded: a loop in the commands after it would make many for one count.
  body_.may_recurse = false;
  const bool made = routine != nullptr && use_routine(guarded, *routine);
  if (made && budget > 2) commands(guarded, 1);
  body_.may_recurse = outer;
  if (!made) return false;
  counts_recursion_ = true;
  out.push_back({If{binary(read(count), BinaryOp::less, number(swarm_.recursion_limit())), std::move(guarded)}});
  return true;
}

bool Generator::leave_early(Commands& out, int /*budget*/) {
  const Type* result = body_.routine->result;
  if (routine_depth_ == 0 || (result == nullptr && !has(Feature::returns))) return false;
  out.push_back(
      {If{condition(), {result != nullptr ? Command{GiveResult{value_for(*result, 1)}} : Command{Return{}}}}});
  return true;
}

}  // namespace epl::props
