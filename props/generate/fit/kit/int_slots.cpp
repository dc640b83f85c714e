#include "props/generate/fit/kit/int_slots.h"

#include <algorithm>

#include "syntax/queries.h"
#include "syntax/rewrite.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

/// How the type of an element or a cell is written.
const TypeExpr* written_part(const syntax::Type& whole) {
  if (const auto* array = std::get_if<ArrayOf>(&whole.written->node)) return &*array->element;
  if (const auto* open = std::get_if<OpenArrayOf>(&whole.written->node)) return &*open->element;
  return &*std::get<PointerTo>(whole.written->node).target;
}

const syntax::Type* part_of(const syntax::Type& whole) {
  const auto* pointer = std::get_if<syntax::PointerType>(&whole.shape);
  return pointer != nullptr ? pointer->target : whole.element();
}

const TypeExpr* written_field(const std::vector<Variables>& groups, const Name& name) {
  for (const Variables& group : groups) {
    if (std::ranges::count(group.names, Identifier{name}) != 0) return &*group.type;
  }
  return nullptr;
}

/// Null for a tag.
const TypeExpr* written_field(const RecordOf& record, const Name& name) {
  const TypeExpr* found = written_field(record.fields, name);
  if (!record.variant_part) return found;
  for (const Variant& variant : record.variant_part->variants) {
    if (found == nullptr) found = written_field(variant.fields, name);
  }
  return found;
}

bool is_agreed(const Name& name) { return forms::int_type_named(name) || forms::subrange_named(name); }

}  // namespace

IntSlots::IntSlots(Program& program, const syntax::Analysis& analysis) : analysis_(analysis) {
  Nodes<false> nodes = nodes_in(program);
  written_ = std::move(nodes.types);
  for (const TypeExpr* written : written_) {
    leaders_.push_back(own_slots_.add(written, static_cast<Slot>(leaders_.size())));
  }
  for (const Block* block : nodes.blocks) {
    for (const Declaration& declaration : block->declarations) {
      const auto* group = std::get_if<Variables>(&declaration.node);
      if (group == nullptr) continue;
      for (const Identifier& id : group->names) variables_.add(&id, &*group->type);
    }
  }
  for (const Routine* routine : nodes.routines) {
    for (const Parameter& parameter : routine->parameters) variables_.add(&parameter.id, &parameter.type);
  }
  for (const syntax::RoutineInfo& owner : analysis.routines) {
    follow_commands((owner.routine != nullptr ? owner.routine->body : program.block).commands, owner);
  }
  for (const Expr* expr : nodes.exprs) {
    for (const std::optional<Slot> slot : {source_of(*expr), receiver_of(*expr)}) {
      if (slot) slots_.push_back(*slot);
    }
  }
  std::ranges::sort(slots_);
  slots_.erase(std::unique(slots_.begin(), slots_.end()), slots_.end());
}

void IntSlots::follow_commands(const Commands& commands, const syntax::RoutineInfo& owner) {
  const Nodes<true> nodes = nodes_in(commands);
  for (const Command* command : nodes.commands) {
    if (const auto* assignment = std::get_if<Assign>(&command->node)) {
      flows(assignment->value, declared(assignment->target), *analysis_.places.at(&assignment->target).type);
    } else if (const auto* result = std::get_if<GiveResult>(&command->node)) {
      if (const std::optional<TypeExpr>& written = owner.routine->result)
        flows(result->value, &*written, *owner.result);
    } else if (const auto* get = std::get_if<Get>(&command->node)) {
      for (const Place& target : get->targets) pinned_.push_back(declared(target));
    }
  }
  for (const Call* call : nodes.calls) {
    const syntax::RoutineInfo& callee = *analysis_.calls.at(call).callee;
    for (std::size_t i = 0; i < call->arguments.size(); ++i) {
      const Parameter& parameter = callee.routine->parameters[i];
      if (parameter.passing == Passing::by_value) {
        flows(call->arguments[i], &parameter.type, *callee.parameters[i]);
      } else {
        const Place& lent = std::get<Read>(call->arguments[i].node).place;
        join(declared(lent), *analysis_.places.at(&lent).type, &parameter.type, *callee.parameters[i]);
      }
    }
  }
  for (const Expr* expr : nodes.exprs) {
    if (const auto* both = std::get_if<Binary>(&expr->node)) join_pointers(*both->left, *both->right);
    if (const auto* either = std::get_if<Conditional>(&expr->node)) join_pointers(*either->if_true, *either->if_false);
  }
}

