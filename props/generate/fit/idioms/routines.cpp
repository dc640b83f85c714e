// Idioms about calls, frames and scopes.
#include "props/generate/fit/idioms/idioms.h"
#include "props/generate/fit/kit/tree_edits.h"

namespace epl::props::fitting::idioms {
namespace {

using namespace ast;
using enum BinaryOp;

Routine new_routine(Site& site, bool is_function, std::int64_t parameters = 0, Passing passing = Passing::by_value) {
  Routine routine{{site.shop.fresh(is_function ? 'F' : 'P')}};
  for (; parameters > 0; --parameters) routine.parameters.push_back({{site.inner_name()}, passing, int_type()});
  if (is_function) routine.result = int_type();
  return routine;
}

Name new_local(Site& site, Routine& routine) {
  Name name = site.inner_name();
  declare_int(routine.body, name);
  return name;
}

Expr parameter(const Routine& routine, std::size_t which) { return read(routine.parameters.at(which).id.name); }
Command call_of(const Name& procedure) { return {Call{procedure, {}}}; }
void publish(Site& site, Routine routine) { site.made.declarations.push_back({std::move(routine)}); }

/// `if test then result first else result second end`, in whichever way the dialect has.
Commands either_result(Site& site, Expr test, Expr first, Expr second) {
  const Command early{GiveResult{std::move(first)}};
  const Command late{GiveResult{std::move(second)}};
  if (site.shop.has(Construct::else_part) && (!site.shop.has(Construct::early_return) || site.random.percent(50)))
    return {{If{std::move(test), {early}, {late}}}};
  return {guarded(std::move(test), early), late};
}

/// `if left > 0 then left := left - 1; call end`
Command counted_call(const Name& left, const Name& procedure) {
  return {If{calc({read(left), greater, number(0)}), {set(left, plus(read(left), -1)), call_of(procedure)}, {}}};
}

bool wants_function(Site& site) {
  return site.shop.has(Construct::functions) && (!site.shop.has(Construct::procedures) || site.random.percent(50));
}

}  // namespace

// Each new argument is made of other parameters, so none may be stored before all are computed.
void tail_call(Site& site) {
  const bool is_function = wants_function(site);
  const bool recurs = site.shop.has(Construct::recursion) && site.random.percent(65);
  const std::size_t count = 2 + site.random.below(2);
  Routine callee = new_routine(site, is_function, static_cast<std::int64_t>(count));
  Routine other = new_routine(site, is_function, static_cast<std::int64_t>(count));
  Routine& caller = recurs ? callee : other;
  const std::size_t counting = site.random.below(count);
  Call again{callee.id.name, {}};
  Call first{caller.id.name, {}};
  Expr outcome = number(0);
  for (std::size_t i = 0; i < count; ++i) {
    Expr next = parameter(caller, (i + count - 1) % count);
    if (site.random.percent(50)) next = calc({std::move(next), add, parameter(caller, (i + 1) % count)});
    again.arguments.push_back(recurs && i == counting ? plus(parameter(caller, i), -1) : std::move(next));
    first.arguments.push_back(number(i == counting ? site.random.between(2, 3) : 5 + 4 * std::ssize(first.arguments)));
    outcome = i == 0 ? parameter(callee, i) : calc({calc({outcome, multiply, number(3)}), add, parameter(callee, i)});
    if (!is_function) callee.body.commands.push_back(put_line(parameter(callee, i)));
  }
  const Expr goes_on = calc({parameter(caller, counting), greater, number(0)});
  if (!is_function) {
    caller.body.commands.push_back(recurs ? guarded(goes_on, {again}) : Command{again});
  } else if (recurs) {
    caller.body.commands = either_result(site, calc({parameter(caller, counting), equal, number(0)}), outcome, {again});
  } else {
    callee.body.commands = {{GiveResult{outcome}}};
    caller.body.commands = {{GiveResult{{again}}}};
  }
  site.add(is_function ? put_line({first}) : Command{first});
  publish(site, callee);
  if (!recurs) publish(site, other);
}

// Each call must have a variable of its own, which is still there when the inner calls return.
void recursive_procedure(Site& site) {
  const Name left = site.global();
  Routine procedure = new_routine(site, false);
  const Name kept = new_local(site, procedure);
  const Command again = counted_call(left, procedure.id.name);
  procedure.body.commands = {set(kept, plus(read(left), site.random.between(0, 9))), again, put_line(read(kept))};
  site.add({set(left, number(site.random.between(2, 5))), call_of(procedure.id.name)});
  publish(site, std::move(procedure));
}

// An operand waits while the function calls itself.
void recursive_function(Site& site) {
  Routine function = new_routine(site, true, 1);
  const Expr argument = parameter(function, 0);
  const auto below = [&](std::int64_t by) { return Expr{Call{function.id.name, {plus(argument, -by)}}}; };
  Operation step{site.random.percent(50) ? argument : below(2), site.random.one_of({add, subtract, multiply}),
                 below(1)};
  if (site.random.percent(40)) std::swap(step.left, step.right);
  const Expr last = number(site.random.between(1, 3));
  function.body.commands = either_result(site, calc({argument, less, number(2)}), last, calc(std::move(step)));
  site.show({Call{function.id.name, {number(site.random.between(3, 5))}}});
  publish(site, std::move(function));
}

// A chain of procedures within each other. The innermost uses the variable of each, and calls a neighbour of one of
// them, and then one of them again. So the frame that a name means is seldom the caller's.
void static_links(Site& site) {
  const std::size_t depth = std::min(site.shop.levels(), site.random.one_of<std::size_t>({2, 2, 3, 3, 4, 6}));
  if (depth < 2) return;
  const Name left = site.global();
  std::vector<Routine> chain;
  std::vector<Name> owned;
  for (std::size_t level = 0; level < depth; ++level) {
    owned.push_back(new_local(site, chain.emplace_back(new_routine(site, false))));
    chain.back().body.commands = {set(owned.back(), plus(read(left), 10 * std::ssize(owned)))};
  }
  Commands& innermost = chain.back().body.commands;
  const std::size_t level = site.random.below(depth - 1);
  innermost.push_back(set(owned[level], calc({read(owned[level]), add, read(owned.back())})));
  if (site.random.percent(50)) {
    Routine neighbour = new_routine(site, false);
    neighbour.body.commands = {put_line(read(owned[level]))};
    innermost.push_back(call_of(neighbour.id.name));
    declare(chain[level].body, {std::move(neighbour)});
  }
  if (site.shop.has(Construct::recursion)) {
    innermost.push_back(counted_call(left, (site.random.percent(50) ? chain.back() : site.random.pick(chain)).id.name));
  }
  for (const Name& name : owned) innermost.push_back(put_line(read(name)));
  for (; chain.size() > 1; chain.pop_back()) {
    Block& outer = chain[chain.size() - 2].body;
    append_all(outer.commands, {call_of(chain.back().id.name), put_line(read(owned[chain.size() - 2]))});
    declare(outer, {std::move(chain.back())});
  }
  site.add({set(left, number(depth > 3 ? 1 : 2)), call_of(chain.front().id.name)});
  publish(site, std::move(chain.front()));
}

// The outer name must be seen again behind the procedure that hid it: in the next one, and in the main program.
void hidden_name(Site& site) {
  const Name outer = site.global();
  const bool by_parameter = site.shop.has(Construct::parameters) && site.random.percent(35);
  Routine hider = new_routine(site, false, by_parameter ? 1 : 0);
  const Name inner = by_parameter ? hider.parameters.front().id.name : site.inner_name();
  if (!by_parameter && site.shop.has(Construct::constants) && site.shop.has(Construct::local_types) &&
      site.random.percent(25)) {
    declare(hider.body, {ConstDecl{{inner}, std::int64_t{2}}});
  } else {
    if (!by_parameter) declare_int(hider.body, inner);
    hider.body.commands.push_back(set(inner, by_parameter ? plus(read(inner), 2) : number(2)));
  }
  hider.body.commands.push_back(put_line(read(inner)));
  site.shop.renamings.add(inner, outer);
  Routine next = new_routine(site, false);
  next.body.commands = {set(outer, plus(read(outer), 10))};
  const Call hiding{hider.id.name, by_parameter ? std::vector{read(outer)} : std::vector<Expr>{}};
  site.add({set(outer, number(7)), {hiding}, put_line(read(outer)), call_of(next.id.name), put_line(read(outer))});
  publish(site, std::move(hider));
  publish(site, std::move(next));
}

// More arguments than there are registers for them, of several sizes, and some are calls themselves.
void many_arguments(Site& site) {
  const bool is_function = wants_function(site);
  Routine routine = new_routine(site, is_function, site.random.one_of({2, 3, 4, 5, 7, 9}));
  Expr sum = number(1);
  std::vector<IntRange> ranges;
  for (Parameter& each : routine.parameters) {
    IntKind kind = site.int_kind();
    each.type = std::move(kind.type);
    ranges.push_back(kind.range);
    sum = calc({read(each.id.name), subtract, std::move(sum)});
    if (!is_function) routine.body.commands.push_back(put_line(read(each.id.name)));
  }
  if (is_function) routine.body.commands.push_back({GiveResult{std::move(sum)}});
  const auto plain_call = [&] {
    Call call{routine.id.name, {}};
    for (const IntRange range : ranges)
      call.arguments.push_back(number(is_function ? site.shop.small_in(range) : site.telling_value(range)));
    return call;
  };
  Call call = plain_call();
  for (Expr& argument : call.arguments) {
    if (site.random.percent(25)) argument = is_function ? Expr{plain_call()} : site.expression(1);
  }
  site.add(is_function ? put_line({std::move(call)}) : Command{std::move(call)});
  publish(site, std::move(routine));
}

// Two parameters and a global variable are one, so a value that is kept in a register, or copied back, shows.
void aliases(Site& site) {
  const Name shared = site.global();
  Routine procedure = new_routine(site, false, 2, Passing::by_reference);
  const std::vector<Name> names{procedure.parameters[0].id.name, procedure.parameters[1].id.name, shared};
  for (std::int64_t step = 2; step < 6; ++step) {
    const Name& target = site.random.pick(names);
    procedure.body.commands.push_back(set(target, plus(read(site.random.pick(names)), step)));
    procedure.body.commands.push_back(put_line(read(site.random.pick(names))));
  }
  const Name apart = site.holding(20);
  site.add({set(shared, number(1)),
            {Call{procedure.id.name, {read(shared), read(shared)}}},
            {Call{procedure.id.name, {read(apart), read(site.random.percent(50) ? apart : shared)}}},
            put_line(read(shared)),
            put_line(read(apart))});
  publish(site, std::move(procedure));
}

}  // namespace epl::props::fitting::idioms
