#pragma once

#include <algorithm>
#include <vector>

#include "compiler/code_map.h"

namespace epl::props {

/// The stops of a code map, by position.
class StopIndex {
 public:
  struct Stop {
    ast::Boundary boundary;
    bool is_last;  ///< of those at its position
  };

  explicit StopIndex(const CodeMap& map) : firsts_(static_cast<std::size_t>(map.stops.back().position) + 2) {
    stops_.reserve(map.stops.size() + 1);
    stops_.push_back({{}, true});  // for the positions that have none
    for (const CodeMap::Stop& stop : map.stops) {
      std::uint32_t& first = firsts_.at(static_cast<std::size_t>(stop.position));
      stops_.back().is_last = first == 0;
      first = first == 0 ? static_cast<std::uint32_t>(stops_.size()) : first;
      stops_.push_back({stop.boundary, true});
    }
  }

  /// Null if the boundary has no stop at the position.
  [[nodiscard]] const Stop* find(CodePosition position, ast::Boundary boundary) const {
    const Stop* stop = &first(position);
    for (; stop->boundary != boundary; ++stop) {
      if (stop->is_last) return nullptr;
    }
    return stop;
  }

  /// The position must have a stop.
  [[nodiscard]] ast::Boundary first_at(CodePosition position) const { return first(position).boundary; }

 private:
  [[nodiscard]] const Stop& first(CodePosition position) const {
    return stops_[firsts_[std::min(static_cast<std::size_t>(position), firsts_.size() - 1)]];
  }

  std::vector<std::uint32_t> firsts_;
  std::vector<Stop> stops_;
};

}  // namespace epl::props
