#include "proofs/relations/frames.h"

#include "syntax/walk.h"

namespace epl::symbolic {

FramedRelation::FramedRelation(const Subject& subject, Terms& terms) : subject_(subject), terms_(terms) {
  for (const syntax::RoutineInfo& routine : subject.analysis.routines) sizes_[&routine] = 0;
  for (const syntax::VariableInfo& variable : subject.analysis.variables) {
    const Wide end = ends_[&variable] = cells_of(variable.previous) + subject.extents.extent(variable);
    sizes_[variable.owner] = std::max(sizes_[variable.owner], end);
  }
  ast::walk(
      subject.program,
      [&](const ast::OneOf<ast::Expr, ast::Place, ast::Command, ast::Declaration, ast::Newline> auto&) {
        ++program_length_;
      },
      [&](const ast::Text& text) { program_length_ += 1 + std::ssize(text.text); });
}

std::vector<const syntax::RoutineInfo*> FramedRelation::chain_of(const syntax::RoutineInfo& routine) {
  std::vector<const syntax::RoutineInfo*> chain(routine.depth + 1);
  for (const syntax::RoutineInfo* each = &routine; each != nullptr; each = each->outer) chain[each->depth] = each;
  return chain;
}

Claim FramedRelation::passes(std::span<const Cell> machine, std::span<const Cell> source, Terms& terms,
                             std::string otherwise) {
  Term all = terms.truth(machine.size() == source.size());
  for (std::size_t i = 0; i < source.size() && !all.is(false); ++i) all = all && represents(machine[i], source[i]);
  return {all, std::move(otherwise)};
}

}  // namespace epl::symbolic
