#pragma once

#include <optional>
#include <tuple>
#include <unordered_set>

#include "props/shrink/shrink.h"

namespace epl::props {

/// Enumerates the valid cases that are one edit smaller than the present one. Each step down makes `Size` smaller, so
/// shrinking ends.
class Candidates {
 public:
  Candidates(Case start, const Language& language);

  /// Nothing once every edit has been offered since the last `accept`, or when the allowance of work is used up.
  std::optional<Case> next();
  /// Goes on from the candidate that `next` gave last, with the edit after the one that made it.
  void accept(Case candidate);

  [[nodiscard]] const Case& present() const { return present_; }
  [[nodiscard]] bool worn_out() const;

 private:
  struct Size {
    std::size_t tokens;
    std::size_t indentation;
    double magnitude;  ///< of the numbers in program and input
    bool operator<(const Size& other) const {
      return std::tie(tokens, indentation, magnitude) < std::tie(other.tokens, other.indentation, other.magnitude);
    }
  };

  static Size size_of(const Case& measured, const std::string& text);
  [[nodiscard]] bool is_valid(const ast::Program& program) const;

  Language language_;
  Case present_;
  Size size_;
  Size offered_{};
  std::size_t pass_ = 0;
  std::size_t edit_ = 0;
  std::size_t idle_passes_ = 0;
  std::uint64_t work_ = 0;
  std::unordered_set<std::size_t> seen_;
};

}  // namespace epl::props
