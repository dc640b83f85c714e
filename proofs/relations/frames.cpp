#include "proofs/relations/frames.h"

#include <algorithm>

#include "syntax/walk.h"

namespace epl::symbolic {

FramedRelation::FramedRelation(const Subject& subject, Layout layout, Terms& terms)
    : subject_(subject),
      terms_(terms),
      layout_(std::move(layout)),
      needed_(subject.program, subject.analysis, Home::Area::frame) {
  ast::walk(
      subject.program,
      [&](const ast::OneOf<ast::Expr, ast::Place, ast::Command, ast::Declaration, ast::Newline> auto&) {
        ++program_length_;
      },
      [&](const ast::Text& text) { program_length_ += 1 + std::ssize(text.text); });
}

Term FramedRelation::is_taken(Term offset, Home::Area area, Live live) const {
  const auto [found, is_new] = taken_.try_emplace({live, area});
  Runs& runs = found->second;
  if (is_new) {
    Runs each;
    for (Live variable = live; variable != nullptr; variable = variable->previous) {
      const Home home = layout_.home(*variable);
      if (home.area == area) each.emplace_back(home.offset, home.offset + layout_.extent(*variable));
    }
    std::ranges::sort(each);
    for (const auto& [first, end] : each) {
      if (runs.empty() || runs.back().second < first) runs.emplace_back(first, end);
      runs.back().second = std::max(runs.back().second, end);
    }
  }
  Term any = terms_.truth(false);
  for (const auto& [first, end] : runs) any = any || within(offset, first, end - 1);
  return any;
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
