#include "props/shrink/pairs.h"

#include <algorithm>

#include "props/shrink/candidates.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

/// Changes that make nothing smaller, but may bring back a difference which an edit has hidden. Once `x := 1` has gone,
/// a later `x := 0` shows only on another input. Nothing if there is no change with that number.
std::optional<Case> sidestep(Case from, std::size_t number) {
  const auto is_chosen = [&] { return number-- == 0; };
  for (ast::Commands* list : ast::all<ast::Commands>(from.program)) {
    for (std::size_t at = 0; at + 1 < list->size(); ++at) {
      if (!is_chosen()) continue;
      std::swap((*list)[at], (*list)[at + 1]);
      return from;
    }
  }
  for (std::int64_t& value : from.input.values) {
    if (!is_chosen()) continue;
    value = value == 1 ? -1 : 1;
    return from;
  }
  for (ast::Constant* constant : ast::all<ast::Constant>(from.program)) {
    auto* value = std::get_if<std::int64_t>(constant);
    for (const std::int64_t step : {1, -1}) {
      constexpr std::int64_t small = 100;
      if (value == nullptr || *value < -small || *value > small || !is_chosen()) continue;
      *value += step;
      return from;
    }
  }
  return std::nullopt;
}

}  // namespace

// The first edits take turns, so that each gets its share of the room. A second edit saves a call if both work.
std::vector<Case> two_edits_from(const Case& present, const Language& language, std::size_t most) {
  constexpr std::size_t second_edits = 6;
  Candidates firsts(present, language);
  std::vector<Candidates> edited;
  while (std::optional<Candidates::Offer> first = edited.size() < most ? firsts.next() : std::nullopt) {
    const Candidates::Cursor resume = first->made_at;
    edited.emplace_back(present, language).accept(std::move(*first), resume);
  }
  std::vector<Case> found;
  for (std::size_t turn = 0, before = 1; std::exchange(before, found.size()) != found.size(); ++turn) {
    for (Candidates& each : edited) {
      if (found.size() >= most) return found;
      if (std::optional<Candidates::Offer> second = turn < second_edits ? each.next() : std::nullopt)
        found.push_back(std::move(second->smaller));
      if (each.size().tokens == firsts.size().tokens) continue;
      if (std::optional<Case> other = sidestep(each.present(), turn)) found.push_back(std::move(*other));
    }
  }
  return found;
}

}  // namespace epl::props
