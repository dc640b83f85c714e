// Routines, variables and types where the dialect allows them.
#include <algorithm>
#include <functional>
#include <map>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/passes.h"

namespace epl::props::fitting {
namespace {

using namespace ast;
using syntax::Analysis;
using syntax::RoutineInfo;

/// Takes those out of the block for which `goes` holds.
std::vector<Declaration> take_declarations(Block& block, const std::function<bool(const Declaration&)>& goes) {
  std::vector<Declaration> taken;
  std::vector<Declaration> kept;
  for (Declaration& each : block.declarations) (goes(each) ? taken : kept).push_back(std::move(each));
  block.declarations = std::move(kept);
  return taken;
}

bool is_routine(const Declaration& declaration) { return is<Routine>(declaration.node); }

/// An inner block with routines gives its declarations to the routine around it.
void open_blocks(Commands& list, Block& home, bool opens_all) {
  for (Command& command : list) {
    if (auto* branch = std::get_if<If>(&command.node)) {
      open_blocks(branch->then_part, home, opens_all);
      open_blocks(branch->else_part, home, opens_all);
    }
    if (auto* loop = std::get_if<While>(&command.node)) open_blocks(loop->body, home, opens_all);
    if (auto* loop = std::get_if<Repeat>(&command.node)) open_blocks(loop->body, home, opens_all);
    auto* begin = std::get_if<Begin>(&command.node);
    if (begin == nullptr) continue;
    if (opens_all || !nodes_in(std::as_const(command)).routines.empty()) {
      for (Declaration& each : std::exchange(begin->block.declarations, {})) declare(home, std::move(each));
    }
    open_blocks(begin->block.commands, home, opens_all);
  }
}

void open_blocks(Block& home, bool opens_all) {
  open_blocks(home.commands, home, opens_all);
  for (Declaration& declaration : home.declarations) {
    if (auto* routine = std::get_if<Routine>(&declaration.node)) open_blocks(routine->body, opens_all);
  }
}

void gather(Block& block, const std::function<bool(const Declaration&)>& goes, std::vector<Declaration>& gathered) {
  std::ranges::move(take_declarations(block, goes), std::back_inserter(gathered));
  for (Declaration& declaration : block.declarations) {
    if (auto* routine = std::get_if<Routine>(&declaration.node)) gather(routine->body, goes, gathered);
  }
}

void move_to_main(Program& program, const std::function<bool(const Declaration&)>& goes) {
  std::vector<Declaration> gathered;
  gather(program.block, goes, gathered);
  for (Declaration& each : gathered) declare(program.block, std::move(each));
}

/// Routines more than `levels` below the block go before the one that held them.
void flatten(Block& block, std::size_t levels) {
  for (Declaration& each : take_declarations(block, is_routine)) {
    Block& body = std::get<Routine>(each.node).body;
    flatten(body, std::max<std::size_t>(levels, 2) - 1);
    if (levels <= 1) std::ranges::move(take_declarations(body, is_routine), std::back_inserter(block.declarations));
    block.declarations.push_back(std::move(each));
  }
}

bool can_hold(const Workshop& shop, const syntax::Type& type, std::vector<const syntax::Type*>& open) {
  constexpr std::int64_t farthest_bound = 1000;
  if (std::ranges::count(open, &type) != 0) return true;
  open.push_back(&type);
  const auto holds_part = [&](const syntax::Type* part, Construct if_array) {
    const bool is_record = is<syntax::RecordType>(part->shape);
    return (part->is_scalar() || shop.has(is_record ? Construct::nested_records : if_array)) &&
           can_hold(shop, *part, open);
  };
  return match(
      type.shape,
      [&](BaseType base) {
        return base != BaseType::real || forms::language_of(shop.dialect).features.has(Feature::reals);
      },
      [](syntax::NilType) { return true; },
      [&](const syntax::PointerType& pointer) {
        // Oberon points only to records.
        const bool may_point =
            shop.dialect.form != forms::Form::oberon || is<syntax::RecordType>(pointer.target->shape);
        return shop.has(Construct::pointers) && may_point && can_hold(shop, *pointer.target, open);
      },
      [&](const syntax::ArrayType& array) {
        const IntRange near = common(common(shop.literals, shop.ints), {-farthest_bound, farthest_bound});
        return shop.has(Construct::arrays) && array.bounds && near.holds(array.bounds->lower) &&
               near.holds(array.bounds->upper + 1) && holds_part(array.element, Construct::nested_arrays);
      },
      [&](const syntax::OpenArrayType& array) {
        return shop.has(Construct::open_arrays) && holds_part(array.element, Construct::nested_arrays);
      },
      [&](const syntax::RecordType& record) {
        return shop.has(Construct::records) && !record.tag &&
               std::ranges::all_of(record.fields, [&](const syntax::FieldType& field) {
                 return holds_part(field.type, Construct::nested_records);
               });
      });
}

bool can_hold(const Workshop& shop, const syntax::Type& type) {
  std::vector<const syntax::Type*> open;
  return can_hold(shop, type, open);
}

bool can_declare(const Workshop& shop, const RoutineInfo& info) {
  if (shop.levels() == 0 || !shop.has(info.result != nullptr ? Construct::functions : Construct::procedures))
    return false;
  for (std::size_t i = 0; i < info.parameters.size(); ++i) {
    const bool is_lent = info.routine->parameters[i].passing == Passing::by_reference;
    const Construct way = info.parameters[i]->element() != nullptr ? Construct::array_parameters
                          : is_lent                                ? Construct::var_parameters
                                                                   : Construct::parameters;
    if (!shop.has(Construct::parameters) || !shop.has(way) || !can_hold(shop, *info.parameters[i])) return false;
  }
  return info.result == nullptr || can_hold(shop, *info.result);
}

/// Puts a constant for each expression that needs a lost variable or call, and removes each command that does.
void cut(Workshop& shop, const Analysis& analysis, TreeEdits& edits,
         const std::function<bool(const syntax::PlaceInfo&)>& is_lost_place,
         const std::function<bool(const syntax::CallInfo&)>& is_lost_call) {
  const auto lost = [&](const Place& place) {
    const syntax::PlaceInfo* info = analysis.places.find(&place);
    return info != nullptr && is_lost_place(*info);
  };
  const Nodes<false> nodes = nodes_in(shop.program);
  NodeMap<Call, bool> lost_calls;
  for (const Call* call : nodes.calls) {
    const syntax::CallInfo& info = analysis.calls.at(call);
    bool is_lost = is_lost_call(info);
    for (std::size_t i = 0; i < call->arguments.size(); ++i) {
      is_lost = is_lost || (info.callee->routine->parameters[i].passing == Passing::by_reference &&
                            lost(std::get<Read>(call->arguments[i].node).place));
    }
    if (is_lost) lost_calls.add(call, true);
  }
  for (const Command* command : nodes.commands) {
    const bool goes = match(
        command->node, [&](const Assign& assignment) { return lost(assignment.target); },
        [&](const Call& call) { return lost_calls.contains(&call); },
        [&](const Get& get) { return std::ranges::any_of(get.targets, lost); },
        [&]<OneOf<New, Dispose> Kind>(const Kind& change) { return lost(change.pointer); },
        []<OneOf<Skip, If, While, Repeat, Begin, Exit, Return, GiveResult, Put> Kind>(const Kind&) { return false; });
    if (goes) edits.remove(*command);
  }
  for (auto at = nodes.exprs.rbegin(); at != nodes.exprs.rend(); ++at) {
    Expr& expr = **at;
    const auto* variable = std::get_if<Read>(&expr.node);
    const auto* high = std::get_if<High>(&expr.node);
    const auto* call = std::get_if<Call>(&expr.node);
    if ((variable != nullptr && lost(variable->place)) || (high != nullptr && lost(high->array)) ||
        (call != nullptr && lost_calls.contains(call))) {
      expr = plain_value(syntax::type_of(expr, analysis), shop.random.between(1, 9));
    }
  }
}

/// A variable that its user cannot reach becomes global. If that does not help, an int gets a twin that the user can.
void fit_variables(Workshop& shop) {
  const Analysis analysis = syntax::analyse(shop.program);
  NameSet parameters;
  const Nodes<false> nodes = nodes_in(shop.program);
  for (const Routine* routine : nodes.routines) {
    for (const Parameter& parameter : routine->parameters) parameters.insert(parameter.id.name);
  }
  const auto is_out_of_reach = [&](const syntax::PlaceInfo& info) {
    const RoutineInfo& owner = *info.variable->owner;
    if (owner.depth == 0) return info.user != &owner && !shop.has(Construct::globals);
    if (info.user != &owner && (!shop.has(Construct::outer_locals) || owner.depth >= shop.levels())) return true;
    return !parameters.contains(info.variable->id->name) &&
           (!shop.has(Construct::locals) || (!info.variable->type->is_scalar() && !shop.has(Construct::local_arrays)));
  };
  const auto can_be_global = [&](const syntax::PlaceInfo& info) {
    return shop.has(Construct::globals) && !parameters.contains(info.variable->id->name);
  };
  const auto can_have_twin = [&](const syntax::PlaceInfo& info) {
    return info.variable->type->is(BaseType::integer) && shop.has(Construct::locals);
  };
  TreeEdits edits;
  NameSet global;
  std::map<std::pair<std::string, std::string>, Name> twins;
  for (Place* place : nodes.places) {
    const syntax::PlaceInfo* info = analysis.places.find(place);
    if (info == nullptr || !is<Named>(place->node) || !is_out_of_reach(*info)) continue;
    if (can_be_global(*info)) {
      global.insert(info->variable->id->name);
    } else if (can_have_twin(*info)) {
      const auto [twin, is_new] =
          twins.try_emplace({info->user->routine->id.name.text(), info->variable->id->name.text()});
      if (is_new) edits.declare(info->user->routine->body, {variable(twin->second = shop.fresh('x'), int_type())});
      *place = named(twin->second);
    }
  }
  cut(
      shop, analysis, edits,
      [&](const syntax::PlaceInfo& info) {
        return !can_hold(shop, *info.variable->type) ||
               (is_out_of_reach(info) && !can_be_global(info) && !can_have_twin(info));
      },
      [&](const syntax::CallInfo& info) { return !can_declare(shop, *info.callee); });
  edits.apply(shop.program);
  if (global.empty()) return;
  move_to_main(shop.program, [&](const Declaration& declaration) {
    const auto* group = std::get_if<Variables>(&declaration.node);
    return group != nullptr &&
           std::ranges::any_of(group->names, [&](const Identifier& id) { return global.contains(id.name); });
  });
}

void cut_calls_ahead_and_back(Workshop& shop) {
  const Analysis analysis = syntax::analyse(shop.program);
  NodeMap<Routine, bool> in_order;
  for (const Routine* routine : nodes_in(shop.program).routines) in_order.add(routine, true);
  const auto is_lost = [&](const syntax::CallInfo& call) {
    if (call.callee->outer == call.caller) return false;
    // A call ahead may close a circle too.
    if (in_order.number_of(call.callee->routine) > in_order.number_of(call.caller->routine)) return true;
    const RoutineInfo* around = call.caller;
    while (around != nullptr && around != call.callee) around = around->outer;
    return around != nullptr && !shop.has(Construct::recursion);
  };
  TreeEdits edits;
  cut(
      shop, analysis, edits, [](const syntax::PlaceInfo&) { return false; }, is_lost);
  edits.apply(shop.program);
}

}  // namespace

void fit_declarations(Workshop& shop) {
  open_blocks(shop.program.block, !shop.has(Construct::block_variables));
  const bool flattens = shop.levels() != std::numeric_limits<std::size_t>::max();
  const forms::Constructs in_place{Construct::local_types, Construct::locals, Construct::local_arrays,
                                   Construct::outer_locals};
  if (flattens || !((in_place - shop.dialect.constructs) & forms::possible_constructs(shop.dialect.form)).empty()) {
    move_to_main(shop.program,
                 [](const Declaration& each) { return is<ConstDecl>(each.node) || is<TypeDecl>(each.node); });
  }
  fit_variables(shop);
  if (flattens) flatten(shop.program.block, shop.levels());
  if (!shop.has(Construct::recursion) || !shop.has(Construct::forward_calls)) cut_calls_ahead_and_back(shop);
}

}  // namespace epl::props::fitting
