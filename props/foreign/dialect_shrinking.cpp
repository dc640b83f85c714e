// Shrinks what the user will read: the text in their language, and not the tree behind it.
#include <algorithm>
#include <limits>

#include "props/foreign/calling_pursuit.h"
#include "props/foreign/dialect_runner.h"
#include "props/generate/fit/smaller.h"
#include "syntax/forms/spell.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

/// Removes each variable that is only assigned, as one often is once a known value has taken its place.
void drop_unread(ast::Program& program) {
  for (bool dropped = true; dropped;) {
    dropped = false;
    for (ast::Block* block : ast::all<ast::Block>(program)) {
      for (std::size_t i = 0; i < block->declarations.size() && !dropped; ++i) {
        const auto* group = std::get_if<ast::Variables>(&block->declarations[i].node);
        if (group == nullptr || group->names.size() != 1) continue;
        const Name name = group->names.front().name;
        const auto assigns_it = [&](const ast::Command& command) {
          const auto* assignment = std::get_if<ast::Assign>(&command.node);
          return assignment != nullptr && assignment->target == ast::Place{ast::Named{name}} &&
                 ast::all<const ast::Call>(command).empty();
        };
        std::size_t in_assignments = 0;
        ast::walk(*block, [&](const ast::Command& command) {
          in_assignments += assigns_it(command) ? mentions(command, name) : 0;
        });
        dropped = in_assignments == mentions(*block, name);
        if (!dropped) continue;
        remove_commands_if(*block, assigns_it);
        erase_at(block->declarations, i);
      }
      if (dropped) break;
    }
  }
}

class InTheDialect final : public CallingPursuit {
 public:
  InTheDialect(const DialectRunner& subject, const Setting& setting, const Case& failing, const Failure& failure)
      : CallingPursuit(subject, setting, failing, failure), dialect_(subject.dialect()) {}

  [[nodiscard]] std::size_t size_of(const ast::Program& program) const override try {
    syntax::analyse(program);
    return forms::count_tokens(spell(program, dialect_));
  } catch (const InputError&) {
    return std::numeric_limits<std::size_t>::max();
  }

  [[nodiscard]] std::vector<Case> proposals(const Case& present) const override {
    std::vector<Case> cases;
    const ast::Program& program = present.program;
    for (std::vector<ast::Program> some :
         {with_routines_as_main(program), with_loops_as_bodies(program),
          with_known_values(program, present.input.standard_input, dialect_), with_plain_ints(program),
          with_repeats_simplified(program), with_shorter_arrays(program)}) {
      for (ast::Program& each : some) {
        ast::Program bare = each;
        drop_unread(bare);
        if (bare != each) cases.push_back({std::move(bare), present.input});
        cases.push_back({std::move(each), present.input});
      }
    }
    return cases;
  }

 private:
  const forms::Dialect& dialect_;
};

}  // namespace

std::unique_ptr<Pursuit> DialectRunner::pursue(const Case& failing, const Failure& failure,
                                               const Setting& setting) const {
  return std::make_unique<InTheDialect>(*this, setting, failing, failure);
}

}  // namespace epl::props
