// What the operands of an operation read and write. If neither writes what the other touches, each order of evaluating
// them gives the same, and so does each interleaving (Bernstein, 1966).
#pragma once

#include <vector>

#include "semantics/store.h"

namespace epl::props::fitting {

/// One list for a whole run. An operand's footprint is the stretch that was added while it was evaluated.
class Footprints {
 public:
  using Mark = std::size_t;

  [[nodiscard]] Mark now() const { return accesses_.size(); }
  void clear() { accesses_.clear(); }

  void read(semantics::Location location) { accesses_.push_back({location, Use::read}); }
  void write(semantics::Location location) { accesses_.push_back({location, Use::write}); }
  void free(semantics::Location cell) { accesses_.push_back({cell, Use::free}); }
  void input_or_output() { accesses_.push_back({{}, Use::stream}); }

  /// A call that started at `start` has ended. Forgets its own variables, and tells whether it has an effect.
  bool end_call(Mark start, const semantics::Store& store);

  /// Whether the stretch from `first` to `second` and the one from `second` on get in each other's way.
  [[nodiscard]] bool clash(Mark first, Mark second) const;

 private:
  enum class Use : std::uint8_t { read, write, free, stream };
  struct Access {
    semantics::Location location;
    Use use;
    bool operator==(const Access&) const = default;
  };

  std::vector<Access> accesses_;
};

}  // namespace epl::props::fitting
