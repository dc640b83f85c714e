// Joins squares into a proof for runs of any length.
//
// A *cut* is a step of the source with a position in the code. All that is known there is that the states are related
// and at rest, so it is proved from once, however many paths and rounds lead to it. A routine is proved once from its
// entry, and each call relies on that. By induction on the length of a run, every run stays related.
//
// Code may rely on more than the relation says, as when it has propagated a constant. The proof from a cut then fails,
// and the cut is given up: the states that arrived there are carried on, with all that is known of them. Foreign code
// may also do two steps in one, as when it drops a dead store. So a square that does not close may be put off: the
// source takes the step alone, and the next square has to account for both.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "proofs/validation/piece.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

constexpr std::size_t most_cuts_passed = 8;
constexpr std::size_t most_steps_put_off = 2;
constexpr std::uint64_t most_undecided = 2;
/// Of the limit, what a question in exact arithmetic gets.
constexpr unsigned exact_share = 100;

using Cut = std::pair<StepId, CodePosition>;

struct Failed {
  const Step* step;
  CodePosition from;
  Goal goal;
};

/// States from which the proof has yet to go on.
struct Work {
  StepId step;
  Pair pair;
  std::optional<Cut> origin;  ///< none for the routine's entry
  std::size_t cuts_passed = 0;
  bool has_moved = false;
  std::vector<Cell> arguments{};
  std::size_t steps_put_off = 0;
  /// The failure that this work is to mend. It is the one to report, as others on the way may only follow from it.
  std::shared_ptr<const Failed> cause{};
};

class Simulation {
 public:
  Simulation(const Task& task, const Method& method)
      : method_(method),
        subject_(task.program, task.analysis, task.booleans, task.ints,
                 task.code.stops() != nullptr ? Boundaries::as_steps : Boundaries::left_out),
        relation_(task.code.relate(subject_, terms_, Sizes::any)),
        decider_(method.resource_limit, method.resource_limit / exact_share + 1),
        context_{task, subject_, *relation_, decider_},
        most_pieces_(200 + 8 * subject_.flow.steps.size()) {}

  Simulated run() && {
    activations_.push_back(relation_->main());
    for (std::size_t i = 0; i < activations_.size() && !result_.gap; ++i) prove(Activation{activations_[i]});
    result_.solver_calls = decider_.solver_calls();
    return std::move(result_);
  }

 private:
  struct CutState {
    std::shared_ptr<const Failed> given_up_for{};
    std::vector<Work> arrivals{};
  };

  void prove(const Activation& activation) {
    cuts_.clear();
    SourceState source = source_in(activation, *relation_, terms_);
    Relation::Entry entry = relation_->entry(activation, source);
    source.memory = entry.machine.memory;
    add({subject_.flow.entries.at(activation.routine), {source, entry.machine}, {}, 0, false, entry.arguments});
    while (!work_.empty() && !result_.gap) {
      Work work = std::move(work_.extract(work_.begin()).mapped());
      if (!work.origin || !cuts_.at(*work.origin).given_up_for) go_on(activation, std::move(work));
    }
  }

  void add(Work work) { work_.emplace(work.step, std::move(work)); }

  void go_on(const Activation& activation, Work work) {
    Semantics semantics(subject_, *relation_, *activation.routine, work.pair.source);
    const Step* step = &subject_.flow.steps[work.step];
    for (; only_holds(*step); step = &subject_.flow.steps[step->next]) semantics.take(*step);
    if (work.cuts_passed > most_cuts_passed) return give_up(*step, work.cause.get());
    if (!is<steps::Pass>(step->action) && ++result_.pieces > most_pieces_) {
      result_.gap = {step->at, "the proof has reached its limit of pieces", true};
      return;
    }
    const Yield yield = semantics.take(*step, work.arguments);
    std::variant<Square, Goal> closed =
        close_square(context_, activation, *step, work.pair.source, yield, work.pair.machine);
    if (auto* square = std::get_if<Square>(&closed)) return accept(activation, work, *step, std::move(*square));
    if (!work.cause)
      work.cause = std::make_shared<Failed>(Failed{step, work.pair.machine.pc, std::move(std::get<Goal>(closed))});
    if (decider_.undecided(Arithmetic::linear) > most_undecided) return give_up(*step, work.cause.get());
    if (put_off(work, *step, yield)) return;
    if (!work.origin) return give_up(*step, work.cause.get());
    CutState& origin = cuts_.at(*work.origin);
    origin.given_up_for = work.cause;
    for (Work& arrival : std::exchange(origin.arrivals, {})) pass(std::move(arrival), work.cause);
  }

  void accept(const Activation& activation, const Work& work, const Step& step, Square square) {
    for (const Goal& goal : square.proved) {
      // What rewriting alone has settled about a map is not worth telling.
      if (is<steps::Pass>(step.action) && goal.negation().is(false)) continue;
      record(step, goal, Satisfiable::no);
      ++result_.obligations;
    }
    for (const Activation& callee : square.callees) {
      if (std::ranges::count(activations_, callee) == 0) activations_.push_back(callee);
    }
    for (Landing& landing : square.landings) {
      Work next{landing.next, std::move(landing.pair), work.origin, work.cuts_passed,
                work.has_moved || landing.has_moved};
      next.cause = work.cause;
      const SourceState& source = next.pair.source;
      // If a loop of the source could go round while the machine stands still, only one of them would run forever.
      const bool makes_progress = next.has_moved || !next.origin || next.step > next.origin->first;
      if (landing.rests && makes_progress && source.held_values.empty() && source.held_locations.empty()) {
        arrive(activation, std::move(next), work.steps_put_off > 0);
      } else {
        carry_on(step, std::move(next));
      }
    }
  }

