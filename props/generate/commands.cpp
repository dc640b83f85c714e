#include <algorithm>

#include "props/generate/builder.h"
#include "syntax/build.h"

namespace epl::props {

using namespace ast;
using Kind = model::Type::Kind;
using G = Generator;
using F = Feature;

// At least one command. A compound one takes a share of the budget for the commands inside it.
void Generator::commands(Commands& out, int budget) {
  constexpr int largest_share = 12;
  do {
    // Near the top a compound command may overdraw, or small routines would never hold a loop.
    const int most = std::clamp(budget, body_.nesting < 2 ? 4 - static_cast<int>(body_.nesting) : 1, largest_share);
    const int share = chance("share.one-command") ? 1 : static_cast<int>(random_.between(std::min(2, most), most));
    const std::int64_t before = commands_made_;
    command(out, share);
    budget -= static_cast<int>(commands_made_ - before);
  } while (budget > 0);
}

Commands Generator::nested(int budget) {
  Commands inner;
  inner.reserve(4);
  ++body_.nesting;
  commands(inner, budget);
  --body_.nesting;
  return inner;
}

void Generator::command(Commands& out, int budget) {
  static constexpr std::array<CommandRule, 21> rules{{
      {"command.assignment", {}, &G::assignment},
      {"command.branch", {F::branches}, &G::branch},
      {"command.loop", {}, &G::loop},
      {"command.checked-index", {F::arrays, F::branches}, &G::checked_index},
      {"command.call", {}, &G::call_command},
      {"command.recursive-call", {F::branches}, &G::recursive_call},
      {"command.leave-early", {F::branches}, &G::leave_early},
      {"command.exit-loop", {F::exits}, &G::exit_loop},
      {"command.begin-block", {F::blocks}, &G::begin_block},
      {"command.grouping", {F::grouping}, &G::grouping},
      {"command.skip", {F::skip}, &G::skip},
      {"command.put", {F::put}, &G::put},
      {"command.get", {F::get}, &G::get},
      {"command.set-tag", {F::variants}, &G::set_tag},
      {"command.test-tag", {F::variants, F::branches}, &G::test_tag},
      {"command.allocation", {F::pointers}, &G::allocation},
      {"command.lend-cell", {F::pointers}, &G::lend_cell},
      {"command.follow-pointer", {F::pointers, F::branches}, &G::follow_pointer},
      {"command.traversal", {F::pointers, F::while_loops, F::logic}, &G::traversal},
      {"command.temporary-cell", {F::dispose}, &G::temporary_cell},
      {"command.owned-cell", {F::dispose}, &G::owned_cell},
  }};
  ++commands_made_;
  body_.routine->cost += body_.rounds;
  for (int tries = 0; tries < 3; ++tries) {
    const CommandRule* rule = choose(rules);
    if (rule != nullptr && (this->*rule->build)(out, budget)) return;
  }
  if (assignment(out, budget)) return;
  const Name spare = next_counter().name;
  append_assignment(out, named(spare), expr(types_.integer(), 2));
}

std::optional<Generator::TypedPlace> Generator::assignable(TypeSet wanted) {
  const TypeSet pointers = wanted & types_.pointers();
  std::optional<TypedPlace> target;
  if (body_.restraint == Restraint::keep_pointers && pointers != 0 &&
      (pointers == wanted || chance("assign.in-window"))) {
    target = find_place(pointers, Indices::any, true);
  }
  if (!target) target = find_place(body_.restraint == Restraint::none ? wanted : wanted & ~pointers);
  if (target && target->type->kind == Kind::pointer) disturb();
  return target;
}

bool Generator::assignment(Commands& out, int /*budget*/) {
  std::optional<TypedPlace> target =
      assignable(types_.integer().self | types_.boolean().self | types_.real().self | types_.pointers());
  if (!target) return false;
  append_assignment(out, std::move(target->place), value_for(*target->type, random_.one_of({0, 1, 1, 2, 2, 3})));
  return true;
}

bool Generator::branch(Commands& out, int budget) {
  if (budget < 2) return false;
  const int otherwise = budget > 2 && chance("if.else") ? (budget - 1) / 2 : 0;
  append(out, [&] {
    return If{condition(), nested(budget - 1 - otherwise), otherwise > 0 ? nested(otherwise) : Commands{}};
  });
  return true;
}

// A counter with the bounds of a visible array, if there is one.
Generator::Counter Generator::counter_for_an_array() {
  Counter counter = next_counter();
  const TypeSet arrays = types_.of_kind(Kind::array) | types_.of_kind(Kind::open_array);
  const std::optional<TypedPlace> array =
      chance("loop.over-array") ? find_place(arrays, Indices::stable) : std::nullopt;
  if (array && array->type->kind == Kind::open_array) counter.open_array = std::get<Named>(array->place.node).name;
  counter.lower = array ? array->type->lower : random_.between(-1, 2);
  counter.upper = array && !counter.open_array ? array->type->upper : counter.lower + random_.between(1, 3);
  return counter;
}

Commands Generator::loop_body(const Counter& counter, std::int64_t step, int budget) {
  const std::int64_t outer_rounds = std::exchange(body_.rounds, body_.rounds * (counter.upper - counter.lower + 1));
  body_.counters.push_back(counter);
  ++body_.loops;
  Commands round;
  // A block that is entered again meets what it left behind.
  const bool is_block = has(F::blocks) && steers("loop.body-is-block") && begin_block(round, std::max(budget, 2));
  if (!is_block) round = nested(budget);
  --body_.loops;
  body_.counters.pop_back();
  body_.rounds = outer_rounds;
  append_assignment(round, named(counter.name),
                    binary(read(counter.name), step > 0 ? BinaryOp::add : BinaryOp::subtract, number(1)));
  return round;
}

bool Generator::loop(Commands& out, int budget) {
  constexpr std::int64_t most_rounds = 12;
  const bool repeat = !has(F::while_loops) || sometimes(F::repeat_loops, "loop.repeat");
  if (budget < 2 || !has_counter_left() || body_.rounds > most_rounds || (repeat && !has(F::repeat_loops)))
    return false;
  const Counter counter = counter_for_an_array();
  const bool up = chance("loop.up");
  Expr first = int_constant(counter.lower);
  Expr last = counter.open_array ? Expr{High{named(*counter.open_array)}} : int_constant(counter.upper);
  if (!up) std::swap(first, last);
  append_assignment(out, named(counter.name), std::move(first));
  Commands round = loop_body(counter, up ? 1 : -1, budget - 1);
  const bool by_exit = !repeat && has(F::bools) && sometimes(F::exits, "loop.by-exit");
  const BinaryOp beyond = up ? BinaryOp::greater : BinaryOp::less;
  const BinaryOp within = up ? BinaryOp::less_equal : BinaryOp::greater_equal;
  Expr test = binary(read(counter.name), repeat || by_exit ? beyond : within, std::move(last));
  if (sometimes(F::logic, "loop.second-condition")) {
    test = binary(std::move(test), repeat || by_exit ? BinaryOp::logical_or : BinaryOp::logical_and,
                  expr(types_.boolean(), 1));
  }
  if (by_exit) round.push_back({Exit{std::exchange(test, truth(true))}});
  if (repeat) {
    append(out, [&] { return Repeat{std::move(round), std::move(test)}; });
  } else {
    append(out, [&] { return While{std::move(test), std::move(round)}; });
  }
  return true;
}

// i := E; if i < lower then i := lower end; if i <= upper then … end, so that an index depends on the input
bool Generator::checked_index(Commands& out, int budget) {
  if (budget < 2 || !has_counter_left()) return false;
  const Counter counter = counter_for_an_array();
  append_assignment(out, named(counter.name), expr(types_.integer(), 1));
  out.push_back({If{binary(read(counter.name), BinaryOp::less, number(counter.lower)),
                    {assign(named(counter.name), number(counter.lower))}}});
  Expr last = counter.open_array ? Expr{High{named(*counter.open_array)}} : number(counter.upper);
  body_.counters.push_back(counter);
  out.push_back({If{binary(read(counter.name), BinaryOp::less_equal, std::move(last)), nested(budget - 1)}});
  body_.counters.pop_back();
  return true;
}

bool Generator::exit_loop(Commands& out, int /*budget*/) {
  if (body_.loops == 0) return false;
  out.push_back(sometimes(F::branches, "exit.under-if") ? Command{If{condition(), {{Exit{}}}}}
                                                        : Command{Exit{condition()}});
  return true;
}

bool Generator::skip(Commands& out, int /*budget*/) {
  if (!chance("skip.taken")) return false;
  out.push_back({Skip{}});
  return true;
}

bool Generator::grouping(Commands& out, int budget) {
  if (budget < 2) return false;
  out.push_back({Begin{{{}, nested(budget - 1)}}});
  return true;
}

bool Generator::put(Commands& out, int /*budget*/) {
  Put put;
  for (std::int64_t count = random_.between(1, 2); count > 0; --count) {
    const Type& type = base_type();
    put.items.emplace_back(expr(type.kind == Kind::boolean && !has(F::put_bool) ? types_.integer() : type, 1));
    if (chance("put.newline")) {
      put.items.emplace_back(Newline{});
    } else if (chance("put.text")) {
      put.items.emplace_back(Text{random_.one_of({" ", " ", ", ", "", "x = ", "it's 50% (* \\n"})});
    }
  }
  out.push_back({std::move(put)});
  return true;
}

bool Generator::get(Commands& out, int /*budget*/) {
  Get get;
  for (std::int64_t count = random_.between(1, 2); count > 0; --count) {
    std::optional<TypedPlace> target = find_place(chance("get.real") ? types_.real().self : types_.integer().self);
    if (target) get.targets.push_back(std::move(target->place));
  }
  if (get.targets.empty()) return false;
  out.push_back({std::move(get)});
  return true;
}

}  // namespace epl::props
