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
  Candidates(Case start, const Language& language, const Pursuit* pursuit = nullptr);

  /// Nothing once every edit has been offered since the last `accept`, or when the allowance of work is used up.
  std::optional<Case> next();
  /// Goes on from the candidate that `next` gave last, with the edit after the one that made it.
  void accept(Case candidate);

  [[nodiscard]] const Case& present() const { return present_; }
  [[nodiscard]] bool worn_out() const;

 private:
  struct Size {
    std::size_t as_read;  ///< as the pursuit counts
    std::size_t tokens;
    std::size_t indentation;
    double magnitude;  ///< of the numbers in program and input
    bool operator<(const Size& other) const {
      return std::tie(as_read, tokens, indentation, magnitude) <
             std::tie(other.as_read, other.tokens, other.indentation, other.magnitude);
    }
  };

  [[nodiscard]] Size size_of(const Case& measured, const std::string& text) const;
  /// Nothing if the present pass has no more.
  std::optional<Case> next_of_pass();
  [[nodiscard]] bool is_valid(const ast::Program& program) const;

  Language language_;
  const Pursuit* pursuit_;
  std::optional<std::vector<Case>> proposals_;  ///< for the present case, once they are needed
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
