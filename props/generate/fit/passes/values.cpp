// Where values come from, and how they reach the output.
#include <algorithm>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/profile.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/passes.h"
#include "props/generate/fit/passes/scalars.h"
#include "support/text.h"
#include "syntax/queries.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

bool is_counter(const Workshop& shop, const Place& place) {
  const auto* variable = std::get_if<Named>(&place.node);
  return variable != nullptr && shop.counters.contains(variable->name);
}

/// Null for an open array, or a part of one.
const syntax::Type* pick_scalar(Workshop& shop, Place& place, const syntax::Type* type) {
  while (type != nullptr && !type->is_scalar()) {
    if (const auto* record = std::get_if<syntax::RecordType>(&type->shape)) {
      const syntax::FieldType& part = shop.random.pick(record->fields);
      place = field(std::move(place), part.name);
      type = part.type;
    } else {
      const auto* array = std::get_if<syntax::ArrayType>(&type->shape);
      if (array == nullptr || !array->bounds) return nullptr;
      place = element(std::move(place), number(shop.random.between(array->bounds->lower, array->bounds->upper)));
      type = array->element;
    }
  }
  return type;
}

/// A stray write shows only if its victim is read, so an array or a record shows a few of its parts.
Commands show_variable(Workshop& shop, const syntax::VariableInfo& variable) {
  Commands commands;
  std::vector<Place> seen;
  for (int tries = variable.type->is_scalar() ? 1 : 3; tries > 0; --tries) {
    Place place = named(variable.id->name);
    const syntax::Type* type = pick_scalar(shop, place, variable.type);
    if (type == nullptr || type->is_pointer() || is_counter(shop, place) || std::ranges::count(seen, place) != 0)
      continue;
    append_all(commands, shown(read(seen.emplace_back(std::move(place))), *type, shop.dialect));
  }
  return commands;
}

void show_routine(Workshop& shop, const syntax::RoutineInfo& owner, const syntax::Analysis& analysis,
                  TreeEdits& edits) {
  const Block& block = owner.routine != nullptr ? owner.routine->body : shop.program.block;
  for (const Command* command : nodes_in(block.commands).commands) {
    const auto* assignment = std::get_if<Assign>(&command->node);
    if (assignment == nullptr || is<Literal>(assignment->value.node) || is_counter(shop, assignment->target)) continue;
    const syntax::Type& type = *analysis.places.at(&assignment->target).type;
    if (type.is_pointer() || has_calls(assignment->target) || !shop.random.percent(55)) continue;
    edits.after(*command, shown(read(assignment->target), type, shop.dialect));
  }
  // A call that ends a routine often stays its last command, as a compiler may make a jump of that.
  const Command& last = block.commands.back();
  const bool shows_at_the_end = owner.routine == nullptr || shop.random.percent(is<Call>(last.node) ? 25 : 70);
  for (const syntax::VariableInfo& variable : analysis.variables) {
    if (variable.owner != &owner) continue;
    const auto is_it = [&](const Parameter& parameter) { return &parameter.id == variable.id; };
    const auto declares = [&](const Declaration& declaration) {
      const auto* group = std::get_if<Variables>(&declaration.node);
      return group != nullptr && std::ranges::count(group->names, *variable.id) != 0;
    };
    if (owner.routine != nullptr && std::ranges::any_of(owner.routine->parameters, is_it)) {
      if (variable.type->is_scalar()) edits.before(block.commands.front(), show_variable(shop, variable));
    } else if (shows_at_the_end && std::ranges::any_of(block.declarations, declares)) {
      Commands shows = show_variable(shop, variable);
      is<GiveResult>(last.node) ? edits.before(last, std::move(shows)) : edits.after(last, std::move(shows));
    }
  }
}

/// Each literal that is computed with, and so not one in an index.
void move_to_edges(Workshop& shop, Expr& expr) {
  if (int_literal(expr) != nullptr) {
    if (shop.random.percent(shop.edge_percent / 2)) expr = number(shop.edge_in(shop.ints));
  } else if (auto* operation = std::get_if<Binary>(&expr.node)) {
    move_to_edges(shop, *operation->left);
    move_to_edges(shop, *operation->right);
  } else if (auto* call = std::get_if<Call>(&expr.node)) {
    for (Expr& argument : call->arguments) move_to_edges(shop, argument);
  }
}

}  // namespace

