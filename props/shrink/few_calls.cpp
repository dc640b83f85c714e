// Many candidates share one call, as a pack. The search goes on from the smallest that fails there, and the next pack
// also holds the combinations of all that did.
//
// A candidate may fail in a pack and not on its own, or the other way round. So each pack also holds the present case,
// which must fail in it. And a case that only packs have judged is *unsure*, until it has been tried on its own.
#include "props/shrink/few_calls.h"

#include <algorithm>
#include <deque>

#include "props/shrink/candidates.h"
#include "props/shrink/combining.h"
#include "props/shrink/pacing.h"
#include "props/shrink/pairs.h"
#include "props/shrink/short_names.h"
#include "props/shrink/slices.h"

namespace epl::props {
namespace {

using Offer = Candidates::Offer;
using Line = std::deque<Offer>;

bool is_seen(const Glimpse& glimpse) { return is<Passes>(glimpse) || is<Failure>(glimpse); }

/// The program without its commands and routines.
ast::Program storage_of(const ast::Program& program) {
  ast::Program storage{program.header, {}};
  std::ranges::copy_if(program.block.declarations, std::back_inserter(storage.block.declarations),
                       [](const ast::Declaration& each) { return !is<ast::Routine>(each.node); });
  return storage;
}

class Descent {
 public:
  Descent(const Case& failing, const Language& language, SameFailure& same_failure, const ShrinkPlan& plan,
          std::uint64_t budget)
      : language_(language),
        same_failure_(same_failure),
        pursuit_(same_failure.pursuit()),
        shortcuts_(*pursuit_.shortcuts()),
        plan_(plan),
        spare_calls_(budget / 10),
        budget_(budget - spare_calls_),
        pacing_(shortcuts_, is_of_the_command(same_failure.first().kind)),
        candidates_(failing, language, &pursuit_),
        sure_(failing) {}

  Shrunk run() && {
    bool is_complete = false;
    try {
      try_slices();
      while (!is_complete && may_call()) is_complete = !step();
      make_sure();
    } catch (const Interrupted&) {
      is_complete = false;
    }
    give_short_names(sure_.program, [&](const ast::Program& renamed) {
      const Case candidate{renamed, sure_.input};
      return spent() < budget_ && !plan_.interrupted() && same_failure_.admits(candidate) &&
             same_failure_.is_shown_by(candidate);
    });
    return {std::move(sure_), 0, is_complete && !plan_.interrupted() && !candidates_.worn_out()};
  }

 private:
  [[nodiscard]] std::uint64_t spent() const { return pursuit_.spent(0); }
  [[nodiscard]] std::size_t tokens() const { return candidates_.size().tokens; }

  bool may_call() {
    plan_.progress(candidates_.size().as_read > 0 ? candidates_.size().as_read : tokens());
    return spent() + calls_for_names + (unsure_.empty() ? 0 : 1) < budget_ && !plan_.interrupted();
  }

  void try_slices() {
    for (Case& slice : slices_of(sure_, same_failure_.first(), same_failure_.setting())) {
      std::optional<Offer> offer = admitted(candidates_.offer(std::move(slice)));
      if (!offer) continue;
      const bool is_worth_a_call = 3 * offer->size.tokens < 2 * tokens();
      if (!is_worth_a_call) {
        waiting_.push_back(std::move(*offer));
      } else if (may_call() && try_alone(std::move(*offer))) {
        return;
      }
    }
  }

  /// At most one call, and those that make sure of the present case. False if there is nothing left to try.
  bool step() {
    const std::size_t count = loners_.size() < pacing_.widest() ? next_pack(0) : 0;
    if (!urgent_.empty()) {
      try_first_of(urgent_);
    } else if (count > 1) {
      try_pack(count);
    } else if (count == 1 && waiting_.front().is_a_long_shot) {
      waiting_.pop_front();
    } else if (count == 1) {
      if (!try_first_of(waiting_)) pacing_.note_passed(1);
    } else if (loners_.empty()) {
      return !is_sure_with_short_names() && !make_sure();
    } else if (make_sure()) {
      try_first_of(loners_);
    }
    return true;
  }

  // Candidates

  [[nodiscard]] std::optional<Offer> admitted(std::optional<Offer> offer) const {
    return offer && same_failure_.admits(offer->smaller) ? std::move(offer) : std::nullopt;
  }

  /// Has so many candidates wait, if there are that many.
  void fill(std::size_t count) {
    while (waiting_.size() < count && !plan_.interrupted()) {
      std::optional<Offer> offer = candidates_.next();
      if (!offer) offer = next_pair();
      if (!offer) return;
      if (same_failure_.admits(offer->smaller)) waiting_.push_back(std::move(*offer));
    }
  }

