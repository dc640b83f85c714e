// Gives each program of a batch its verdict, in few calls.
//
// A part agrees if the pack has printed just its values in its place. Any other part gets a second try: on its own if
// it is under suspicion, and else in a smaller pack. If a pack has gone wrong and none of its parts does, the failure
// is that of the pack.
#include <algorithm>
#include <map>

#include "props/foreign/caller.h"
#include "props/foreign/dialect_runner.h"
#include "props/generate/fit/defined.h"

namespace epl::props {
namespace {

class Settling {
 public:
  /// Numbers of trials, in their order. They have the same subject.
  using Members = std::vector<std::size_t>;

  Settling(std::span<const Trial> trials, const Setting& setting, bool keeps_going, const std::function<bool()>& stops)
      : trials_(trials), setting_(setting), keeps_going_(keeps_going), stops_(stops), results_(trials.size()) {}

  std::vector<CheckedInPack> run() && {
    try {
      for (const Members& members : first_packs()) settle(members);
    } catch (const Interrupted&) {
      // What is known up to the first gap still counts.
    }
    std::vector<CheckedInPack> known;
    for (std::size_t i = 0; i < results_.size() && results_[i] && is_wanted(i); ++i)
      known.push_back(std::move(*results_[i]));
    if (!known.empty()) known.front().checked.tally.calls += calls_;
    return known;
  }

 private:
  [[nodiscard]] const DialectRunner& subject_of(std::size_t trial) const {
    return dynamic_cast<const DialectRunner&>(trials_[trial].subject ? *trials_[trial].subject : *setting_.subject);
  }

  /// Trials in the same dialect, as many as it has room for.
  [[nodiscard]] std::vector<Members> first_packs() const {
    std::vector<Members> packs;
    std::vector<std::size_t> weights;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      const std::size_t weight = DialectRunner::weight_in_a_pack(trials_[i].program);
      const auto takes_it = [&](std::size_t pack) {
        const std::size_t first = packs[pack].front();
        return !trials_[i].goes_alone && !trials_[first].goes_alone &&
               subject_of(i).dialect() == subject_of(first).dialect() &&
               weights[pack] + weight <= subject_of(i).room_for_a_pack();
      };
      std::size_t pack = 0;
      while (pack < packs.size() && !takes_it(pack)) ++pack;
      packs.resize(std::max(packs.size(), pack + 1));
      weights.resize(packs.size());
      packs[pack].push_back(i);
      weights[pack] += weight;
    }
    return packs;
  }

  [[nodiscard]] bool is_wanted(std::size_t trial) const { return keeps_going_ || trial <= first_failure_; }

  void note(std::size_t trial, CheckedInPack result) {
    if (result.checked.failure) first_failure_ = std::min(first_failure_, trial);
    results_[trial] = std::move(result);
  }

  void try_alone(std::size_t trial, std::span<const Input> inputs) {
    if (!is_wanted(trial)) return;
    if (stops_()) throw Interrupted();
    try {
      note(trial, {check(trials_[trial].program, trials_[trial].within(setting_), inputs, nullptr), true});
    } catch (const TooLarge&) {
      RunCounter counts(setting_.options);
      counts.add({Inconclusive{Limit::memory}});
      note(trial, {std::move(counts).result()});
    }
  }

  void settle_halves(const Members& members) {
    const auto middle = members.begin() + std::ssize(members) / 2;
    settle({members.begin(), middle});
    settle({middle, members.end()});
  }

  void settle(Members members) {
    std::erase_if(members, [&](std::size_t trial) { return !is_wanted(trial); });
    if (members.empty()) return;
    const Trial& first = trials_[members.front()];
    const Setting setting = first.within(setting_);
    std::vector<Part> parts;
    for (const std::size_t trial : members) parts.push_back({&trials_[trial].program, trials_[trial].inputs});
    const bool is_one_run = members.size() == 1 && first.inputs.size() == 1;
    const std::optional<Pack> pack =
        is_one_run ? std::nullopt : subject_of(members.front()).pack(parts, setting, Arrangement::one_as_main, {});
    if (pack && pack->runs.size() > 1) return call(*pack, members, setting);
    if (members.size() > 1) return settle_halves(members);
    try_alone(members.front(), {first.inputs.data(), 1});
  }

  /// What a call has shown, by the numbers of the trials.
  struct Outcome {
    Members packed;
    std::map<std::size_t, std::size_t> wrong;  ///< with the input
    Members unseen;
  };