void note_counters(Workshop& shop) {
  for (const Command* command : nodes_in(shop.program).commands) {
    if (const Name* name = stepped_by(*command)) shop.counters.insert(*name);
  }
}

void let_functions_show(Workshop& shop) { shop.functions_show = true; }
void read_first_values(Workshop& shop) { shop.inputs_wanted = 1 + shop.random.below(3); }

void add_shows(Workshop& shop) {
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  TreeEdits edits;
  for (const syntax::RoutineInfo& owner : analysis.routines) {
    if (owner.result == nullptr || shop.functions_show) show_routine(shop, owner, analysis, edits);
  }
  edits.apply(shop.program);
}

void put_values_at_edges(Workshop& shop) {
  shop.edge_percent = shop.random.one_of<std::size_t>({15, 30, 60});
  for (Command* command : nodes_in(shop.program).commands) {
    if (auto* assignment = std::get_if<Assign>(&command->node)) {
      if (!is_counter(shop, assignment->target)) move_to_edges(shop, assignment->value);
    } else if (auto* branch = std::get_if<If>(&command->node)) {
      if (!shop.mentions_counter(branch->condition)) move_to_edges(shop, branch->condition);
    } else if (auto* call = std::get_if<Call>(&command->node)) {
      for (Expr& argument : call->arguments) move_to_edges(shop, argument);
    } else if (auto* result = std::get_if<GiveResult>(&command->node)) {
      move_to_edges(shop, result->value);
    }
  }
}

void give_first_values(Workshop& shop) {
  const bool may_leave = starts_at_zero(shop.program, shop.dialect);
  NameSet globals;
  for (const Declaration& declaration : shop.program.block.declarations) {
    if (const auto* group = std::get_if<Variables>(&declaration.node)) globals.insert(group->names.front().name);
  }
  const auto first_value = [&](const Place& place, const syntax::Type& type) -> Commands {
    if (!type.is(BaseType::integer)) return {assign(place, plain_value(type, shop.random.between(0, 9)))};
    if (is_counter(shop, place)) return {assign(place, number(0))};
    if (const auto* whole = std::get_if<Named>(&place.node);
        whole && shop.inputs_wanted > 0 && globals.contains(whole->name)) {
      --shop.inputs_wanted;
      return {{Get{{place}}}};
    }
    // Elements that are all alike would hide a wrong address.
    Expr value = number(shop.value_in(shop.ints));
    for (const Place* part = &place; part != nullptr; part = base_of(*part)) {
      const auto* indexed = std::get_if<Element>(&part->node);
      if (indexed == nullptr || !shop.mentions_counter(*indexed->index)) continue;
      Expr share = part == &place ? *indexed->index : calc({*indexed->index, BinaryOp::multiply, number(7)});
      value = calc({std::move(share), shop.random.one_of({BinaryOp::add, BinaryOp::subtract}), std::move(value)});
    }
    return {assign(place, std::move(value))};
  };
  set_first_values(
      shop.program, shop.dialect,
      {first_value, [&] { return *shop.counters.insert(shop.fresh('i')).first; },
       [&](const Name& name) { return shop.settled.contains(name) || (may_leave && shop.random.percent(25)); }});
}

void supply_inputs(Workshop& shop) {
  constexpr std::size_t inputs = 3;
  constexpr std::size_t ints_in_each = 24;
  if (!uses_get(shop.program)) return;
  shop.standard_inputs.assign(inputs, "");
  for (std::string& text : shop.standard_inputs) {
    for (std::size_t i = 0; i < ints_in_each; ++i) text += std::to_string(shop.value_in({0, shop.ints.max})) + "\n";
  }
}

void trim_inputs(Workshop& shop) {
  if (shop.standard_inputs.front().empty()) return;
  const Profile profile = profile_of(shop.program, shop.standard_inputs, shop.dialect);
  std::vector<std::string> trimmed;
  for (std::size_t i = 0; i < shop.standard_inputs.size(); ++i) {
    const std::string& text = shop.standard_inputs[i];
    std::size_t length = 0;
    for (std::size_t line = 0; line < profile.ints_read[i]; ++line) length = text.find('\n', length) + 1;
    if (std::ranges::count(trimmed, text.substr(0, length)) == 0) trimmed.push_back(text.substr(0, length));
  }
  shop.standard_inputs = std::move(trimmed);
}

}  // namespace epl::props::fitting
