#include "props/guidance/coverage.h"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "props/commutation.h"
#include "props/random.h"
#include "support/match.h"
#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

enum class Aspect : std::uint8_t { nesting, operands, place, block, ending, instruction, depth, event };

Point point(Aspect aspect, std::initializer_list<std::uint64_t> parts) {
  auto hash = static_cast<std::uint64_t>(aspect);
  for (const std::uint64_t part : parts) hash = Random(hash).next() + part;
  return Point{hash};
}

std::vector<Point> distinct(std::vector<Point> points) {
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

/// Each binary operator has a template of its own.
std::uint64_t template_of(const ast::Expr& expr) {
  const auto* binary = std::get_if<ast::Binary>(&expr.node);
  if (binary == nullptr) return expr.node.index();
  return std::variant_size_v<decltype(expr.node)> + static_cast<std::uint64_t>(binary->op);
}

class Templates {
 public:
  Templates(const syntax::Analysis& analysis, const std::unordered_set<const ast::Command*>& executed)
      : analysis_(analysis), executed_(executed) {}

  std::vector<Point> of(const ast::Block& outermost) && {
    block(outermost, {});
    return distinct(std::move(points_));
  }

 private:
  /// The two nearest constructs around a command, as indices of commands. A routine's body has its call's.
  struct Around {
    std::uint64_t outer = 0;
    std::uint64_t inner = 0;
  };

  void block(const ast::Block& block, Around around) {
    for (const ast::Declaration& declaration : block.declarations) {
      if (const auto* routine = std::get_if<ast::Routine>(&declaration.node))
        this->block(routine->body, {around.inner, ast::Command{ast::Call{routine->id.name, {}}}.node.index()});
      if (const auto* variables = std::get_if<ast::Variables>(&declaration.node))
        points_.push_back(point(Aspect::block, {around.outer, around.inner, variables->type->node.index()}));
    }
    commands(block.commands, around);
  }

  void commands(const ast::Commands& list, Around around) {
    for (const ast::Command& command : list) {
      const Around inside{around.inner, command.node.index()};
      const bool ran = executed_.contains(&command);
      if (ran) points_.push_back(point(Aspect::nesting, {around.outer, around.inner, inside.inner}));
      const auto parts = [&](const auto& node) {
        if (ran) operands_and_places(node, inside.inner);
      };
      match(
          command.node, [&](const ast::Begin& begin) { block(begin.block, inside); },
          [&](const ast::If& branch) {
            parts(branch.condition);
            commands(branch.then_part, inside);
            commands(branch.else_part, inside);
          },
          [&](const auto& other) {
            if constexpr (requires { other.body; }) {
              parts(other.condition);
              commands(other.body, inside);
            } else {
              parts(other);
            }
          });
    }
  }

  template <class Node>
  void operands_and_places(const Node& node, std::uint64_t command) {
    ast::walk(
        node,
        [&](const ast::Expr& expr) {
          const auto* binary = std::get_if<ast::Binary>(&expr.node);
          if (binary == nullptr) return;
          points_.push_back(
              point(Aspect::operands, {template_of(expr), binary->left->node.index(), binary->right->node.index()}));
        },
        [&](const ast::Place& place) { add_place(place, command); });
  }

  void add_place(const ast::Place& place, std::uint64_t command) {
    const auto* found = analysis_.places.find(&place);
    if (found == nullptr) return;
    const syntax::PlaceInfo& info = *found;
    const std::uint64_t shape = info.type->shape.index();
    if (const ast::Place* base = ast::base_of(place)) {
      points_.push_back(
          point(Aspect::place, {analysis_.places.at(base).type->shape.index(), base->node.index(), shape}));
      return;
    }
    const std::size_t links = info.user->depth - (info.variable->owner != nullptr ? info.variable->owner->depth : 0);
    points_.push_back(point(Aspect::place, {command, shape, static_cast<std::uint64_t>(info.variable->passing),
                                            std::min<std::uint64_t>(links, 2)}));
  }

  const syntax::Analysis& analysis_;
  const std::unordered_set<const ast::Command*>& executed_;
  std::vector<Point> points_;
};

std::uint64_t magnitude(std::uint64_t count) { return static_cast<std::uint64_t>(std::bit_width(count)); }

}  // namespace

Coverage coverage_of(const ast::Program& program, const Setting& setting, const Input& input) try {
  const syntax::Analysis analysis = analyse_for(program, *setting.target);
  const std::unique_ptr<Translation> translation = setting.target->translate(program, analysis, setting.options);
  std::unordered_set<const ast::Command*> executed;
  const ast::Command* last = nullptr;
  std::size_t depth = 0;
  const RunResult run = run_in_lock_step(program, *translation, *setting.target, setting.options, input,
                                         [&](const semantics::State& state, const Execution& /*execution*/) {
                                           executed.insert(last = state.command);
                                           depth = std::max(depth, state.calls.size());
                                         });

  std::vector<Point> behaviour{point(Aspect::depth, {magnitude(depth), magnitude(run.activity.steps)})};
  const auto* agrees = std::get_if<Agrees>(&run.verdict);
  if (const auto* error = agrees != nullptr ? std::get_if<ErrorKind>(&agrees->ending) : nullptr)
    behaviour.push_back(
        point(Aspect::ending, {static_cast<std::uint64_t>(*error), last != nullptr ? last->node.index() : 0}));
  for (std::size_t i = 0; i < run.activity.instructions.size(); ++i) {
    if (run.activity.instructions[i]) behaviour.push_back(point(Aspect::instruction, {i}));
  }
  for (const auto& [event, count] : run.activity.events) behaviour.push_back(point(Aspect::event, {magnitude(count)}));
  return {Templates(analysis, executed).of(program.block), distinct(std::move(behaviour))};
} catch (const TooLarge&) {
  return {};
}

}  // namespace epl::props
