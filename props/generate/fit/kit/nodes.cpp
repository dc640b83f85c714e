#include "props/generate/fit/kit/nodes.h"

#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

template <bool is_const>
struct Gatherer {
  Nodes<is_const>& nodes;

  template <OneOf<Expr, Place, Call, Command, Commands, Block, Routine, TypeExpr, Identifier> Node>
  void operator()(Node& node) const {
    if constexpr (OneOf<Node, Expr>) nodes.exprs.push_back(&node);
    if constexpr (OneOf<Node, Place>) nodes.places.push_back(&node);
    if constexpr (OneOf<Node, Call>) nodes.calls.push_back(&node);
    if constexpr (OneOf<Node, Command>) nodes.commands.push_back(&node);
    if constexpr (OneOf<Node, Commands>) nodes.lists.push_back(&node);
    if constexpr (OneOf<Node, Block>) nodes.blocks.push_back(&node);
    if constexpr (OneOf<Node, Routine>) nodes.routines.push_back(&node);
    if constexpr (OneOf<Node, TypeExpr>) nodes.types.push_back(&node);
    if constexpr (OneOf<Node, Identifier>) nodes.declared.push_back(&node);
  }
};

}  // namespace

template <class Root>
Nodes<std::is_const_v<Root>> nodes_in(Root& root) {
  Nodes<std::is_const_v<Root>> nodes;
  walk(root, Gatherer<std::is_const_v<Root>>{nodes});
  return nodes;
}

template Nodes<false> nodes_in(Program&);
template Nodes<false> nodes_in(Routine&);
template Nodes<false> nodes_in(Commands&);
template Nodes<false> nodes_in(Command&);
template Nodes<false> nodes_in(Expr&);
template Nodes<true> nodes_in(const Program&);
template Nodes<true> nodes_in(const Routine&);
template Nodes<true> nodes_in(const Declaration&);
template Nodes<true> nodes_in(const Commands&);
template Nodes<true> nodes_in(const Command&);
template Nodes<true> nodes_in(const Expr&);
template Nodes<true> nodes_in(const Place&);
template Nodes<true> nodes_in(const TypeExpr&);

std::vector<Name> names_used(const Nodes<true>& nodes) {
  std::vector<Name> names;
  for (const Place* place : nodes.places) {
    if (const auto* named = std::get_if<Named>(&place->node)) names.push_back(named->name);
  }
  for (const Call* call : nodes.calls) names.push_back(call->routine);
  for (const TypeExpr* type : nodes.types) {
    if (const auto* named = std::get_if<TypeName>(&type->node)) names.push_back(named->name);
  }
  return names;
}

bool has_calls(const Expr& expr) { return !nodes_in(expr).calls.empty(); }
bool has_calls(const Place& place) { return !nodes_in(place).calls.empty(); }

const std::int64_t* int_literal(const Expr& expr) {
  const auto* literal = std::get_if<Literal>(&expr.node);
  return literal != nullptr ? std::get_if<std::int64_t>(&literal->value) : nullptr;
}

bool is_int(const Expr& expr, const syntax::Analysis& analysis) {
  return syntax::type_of(expr, analysis).is(BaseType::integer);
}

const syntax::RecordType* tagged_by(const Place& place, const syntax::Analysis& analysis) {
  const auto* selected = std::get_if<Field>(&place.node);
  if (selected == nullptr) return nullptr;
  const auto& record = std::get<syntax::RecordType>(analysis.places.at(&*selected->record).type->shape);
  return record.find(selected->name) == record.tag ? &record : nullptr;
}

const Name* stepped_by(const Command& command) {
  const auto* assignment = std::get_if<Assign>(&command.node);
  const auto* step = assignment != nullptr ? std::get_if<Binary>(&assignment->value.node) : nullptr;
  if (step == nullptr || (step->op != BinaryOp::add && step->op != BinaryOp::subtract)) return nullptr;
  const Name* name = bare_name(*step->left);
  const std::int64_t* amount = int_literal(*step->right);
  return name != nullptr && amount != nullptr && *amount == 1 && assignment->target == Place{Named{*name}} ? name
                                                                                                           : nullptr;
}

std::size_t weight_of(const Program& program) {
  std::size_t weight = 0;
  std::size_t places = 0;
  walk(
      program, [&](const Expr&) { weight += 1; }, [&](const Place&) { ++places; }, [&](const Command&) { weight += 3; },
      [&](const Identifier&) { weight += 2; }, [&](const TypeExpr&) { weight += 1; },
      [&](const Routine&) { weight += 4; });
  return weight + places / 2;
}

}  // namespace epl::props::fitting
