#pragma once

#include <map>
#include <set>

#include "compiler/code_map.h"

namespace epl::symbolic {

/// Where our own translator says that the boundaries between commands lie. The proof needs no map, and trusts none. But
/// lock step holds our code to its map, and so the proof does too: what a run can refute must not be proved.
class Stops {
 public:
  explicit Stops(const CodeMap& map) {
    for (const auto& [boundary, position] : map.stops) {
      by_boundary_[boundary.commands][boundary.index] = position;
      positions_.insert(position);
    }
  }

  [[nodiscard]] bool has(CodePosition position) const { return positions_.contains(position); }
  [[nodiscard]] bool has(ast::Boundary boundary, CodePosition position) const {
    const auto list = by_boundary_.find(boundary.commands);
    return list != by_boundary_.end() && list->second.contains(boundary.index) &&
           list->second.at(boundary.index) == position;
  }

 private:
  std::map<const ast::Commands*, std::map<std::size_t, CodePosition>> by_boundary_;
  std::set<CodePosition> positions_;
};

}  // namespace epl::symbolic
