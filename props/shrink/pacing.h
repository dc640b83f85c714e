// Decides how many candidates go into the next call, and in which arrangement, from what the calls so far have shown.
#pragma once

#include <algorithm>
#include <limits>

#include "props/check/subject.h"

namespace epl::props {

class Pacing {
 public:
  /// A failure such as a crash or a refusal *spoils* its call: nothing is seen of the other candidates in it.
  Pacing(const Shortcuts& shortcuts, bool spoils)
      : widest_(std::max<std::size_t>(shortcuts.most_in_a_pack(), 2) - 1),  // the present case takes one place
        arrangements_(shortcuts.arrangements()),
        spoils_(spoils) {}

  [[nodiscard]] std::size_t widest() const { return widest_; }
  [[nodiscard]] std::size_t arrangement() const { return arrangement_; }
  /// For candidates of so many tokens.
  [[nodiscard]] bool packs(std::size_t tokens) const { return widest_ > 1 && tokens <= rests_above_; }
  [[nodiscard]] std::size_t width(std::size_t tokens) const {
    const std::size_t wanted = !packs(tokens) ? 1 : suspects_ > 0 ? suspects_ / 2 : width_;
    return std::max<std::size_t>(std::min(wanted, most_tokens_ / tokens), 1);
  }
  /// Whether the next packs are known already, unless a candidate fails.
  [[nodiscard]] bool is_steady() const { return passed_ > 0 && suspects_ == 0 && width_ == widest_; }
  /// If it would spoil the call, the present case is added only once, to see that it does.
  [[nodiscard]] bool adds_present() const { return !spoils_ || !shows_the_fault_; }
  /// Whether a candidate that fails in a pack counts as failing for now. Each arrangement may lead astray once.
  [[nodiscard]] bool is_trusted() const { return false_steps_ < arrangements_; }
  /// Whether one more candidate in a pack costs nothing.
  [[nodiscard]] bool has_free_room() const { return !spoils_ && shows_the_fault_ && is_trusted(); }

  /// To find the candidate that has spoilt a call takes several more. So then packs grow only as such ones get rare.
  void note_passed(std::size_t count) {
    passed_ += count;
    if (suspects_ == 0) width_ = std::clamp<std::size_t>(spoils_ ? passed_ / 2 : width_ + count, 1, widest_);
    suspects_ -= std::min(suspects_, count);
  }
  /// Unless the failure is one that spoils calls, the pack was most likely too large.
  void note_spoilt(std::size_t count, std::size_t tokens) {
    constexpr std::size_t surely_taken = 2000;
    if (!spoils_) most_tokens_ = std::max(count * tokens / 2, surely_taken);
    suspects_ = count;
    width_ = std::max<std::size_t>(count / 2, 1);
  }
  /// False if there is no narrower pack.
  bool note_no_room_for(std::size_t count) {
    width_ = count * 2 / 3;
    suspects_ = 0;
    return width_ > 1;
  }
  void note_shown() { shows_the_fault_ = true; }
  /// The fault hides in this arrangement. If it does in all, packs rest until the program is half as large.
  void note_hidden(std::size_t tokens) {
    shows_the_fault_ = false;
    width_ = first_width();
    arrangement_ = (arrangement_ + 1) % arrangements_;
    if (arrangement_ == 0) rests_above_ = tokens / 2;
  }
  void note_false_step() {
    ++false_steps_;
    arrangement_ = (arrangement_ + 1) % arrangements_;
  }
  void note_step() {
    suspects_ = passed_ = 0;
    if (spoils_) width_ = first_width();
  }

 private:
  [[nodiscard]] std::size_t first_width() const { return spoils_ ? 1 : widest_; }

  std::size_t widest_;
  std::size_t arrangements_;
  bool spoils_;
  std::size_t width_ = first_width();
  std::size_t most_tokens_ = 30'000;
  std::size_t passed_ = 0;    ///< candidates since the last step
  std::size_t suspects_ = 0;  ///< one of the next so many has spoilt a call
  std::size_t arrangement_ = 0;
  std::size_t rests_above_ = std::numeric_limits<std::size_t>::max();  ///< tokens
  std::size_t false_steps_ = 0;
  bool shows_the_fault_ = false;
};

}  // namespace epl::props
