// Passes that make a program smaller.
#include <algorithm>

#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/passes.h"
#include "syntax/queries.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

/// A `var` argument stays a variable, and only its indices are cut.
class DepthCutter {
 public:
  explicit DepthCutter(Workshop& shop) : shop_(shop), analysis_(syntax::analyse(shop.program)) {}

  /// A constant or a plain variable takes a room of 1.
  void cut(Expr& expr, std::size_t room) {
    if (bare_name(expr) != nullptr || is<Literal>(expr.node) || is<Nil>(expr.node)) return;
    if (room <= 1) {
      expr = plain_value(syntax::type_of(expr, analysis_), shop_.random.between(1, 9));
      return;
    }
    match(
        expr.node, [&](Read& variable) { cut(variable.place, room); }, [&](High& high) { cut(high.array, room); },
        [&](Call& call) { cut(call, room); }, [&](Unary& operation) { cut(*operation.operand, room - 1); },
        [&](Binary& operation) { cut(*operation.left, room - 1), cut(*operation.right, room - 1); },
        [&](Conditional& choice) {
          for (Expr* part : {&*choice.condition, &*choice.if_true, &*choice.if_false}) cut(*part, room - 1);
        },
        [](Literal&) {}, [](Nil&) {});
  }

  void cut(Place& place, std::size_t room) {
    match(
        place.node, [](Named&) {}, [&](Element& part) { cut(*part.array, room), cut(*part.index, room - 1); },
        [&](Field& part) { cut(*part.record, room); }, [&](Pointee& part) { cut(*part.pointer, room); });
  }

  void cut(Call& call, std::size_t room) {
    const std::vector<Parameter>& parameters = analysis_.calls.at(&call).callee->routine->parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      parameters[i].passing == Passing::by_value
          ? cut(call.arguments[i], room - 1)
          : cut(std::get<Read>(call.arguments[i].node).place, std::max<std::size_t>(room - 1, 1));
    }
  }

  void cut(Command& command, std::size_t room) {
    match(
        command.node, [&](Assign& assignment) { cut(assignment.target, room), cut(assignment.value, room); },
        [&](Call& call) { cut(call, room); },
        [&]<OneOf<If, While, Repeat> Kind>(Kind& tested) { cut(tested.condition, room); },
        [&](Exit& exit) { exit.when ? cut(*exit.when, room) : void(); },
        [&](GiveResult& result) { cut(result.value, room); },
        [&](Put& put) { cut(std::get<Expr>(put.items.front()), room); },
        [&](Get& get) { std::ranges::for_each(get.targets, [&](Place& target) { cut(target, room); }); },
        [&]<OneOf<New, Dispose> Kind>(Kind& change) { cut(change.pointer, room); },
        []<OneOf<Skip, Begin, Return> Kind>(Kind&) {});
  }

 private:
  Workshop& shop_;
  const syntax::Analysis analysis_;
};

std::vector<Name> names_of(const Declaration& declaration) {
  std::vector<Name> names;
  match(
      declaration.node,
      [&](const Variables& group) {
        std::ranges::transform(group.names, std::back_inserter(names), &Identifier::name);
      },
      [&]<OneOf<ConstDecl, TypeDecl, Routine> Kind>(const Kind& single) { names.push_back(single.id.name); });
  for (const VariantLabel& label : labels_in(declaration)) names.push_back(label.id->name);
  return names;
}

/// A routine needs what its heading and its commands use, but not all that it declares.
std::vector<Name> needs_of(const Declaration& declaration) {
  const auto* routine = std::get_if<Routine>(&declaration.node);
  if (routine == nullptr) return names_used(nodes_in(declaration));
  std::vector<Name> names = names_used(nodes_in(routine->body.commands));
  const auto add = [&](const TypeExpr& type) {
    std::ranges::move(names_used(nodes_in(type)), std::back_inserter(names));
  };
  for (const Parameter& parameter : routine->parameters) add(parameter.type);
  if (routine->result) add(*routine->result);
  return names;
}

}  // namespace

void fit_depths(Workshop& shop) {
  const std::optional<std::size_t> depth = shop.dialect.capacities.expression_depth;
  if (!depth) return;
  DepthCutter cutter(shop);
  for (Command* command : nodes_in(shop.program).commands) cutter.cut(*command, std::max<std::size_t>(*depth, 2));
}

void remove_unused(Workshop& shop) {
  const Nodes<false> nodes = nodes_in(shop.program);
  NameMap<const Declaration*> declarations;
  for (const Block* block : nodes.blocks) {
    for (const Declaration& declaration : block->declarations) {
      for (const Name& name : names_of(declaration)) declarations.add(name, &declaration);
    }
  }
  NameSet used;
  for (std::vector<Name> open = names_used(nodes_in(std::as_const(shop.program.block.commands))); !open.empty();) {
    const Name name = std::move(open.back());
    open.pop_back();
    const Declaration* const* declaration = used.insert(name).second ? declarations.find(name) : nullptr;
    if (declaration != nullptr) std::ranges::move(needs_of(**declaration), std::back_inserter(open));
  }
  for (auto block = nodes.blocks.rbegin(); block != nodes.blocks.rend(); ++block) {
    std::erase_if((*block)->declarations, [&](const Declaration& declaration) {
      return std::ranges::none_of(names_of(declaration), [&](const Name& name) { return used.contains(name); });
    });
  }
}

void thin_out(Workshop& shop, std::size_t weight) {
  constexpr int most_rounds = 40;
  for (int round = 0;; ++round) {
    remove_unused(shop);
    const std::size_t present = weight_of(shop.program);
    if (present <= weight || shop.program.block.commands == Commands{{Skip{}}}) return;
    if (round == most_rounds) shop.program.block.commands = {{Skip{}}};
    // A compound command takes others with it, and a call may take a routine. So the steps are cautious.
    const std::size_t percent = 4 + 25 * (present - weight) / present;
    const auto is_idle = [](const Commands& list) { return list == Commands{{Skip{}}}; };
    TreeEdits edits;
    for (const Command* command : nodes_in(shop.program).commands) {
      const auto* branch = std::get_if<If>(&command->node);
      const bool is_empty = branch != nullptr && is_idle(branch->then_part) && branch->else_part.empty();
      const bool is_needed = stepped_by(*command) != nullptr || is<GiveResult>(command->node);
      if (is_empty || (!is_needed && shop.random.percent(is<Call>(command->node) ? percent / 2 : percent)))
        edits.remove(*command);
    }
    edits.apply(shop.program);
  }
}

}  // namespace epl::props::fitting