void IntSlots::flows(const Expr& value, const TypeExpr* written, const syntax::Type& type) {
  if (type.is(BaseType::integer) && written != nullptr) receivers_.add(&value, written);
  if (type.is_pointer()) join(nullptr, type, nullptr, syntax::type_of(value, analysis_));
}

void IntSlots::join_pointers(const Expr& first, const Expr& second) {
  const syntax::Type& type = syntax::type_of(first, analysis_);
  if (type.is_pointer()) join(nullptr, type, nullptr, syntax::type_of(second, analysis_));
}

// Records are the same only if they come from one declaration, so their fields are joined already.
void IntSlots::join(const TypeExpr* first, const syntax::Type& first_type, const TypeExpr* second,
                    const syntax::Type& second_type) {
  if (first_type.is(BaseType::integer)) {
    const Slot leader = slot_at(first);
    leaders_[index(slot_at(second))] = leader;
  } else if (&first_type != &second_type && part_of(first_type) != nullptr && part_of(second_type) != nullptr) {
    join(written_part(first_type), *part_of(first_type), written_part(second_type), *part_of(second_type));
  }
}

Slot IntSlots::slot_at(const TypeExpr* written) const {
  Slot slot = own_slots_.at(written);
  while (leaders_[index(slot)] != slot) slot = leaders_[index(slot)];
  return slot;
}

const TypeExpr* IntSlots::declared(const Place& place) const {
  const Place* base = base_of(place);
  if (base == nullptr) return variables_.at(analysis_.places.at(&place).variable->id);
  const syntax::Type& whole = *analysis_.places.at(base).type;
  const auto* selected = std::get_if<Field>(&place.node);
  return selected != nullptr ? written_field(std::get<RecordOf>(whole.written->node), selected->name)
                             : written_part(whole);
}

std::optional<Slot> IntSlots::source_of(const Expr& expr) const {
  if (const auto* call = std::get_if<Call>(&expr.node)) {
    const syntax::RoutineInfo& callee = *analysis_.calls.at(call).callee;
    const std::optional<TypeExpr>& written = callee.routine->result;
    return written && callee.result->is(BaseType::integer) ? std::optional(slot_at(&*written)) : std::nullopt;
  }
  const auto* variable = std::get_if<Read>(&expr.node);
  const syntax::PlaceInfo* info = variable != nullptr ? analysis_.places.find(&variable->place) : nullptr;
  const TypeExpr* written = info != nullptr && info->type->is(BaseType::integer) ? declared(variable->place) : nullptr;
  return written != nullptr ? std::optional(slot_at(written)) : std::nullopt;
}

std::optional<Slot> IntSlots::receiver_of(const Expr& expr) const {
  const TypeExpr* const* written = receivers_.find(&expr);
  return written != nullptr ? std::optional(slot_at(*written)) : std::nullopt;
}

bool IntSlots::is_pinned(Slot slot) const {
  return std::ranges::any_of(pinned_, [&](const TypeExpr* written) { return slot_at(written) == slot; });
}

void IntSlots::retype(Slot slot, const TypeExpr& type) {
  for (TypeExpr* written : written_) {
    if (slot_at(written) == slot) *written = type;
  }
}

void declare_int_types(Program& program) {
  std::vector<Name> used;
  for (const TypeExpr* type : nodes_in(program).types) {
    const auto* named = std::get_if<TypeName>(&type->node);
    if (named != nullptr && is_agreed(named->name) && std::ranges::count(used, named->name) == 0) {
      used.push_back(named->name);
    }
  }
  std::vector<Declaration>& declarations = program.block.declarations;
  std::erase_if(declarations, [](const Declaration& each) {
    const auto* named = std::get_if<TypeDecl>(&each.node);
    return named != nullptr && is_agreed(named->id.name);
  });
  auto at = std::ranges::find_if(declarations, [](const Declaration& each) { return !is<ConstDecl>(each.node); });
  for (const Name& name : used) at = declarations.insert(at, forms::int_declaration(name)) + 1;
}

}  // namespace epl::props::fitting