  std::optional<Offer> next_pair() {
    if (!pacing_.has_free_room()) return std::nullopt;
    if (!pairs_) {
      const std::vector<Case> found = two_edits_from(candidates_.present(), language_, 2 * pacing_.widest());
      pairs_.emplace(found.begin(), found.end());
    }
    std::optional<Offer> offer;
    for (; !offer && !pairs_->empty(); pairs_->pop_front()) offer = candidates_.offer(std::move(pairs_->front()));
    if (offer) offer->is_a_long_shot = true;
    return offer;
  }

  /// How many of the waiting candidates, from this one on, go into one call.
  std::size_t next_pack(std::size_t first) {
    const std::size_t most = pacing_.width(tokens());
    fill(first + most);
    return std::min(most, waiting_.size() - std::min(first, waiting_.size()));
  }

  // Calls. Those that are made ahead come out of the spare ones, so the number of jobs never changes what is tried.

  [[nodiscard]] std::size_t calls_at_once() const {
    return std::min<std::size_t>(plan_.jobs(), 1 + spare_calls_ - std::min(spare_calls_, shortcuts_.idle_calls()));
  }

  bool try_first_of(Line& line) {
    // Behind a few waiting ones that pass, the next would share a call.
    const std::size_t count = &line == &waiting_ && pacing_.packs(tokens()) ? 1 : calls_at_once();
    if (&line == &waiting_) fill(count);
    std::vector<Shortcuts::Group> calls;
    for (std::size_t i = 0; i < std::min(count, line.size()); ++i) calls.push_back({{&line[i].smaller}, 0, {}});
    if (calls.size() > 1) shortcuts_.call_ahead(calls, same_failure_.setting());
    Offer offer = std::move(line.front());
    line.pop_front();
    return try_alone(std::move(offer));
  }

  bool try_alone(Offer offer) {
    candidates_.rule_out(offer);
    if (!same_failure_.is_shown_by(offer.smaller)) return false;
    const Candidates::Cursor resume = offer.made_at;
    go_on_from(std::move(offer), resume);
    be_sure_of(candidates_.present());
    return true;
  }

  [[nodiscard]] Shortcuts::Group pack_of(std::size_t first, std::size_t count) const {
    Shortcuts::Group pack{{}, pacing_.arrangement(), language_.features};
    for (std::size_t i = first; i < first + count; ++i) pack.cases.push_back(&waiting_[i].smaller);
    if (pacing_.adds_present()) pack.cases.push_back(&candidates_.present());
    return pack;
  }

  std::vector<Glimpse> glance_at_first(std::size_t count) {
    std::vector<Shortcuts::Group> calls{pack_of(0, count)};
    for (std::size_t first = count; pacing_.is_steady() && calls.size() < calls_at_once(); first += count) {
      count = next_pack(first);
      if (count < 2) break;
      calls.push_back(pack_of(first, count));
    }
    if (calls.size() > 1) shortcuts_.call_ahead(calls, same_failure_.setting());
    return shortcuts_.glance(calls.front(), same_failure_.setting());
  }

  void try_pack(std::size_t count) {
    std::vector<Glimpse> glimpses = glance_at_first(count);
    if (glimpses.empty()) {
      if (!pacing_.note_no_room_for(count)) arrange_otherwise();
      return;
    }
    if (pacing_.adds_present()) {
      if (!shows_it(glimpses.back()) && !is<Unseen>(glimpses.back())) {
        if (make_sure()) arrange_otherwise();
        return;
      }
      pacing_.note_shown();
      glimpses.pop_back();
      if (!pacing_.adds_present() && std::ranges::none_of(glimpses, is_seen)) return;
    }
    std::ranges::any_of(glimpses, is_seen) ? sort_out(glimpses) : pacing_.note_spoilt(count, tokens());
  }

  void arrange_otherwise() {
    pacing_.note_hidden(tokens());
    std::erase_if(waiting_, [](const Offer& offer) { return offer.is_a_long_shot; });
    pairs_.emplace();
  }

  [[nodiscard]] bool shows_it(const Glimpse& glimpse) const {
    return is<Failure>(glimpse) && same_failure_.is_like(std::get<Failure>(glimpse));
  }

  /// Where code has gone astray, much depends on addresses, and a pack moves those of a case with other variables.
  [[nodiscard]] bool may_differ_alone(const Case& candidate) const {
    const Failure::Kind kind = same_failure_.first().kind;
    return (kind == Failure::Kind::stuck || kind == Failure::Kind::diverges) &&
           storage_of(candidate.program) != storage_of(candidates_.present().program);
  }

