// Gives a value to each variable that may be read before it has one.
#include <algorithm>
#include <unordered_set>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/scalars.h"

namespace epl::props::fitting {
namespace {

using namespace ast;
using syntax::VariableInfo;
using VariableSet = std::unordered_set<const VariableInfo*>;

/// Finds the variables of one routine that some path may read before it assigns them as a whole.
class EarlyReads {
 public:
  EarlyReads(const syntax::Analysis& analysis, const VariableSet& shared) : analysis_(analysis), shared_(shared) {}

  VariableSet in(const Commands& body) && {
    follow(body);
    return std::move(early_);
  }

 private:
  void touch(const VariableInfo* variable) {
    if (std::ranges::count(assigned_, variable) == 0) early_.insert(variable);
  }

  template <class Node>
  void use(const Node& node) {
    const Nodes<true> nodes = nodes_in(node);
    for (const Place* place : nodes.places) {
      if (const syntax::PlaceInfo* info = analysis_.places.find(place)) touch(info->variable);
    }
    if (nodes.calls.empty()) return;
    for (const VariableInfo* variable : shared_) touch(variable);
  }

  void store(const Place& target) {
    is<Named>(target.node) ? assigned_.push_back(analysis_.places.at(&target).variable) : use(target);
  }

  /// What these commands assign does not count behind them, as they may be left early or not entered.
  void follow(const Commands& list) {
    const std::size_t before = assigned_.size();
    for (const Command& command : list) {
      match(
          command.node, [&](const Assign& assignment) { use(assignment.value), store(assignment.target); },
          [&](const Get& get) { std::ranges::for_each(get.targets, [&](const Place& target) { store(target); }); },
          [&](const New& creation) { store(creation.pointer); },
          [&](const If& branch) { use(branch.condition), follow(branch.then_part), follow(branch.else_part); },
          [&](const While& loop) { use(loop.condition), follow(loop.body); },
          [&](const Repeat& loop) { follow(loop.body), use(loop.condition); },
          [&](const Begin& begin) { follow(begin.block.commands); },
          [&]<OneOf<Skip, Call, Exit, Return, GiveResult, Put, Dispose> Kind>(const Kind&) { use(command); });
    }
    assigned_.resize(before);
  }

  const syntax::Analysis& analysis_;
  const VariableSet& shared_;
  std::vector<const VariableInfo*> assigned_;
  VariableSet early_;
};

class FirstValueSetter {
 public:
  FirstValueSetter(Program& program, const forms::Dialect& dialect, const FirstValuePlan& plan)
      : program_(program), dialect_(dialect), plan_(plan), analysis_(syntax::analyse(program)) {}

  void set_all() && {
    for (const Place* place : nodes_in(program_).places) {
      const syntax::PlaceInfo* info = analysis_.places.find(place);
      if (info != nullptr && info->user != info->variable->owner) shared_.insert(info->variable);
    }
    const NodeMap<Command, const Block*> homes = homes_of(program_);
    for (const syntax::RoutineInfo& owner : analysis_.routines) {
      const Block& block = owner.routine != nullptr ? owner.routine->body : program_.block;
      counters_.clear();
      const bool may_count =
          can_count(dialect_) && (owner.routine == nullptr || dialect_.has(forms::Construct::locals));
      const CounterAt counter_at = [&](std::size_t depth) {
        return may_count ? std::optional(counter(block, depth)) : std::nullopt;
      };
      set_variables(block, counter_at);
      for (const Command* command : nodes_in(block.commands).commands) {
        if (homes.at(command) == &block) set_new_parts(*command, counter_at);
      }
    }
    edits_.apply(program_);
  }

 private:
  Name counter(const Block& block, std::size_t depth) {
    while (counters_.size() <= depth) {
      edits_.declare(block, {variable(counters_.emplace_back(plan_.fresh_counter()), int_type())});
    }
    return counters_[depth];
  }

  void set_variables(const Block& block, const CounterAt& counter_at) {
    const VariableSet early = EarlyReads(analysis_, shared_).in(block.commands);
    Commands scalars;
    Commands others;
    for (const Declaration& declaration : block.declarations) {
      const auto* group = std::get_if<Variables>(&declaration.node);
      if (group == nullptr) continue;
      for (const Identifier& id : group->names) {
        const VariableInfo& info = *std::ranges::find(analysis_.variables, &id, &VariableInfo::id);
        if (!early.contains(&info) || plan_.leaves(id.name)) continue;
        append_all(info.type->is_scalar() ? scalars : others,
                   for_scalars(named(id.name), *info.type, plan_.set, counter_at));
      }
    }
    // Scalars go first, where C can write them as initialisers.
    edits_.before(block.commands.front(), std::move(scalars));
    edits_.before(block.commands.front(), std::move(others));
  }

  /// The place is written a second time, so it may hold no call.
  void set_new_parts(const Command& command, const CounterAt& counter_at) {
    if (const auto* creation = std::get_if<New>(&command.node); creation != nullptr && !has_calls(creation->pointer)) {
      const auto& type = std::get<syntax::PointerType>(analysis_.places.at(&creation->pointer).type->shape);
      edits_.after(command, for_scalars(pointee(creation->pointer), *type.target, plan_.set, counter_at));
    }
    const auto* assignment = std::get_if<Assign>(&command.node);
    const syntax::RecordType* record = assignment != nullptr ? tagged_by(assignment->target, analysis_) : nullptr;
    if (record == nullptr || has_calls(assignment->target) || has_calls(assignment->value)) return;
    // A tag that gets the value that it has keeps its fields.
    const Place& whole = *std::get<Field>(assignment->target.node).record;
    Commands change{command};
    for (const syntax::FieldType& part : record->fields) {
      if (!part.variant) continue;
      const Expr label = number(static_cast<std::int64_t>(*part.variant));
      Commands fields = for_scalars(field(whole, part.name), *part.type, plan_.set, counter_at);
      change.push_back({If{calc({read(assignment->target), BinaryOp::equal, label}), std::move(fields), {}}});
    }
    edits_.remove(command);
    edits_.after(command, {{If{calc({read(assignment->target), BinaryOp::not_equal, assignment->value}), change, {}}}});
  }

  Program& program_;
  const forms::Dialect& dialect_;
  const FirstValuePlan& plan_;
  const syntax::Analysis analysis_;
  VariableSet shared_;  ///< used by another routine than their owner
  std::vector<Name> counters_;
  TreeEdits edits_;
};

}  // namespace

void set_first_values(Program& program, const forms::Dialect& dialect, const FirstValuePlan& plan) {
  FirstValueSetter(program, dialect, plan).set_all();
}

}  // namespace epl::props::fitting
