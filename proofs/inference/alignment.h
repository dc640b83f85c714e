#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace epl::symbolic {

struct Alignment {
  struct Match {
    std::size_t left;
    std::size_t right;
    int confidence;  ///< 1, and one more for each neighbour that matches too
  };
  std::vector<Match> matches;
  int score = 0;
};

/// Pairs elements of two rows, in their order, so that the sum of the scores is greatest. A score of 0 forbids a pair.
/// It pairs none if the rows are too long.
Alignment align(std::size_t left, std::size_t right, const std::function<int(std::size_t, std::size_t)>& score);

}  // namespace epl::symbolic
