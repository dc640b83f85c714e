#pragma once

#include <map>

#include "compiler/code_map.h"

namespace epl::symbolic {

/// Where our own translator says that the boundaries between commands lie. The proof needs no map, and trusts none. But
/// lock step holds our code to its map, and so the proof does too: what a run can refute must not be proved.
class Stops {
 public:
  explicit Stops(const CodeMap& map) {
    for (const auto& [boundary, position] : map.stops) {
      by_boundary_[boundary.commands][boundary.index] = position;
      last_at_[position] = boundary;
    }
  }

  [[nodiscard]] bool has(CodePosition position) const { return last_at_.contains(position); }
  /// Of the boundaries at one position, only the last is followed by instructions before the next boundary.
  [[nodiscard]] bool is_last(ast::Boundary boundary, CodePosition position) const {
    return last_at_.at(position) == boundary;
  }
  [[nodiscard]] bool has(ast::Boundary boundary, CodePosition position) const {
    const auto list = by_boundary_.find(boundary.commands);
    return list != by_boundary_.end() && list->second.contains(boundary.index) &&
           list->second.at(boundary.index) == position;
  }

 private:
  std::map<const ast::Commands*, std::map<std::size_t, CodePosition>> by_boundary_;
  std::map<CodePosition, ast::Boundary> last_at_;
};

}  // namespace epl::symbolic
