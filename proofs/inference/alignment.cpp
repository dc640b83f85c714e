#include "proofs/inference/alignment.h"

#include <algorithm>

namespace epl::symbolic {

Alignment align(std::size_t left, std::size_t right, const std::function<int(std::size_t, std::size_t)>& score) {
  constexpr std::size_t most_pairs = 16'000'000;
  /// For two pairs in a row, so that a run of tokens is not torn apart to match equal ones elsewhere.
  constexpr int bonus = 1;
  if (left * right > most_pairs) return {};
  // For what follows both positions: the best score, and the best if these two are paired.
  struct Best {
    int any = 0;
    int paired = 0;
  };
  std::vector<Best> table((left + 1) * (right + 1));
  const auto at = [&](std::size_t i, std::size_t k) -> Best& { return table[i * (right + 1) + k]; };
  const auto continues = [](const Best& next) { return next.paired > 0 && next.paired + bonus >= next.any; };
  for (std::size_t i = left; i-- > 0;) {
    for (std::size_t k = right; k-- > 0;) {
      const Best& next = at(i + 1, k + 1);
      if (const int own = score(i, k); own > 0)
        at(i, k).paired = own + (continues(next) ? next.paired + bonus : next.any);
      at(i, k).any = std::max({at(i, k).paired, at(i + 1, k).any, at(i, k + 1).any});
    }
  }
  Alignment found{{}, at(0, 0).any};
  bool is_in_run = false;
  for (std::size_t i = 0, k = 0; i < left && k < right;) {
    if (is_in_run || (at(i, k).paired > 0 && at(i, k).paired == at(i, k).any)) {
      if (is_in_run) ++found.matches.back().confidence;
      found.matches.push_back({i++, k++, is_in_run ? 2 : 1});
      is_in_run = continues(at(i, k));
    } else {
      ++(at(i + 1, k).any >= at(i, k + 1).any ? i : k);
    }
  }
  return found;
}

}  // namespace epl::symbolic
