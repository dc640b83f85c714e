#include "props/generate/fit/checks/propagation.h"

#include <unordered_map>

#include "props/generate/fit/kit/nodes.h"
#include "syntax/dialects/parts.h"

namespace epl::props::fitting {
namespace {

using namespace ast;

class Propagation {
 public:
  explicit Propagation(const syntax::Analysis& analysis) : analysis_(analysis) {}

  NodeMap<Expr, const Expr*> in(const Program& program) && {
    follow(program.block.commands, {}, false);
    for (const Routine* routine : nodes_in(program).routines) follow(routine->body.commands, {}, true);
    return std::move(sources_);
  }

 private:
  using Known = std::unordered_map<const syntax::VariableInfo*, const Expr*>;

  /// A call, or a store through a `var` parameter, may change any variable.
  void forget_what_changes(const Command& command, Known& known) const {
    if (!forms::calls_in(command).empty()) known.clear();
    for (const Place* target : forms::targets_of(command)) {
      const syntax::VariableInfo* variable = analysis_.places.at(target).variable;
      variable->passing == Passing::by_reference ? known.clear() : void(known.erase(variable));
    }
    for (const Commands* body : forms::bodies_of(command)) {
      for (const Command& inner : *body) forget_what_changes(inner, known);
    }
  }

  void note_reads(const Command& command, const Known& known) {
    for (const Expr* whole : forms::expressions_in(command)) {
      for (const Expr* expr : nodes_in(*whole).exprs) {
        const auto* value = std::get_if<Read>(&expr->node);
        const syntax::PlaceInfo* info =
            value != nullptr && is<Named>(value->place.node) ? analysis_.places.find(&value->place) : nullptr;
        if (info != nullptr && known.contains(info->variable)) sources_.add(expr, known.at(info->variable));
      }
    }
  }

  /// A loop that counts to a literal may be unrolled, and its counter is then a constant.
  [[nodiscard]] Known counter_if_unrolled(const Command& command, const Known& known) const {
    const auto* loop = std::get_if<While>(&command.node);
    const auto* test = loop != nullptr ? std::get_if<Binary>(&loop->condition.node) : nullptr;
    if (test == nullptr || int_literal(*test->right) == nullptr || stepped_by(loop->body.back()) == nullptr) return {};
    const auto counter = known.find(analysis_.places.at(&std::get<Assign>(loop->body.back().node).target).variable);
    return counter != known.end() ? Known{*counter} : Known{};
  }

  void follow(const Commands& list, Known known, bool notes) {
    for (const Command& command : list) {
      const Known first_round = counter_if_unrolled(command, known);
      if (forms::is_loop(command) || !forms::calls_in(command).empty()) forget_what_changes(command, known);
      if (notes) note_reads(command, known);
      for (const Commands* body : forms::bodies_of(command)) {
        follow(*body, known, true);
        for (const Command& unguarded : *body) note_reads(unguarded, first_round);
      }
      forget_what_changes(command, known);
      const auto* assignment = std::get_if<Assign>(&command.node);
      if (assignment == nullptr || !is<Named>(assignment->target.node)) continue;
      const syntax::VariableInfo* variable = analysis_.places.at(&assignment->target).variable;
      if (variable->passing == Passing::by_value && variable->type->is(BaseType::integer))
        known[variable] = &assignment->value;
    }
  }

  const syntax::Analysis& analysis_;
  NodeMap<Expr, const Expr*> sources_;
};

}  // namespace

NodeMap<Expr, const Expr*> last_assigned(const Program& program, const syntax::Analysis& analysis) {
  return Propagation(analysis).in(program);
}

}  // namespace epl::props::fitting
