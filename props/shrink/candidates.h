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
  /// A place in the order of all edits.
  struct Cursor {
    std::size_t pass = 0;
    std::size_t edit = 0;
    std::uint64_t work = 0;
  };
  struct Offer {
    Case smaller;
    Size size;
    std::size_t key;
    Cursor made_at;
    bool is_a_long_shot = false;  ///< not worth a call of its own
  };

  Candidates(Case start, const Language& language, const Pursuit* pursuit = nullptr);

  /// Nothing once every edit has been offered since the last `accept`, or when the allowance of work is used up.
  std::optional<Offer> next();
  /// The same for a case that no edit has made. Nothing if it is invalid, no smaller, or not new.
  std::optional<Offer> offer(Case guess);
  /// It is never offered again. Any other offer may come again after an `accept`.
  void rule_out(const Offer& offer) { ruled_out_.insert(offer.key); }
  /// Goes on from the offer, with the edit that now has the cursor's number.
  void accept(Offer offer, Cursor resume);

  [[nodiscard]] const Case& present() const { return present_; }
  [[nodiscard]] const Size& size() const { return size_; }
  [[nodiscard]] bool worn_out() const;

 private:
  [[nodiscard]] Size size_of(const Case& measured, const std::string& text) const;
  /// Nothing if the present pass has no more.
  std::optional<Case> edited();
  [[nodiscard]] bool is_valid(const ast::Program& program) const;

  Language language_;
  const Pursuit* pursuit_;
  std::optional<std::vector<Case>> proposals_;  ///< for the present case, once they are needed
  Case present_;
  Size size_;
  Cursor cursor_;
  std::size_t idle_passes_ = 0;
  std::unordered_set<std::size_t> ruled_out_;
  std::unordered_set<std::size_t> offered_;  ///< since the last `accept`
};

}  // namespace epl::props