  Outcome note_agreeing(const Pack& pack, const Members& members, const Pack::Results& results) {
    Outcome outcome;
    std::map<std::size_t, RunCounter> counts;
    for (std::size_t i = 0; i < results.size(); ++i) {
      const std::size_t trial = members[pack.runs[i].part];
      RunCounter& own = counts.try_emplace(trial, setting_.options).first->second;
      if (results[i]) own.add(*results[i]);
      if (results[i] && is<Failure>(results[i]->verdict)) outcome.wrong.emplace(trial, pack.runs[i].input);
      if (!results[i] && !own.has_failed() && std::ranges::count(outcome.unseen, trial) == 0)
        outcome.unseen.push_back(trial);
    }
    for (auto& [trial, own] : counts) {
      outcome.packed.push_back(trial);
      if (!own.has_failed() && std::ranges::count(outcome.unseen, trial) == 0) note(trial, {std::move(own).result()});
    }
    return outcome;
  }

  void call(const Pack& pack, const Members& members, const Setting& setting) {
    // A pack may take long, so its call ends with the campaign.
    const std::shared_ptr<const BlackBox> subject = subject_of(members.front()).until(stops_);
    Caller caller(*subject, setting);
    Tally unused;
    const Answer& answer = caller.ask(pack.handed, pack.standard_input, pack.most_output, unused);
    const bool timed_out = is<TimedOut>(answer.end);
    const Outcome outcome = note_agreeing(pack, members, pack.read(answer));
    try_again(outcome, timed_out);
    if (!timed_out) blame_the_pack(pack, outcome, caller, setting);
    calls_ += caller.calls();
    Members left_out;
    std::ranges::set_difference(members, outcome.packed, std::back_inserter(left_out));
    settle(left_out);
  }

  void try_again(const Outcome& outcome, bool timed_out) {
    for (const auto& [trial, input] : outcome.wrong) {
      std::vector<Input> inputs = trials_[trial].inputs;
      std::swap(inputs.front(), inputs[input]);
      try_alone(trial, inputs);
    }
    Members unseen = outcome.unseen;
    if (unseen.size() > 1 && unseen.size() == outcome.packed.size() && !timed_out) {
      std::ranges::sort(unseen);
      return settle_halves(unseen);
    }
    // The run has stopped in the first of them, unless output was lost. Each further time-out would be waited for.
    const auto suspects = timed_out ? unseen.size() : std::min<std::size_t>(unseen.size(), 1);
    if (timed_out) std::ranges::sort(unseen);
    for (const std::size_t trial : std::span(unseen).first(suspects)) try_alone(trial, trials_[trial].inputs);
    unseen.erase(unseen.begin(), unseen.begin() + static_cast<std::ptrdiff_t>(suspects));
    std::ranges::sort(unseen);
    settle(unseen);
  }

  /// The pack is judged as any other program is, so a mistake in making it raises no alarm. Nor does one that is beyond
  /// a capacity of the dialect.
  void blame_the_pack(const Pack& pack, const Outcome& outcome, Caller& caller, const Setting& setting) {
    const auto is_innocent = [&](std::size_t trial) { return results_[trial] && !results_[trial]->checked.failure; };
    if ((outcome.wrong.empty() && outcome.unseen.empty()) || !std::ranges::all_of(outcome.packed, is_innocent)) return;
    const std::size_t trial = outcome.wrong.empty() ? outcome.unseen.front() : outcome.wrong.begin()->first;
    if (!is_expressible(pack.handed.program, subject_of(trial).dialect())) return;
    const Input input{{}, pack.standard_input};
    Checked checked = caller.check(pack.handed.program, setting, {&input, 1});
    if (!checked.failure) return;
    caller.confirm(*checked.failure, pack.handed.program, setting);
    note(trial,
         {.checked = std::move(checked),
          .pack = Trial{
              .program = pack.handed.program, .inputs = {input}, .subject = trials_[trial].subject, .is_pack = true}});
  }

  std::span<const Trial> trials_;
  const Setting& setting_;
  bool keeps_going_;
  const std::function<bool()>& stops_;
  std::vector<std::optional<CheckedInPack>> results_;
  std::uint64_t calls_ = 0;  ///< with packs in them
  std::size_t first_failure_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace

std::vector<CheckedInPack> DialectRunner::check_in_packs(std::span<const Trial> trials, const Setting& setting,
                                                         bool keeps_going, const std::function<bool()>& stops) const {
  return Settling(trials, setting, keeps_going, stops).run();
}

}  // namespace epl::props