  // The step's guard and stops stay in the state, so the next square still owes its errors, in their order. Steps with
  // effects are not put off, and neither are those that change which variables are alive.
  bool put_off(Work work, const Step& step, const Yield& yield) {
    const auto* test = std::get_if<steps::Test>(&step.action);
    const bool may_wait = test != nullptr || is<steps::Assign>(step.action);
    if (!may_wait || context_.task.code.stops() != nullptr || ++work.steps_put_off > most_steps_put_off) return false;
    work.step = step.next;
    work.pair.source.related_memory = work.pair.machine.memory;
    if (test != nullptr) {
      Work otherwise = work;
      otherwise.step = test->otherwise;
      // Both cases are proved, so none is lost. Where the test has failed, its condition is still true or false.
      otherwise.pair.source.assume(!*yield.condition);
      work.pair.source.assume(*yield.condition);
      const auto is_possible = [&](const Work& each) {
        return decider_.check(each.pair.source.facts) == Satisfiable::yes;
      };
      if (!is_possible(work) || !is_possible(otherwise)) return false;
      carry_on(step, std::move(otherwise));
    }
    carry_on(step, std::move(work));
    return true;
  }

  /// Without a cut, a loop is unrolled, and that must end.
  void carry_on(const Step& from, Work work) {
    &subject_.flow.steps[work.step] <= &from ? pass(std::move(work), nullptr) : add(std::move(work));
  }

  static bool only_holds(const Step& step) {
    return is<steps::HoldValue>(step.action) || is<steps::HoldTruth>(step.action) ||
           is<steps::HoldLocation>(step.action);
  }

  void pass(Work work, const std::shared_ptr<const Failed>& cause) {
    ++work.cuts_passed;
    if (cause) work.cause = cause;
    add(std::move(work));
  }

  void arrive(const Activation& activation, Work work, bool was_put_off) {
    const Cut cut{work.step, work.pair.machine.pc};
    const auto [found, is_new] = cuts_.try_emplace(cut);
    if (found->second.given_up_for) return pass(std::move(work), found->second.given_up_for);
    // A cut behind a step that was put off may be one that no right code has.
    const std::shared_ptr<const Failed> cause = was_put_off ? work.cause : nullptr;
    found->second.arrivals.push_back(std::move(work));
    if (!is_new) return;
    const Live live = subject_.flow.steps[cut.first].before;
    SourceState source = source_in(activation, *relation_, terms_);
    Semantics(subject_, *relation_, *activation.routine, source).assume_any_bounds(live);
    MachineState machine = relation_->resting(activation, source, live, cut_generation);
    machine.pc = cut.second;
    // Any other run ends here, with a limit.
    source.assume(relation_->machine().has_room(machine));
    source.memory = machine.memory;
    add({.step = cut.first, .pair = {std::move(source), std::move(machine)}, .origin = cut, .cause = cause});
  }

  void record(const Step& step, const Goal& goal, Satisfiable status) {
    if (!method_.record) return;
    method_.record({step.at, fmt::format("{}: at {} in the code, {}", describe(step), goal.pc, goal.says),
                    decider_.smt_lib(goal.negation(), goal.arithmetic, status)});
  }

  void give_up(const Step& step, const Failed* failed) {
    if (failed == nullptr) {
      result_.gap = {step.at, "the code does not come to rest, or does not move, in a round of this loop"};
      return;
    }
    const Goal& goal = failed->goal;
    const Satisfiable answer = decider_.solve(goal.negation(), goal.arithmetic);
    record(*failed->step, goal, answer);
    Gap gap{failed->step->at, "the solver has reached its limit", answer != Satisfiable::yes};
    if (answer == Satisfiable::yes) {
      const auto broken =
          std::ranges::find_if(goal.claims, [&](const Claim& each) { return decider_.value(each.formula) == 0; });
      if (broken != goal.claims.end()) gap.reason = broken->otherwise;
      for (const Term part : parts_of(goal.negation())) {
        const bool is_read = part->op == Operator::unknown && !part->operands.empty();
        if (const auto value = is_read ? decider_.value(part) : std::nullopt) gap.suspects.push_back(*value);
      }
    }
    gap.reason = fmt::format("the code from {} to {} is not shown to do what {} does: {}", failed->from, goal.pc,
                             describe(*failed->step), gap.reason);
    result_.gap = std::move(gap);
  }

  const Method& method_;
  Terms terms_;
  Subject subject_;
  std::unique_ptr<Relation> relation_;
  Decider decider_;
  Context context_;
  std::size_t most_pieces_;
  std::vector<Activation> activations_;
  std::map<Cut, CutState> cuts_;
  std::multimap<StepId, Work> work_;
  Simulated result_;
};

}  // namespace

Simulated simulate(const Task& task, const Method& method) {
  if (std::string feature = task.code.uncovered(task.program, task.analysis); !feature.empty()) {
    return {Gap{task.program.block.commands.front().at, std::move(feature), true}};
  }
  return Simulation(task, method).run();
}

}  // namespace epl::symbolic