  /// Takes the pack's candidates out of the line, and goes on from the best that fails.
  void sort_out(const std::vector<Glimpse>& glimpses) {
    const Candidates::Cursor resume = waiting_[glimpses.size() - 1].made_at;
    std::vector<Offer> failing;
    std::vector<Offer> unseen;
    for (const Glimpse& glimpse : glimpses) {
      Offer offer = std::move(waiting_.front());
      waiting_.pop_front();
      if (shows_it(glimpse)) {
        failing.push_back(std::move(offer));
      } else if (is_seen(glimpse) && !may_differ_alone(offer.smaller)) {
        candidates_.rule_out(offer);
      } else if (!offer.is_a_long_shot) {
        is<Unseen>(glimpse) ? unseen.push_back(std::move(offer)) : loners_.push_back(std::move(offer));
      }
    }
    if (!failing.empty() && pacing_.is_trusted()) return go_on_from_best(std::move(failing), resume);
    if (failing.empty() && unseen.empty()) pacing_.note_passed(glimpses.size());
    // The first that was not seen has most likely stopped the run.
    for (; unseen.size() > 1; unseen.pop_back()) waiting_.push_front(std::move(unseen.back()));
    std::ranges::move(failing, std::back_inserter(urgent_));
    std::ranges::move(unseen, std::back_inserter(urgent_));
  }

  // Steps

  void go_on_from_best(std::vector<Offer> failing, Candidates::Cursor resume) {
    std::stable_sort(failing.begin(), failing.end(), [](const Offer& a, const Offer& b) { return a.size < b.size; });
    std::vector<const Case*> variants;
    variants.reserve(failing.size());
    for (const Offer& each : failing) variants.push_back(&each.smaller);
    std::vector<Case> combined = combinations(candidates_.present(), variants);
    pursuit_.accept(failing.front().smaller);
    unsure_.push_back(failing.front().smaller);
    go_on_from(std::move(failing.front()), resume);
    // Ctrl-C, or a false step, must not lose too much.
    constexpr std::size_t most_unsure_factor = 5;
    if (most_unsure_factor * tokens() < sure_tokens_ && !make_sure()) return;
    for (Case& each : combined) {
      if (std::optional<Offer> offer = admitted(candidates_.offer(std::move(each))))
        waiting_.push_front(std::move(*offer));
    }
  }

  void go_on_from(Offer offer, Candidates::Cursor resume) {
    candidates_.accept(std::move(offer), resume);
    clear_lines();
  }

  void clear_lines() {
    for (Line* line : {&waiting_, &urgent_, &loners_}) line->clear();
    pairs_.reset();
    pacing_.note_step();
  }

  void be_sure_of(Case failing) {
    sure_ = std::move(failing);
    sure_tokens_ = tokens();
    unsure_.clear();
  }

  /// Mostly one call does for both.
  bool is_sure_with_short_names() {
    if (unsure_.empty()) return false;
    Case renamed{with_short_names(unsure_.back().program), unsure_.back().input};
    const bool fails = same_failure_.admits(renamed) && same_failure_.is_shown_by(renamed);
    if (fails) be_sure_of(std::move(renamed));
    return fails;
  }

  /// Tries the present case on its own. If it agrees, the search goes back to the last that fails.
  bool make_sure() {
    const std::size_t steps = unsure_.size();
    std::size_t failing = 0;
    for (std::size_t agreeing = steps + 1, tried = steps; agreeing - failing > 1 && spent() < budget_;
         tried = (failing + agreeing) / 2)
      (same_failure_.is_shown_by(unsure_[tried - 1]) ? failing : agreeing) = tried;
    Case last = failing > 0 ? unsure_[failing - 1] : sure_;
    if (failing < steps) {
      pacing_.note_false_step();
      pursuit_.accept(last);
      candidates_ = Candidates(last, language_, &pursuit_);
      clear_lines();
    }
    be_sure_of(std::move(last));
    return failing == steps;
  }

  const Language& language_;
  SameFailure& same_failure_;
  Pursuit& pursuit_;
  Shortcuts& shortcuts_;
  const ShrinkPlan& plan_;
  std::uint64_t spare_calls_;
  std::uint64_t budget_;
  Pacing pacing_;

  Candidates candidates_;
  Line waiting_;
  Line urgent_;  ///< to be tried on their own, and at once
  Line loners_;  ///< to be tried on their own when packs have nothing left
  std::optional<std::deque<Case>> pairs_;

  Case sure_;  ///< the last that has failed on its own
  std::size_t sure_tokens_ = tokens();
  std::vector<Case> unsure_;  ///< the steps since
};

}  // namespace

Shrunk shrink_in_few_calls(const Case& failing, const Language& language, SameFailure& same_failure,
                           const ShrinkPlan& plan, std::uint64_t budget) {
  return Descent(failing, language, same_failure, plan, budget).run();
}

}  // namespace epl::props
