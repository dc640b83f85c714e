// Code may rely on more than is known at a cut. The proof from it then fails, and the cut is given up: the states that
// arrived there are carried on, with all that is known of them. Foreign code may also do two steps in one. So a square
// that does not close may be put off: the source takes the step alone, and the next square has to account for both.
//
// When a cut's invariant changes, all that has followed from the old one is withdrawn. So in the end each cut that
// can be reached has been proved from its present invariant, and that holds of each state that arrives.
#include "proofs/validation/simulation.h"

#include <algorithm>
#include <map>

#include "proofs/validation/inlining.h"
#include "proofs/validation/invariant.h"
#include "proofs/validation/piece.h"
#include "proofs/validation/view.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// Foreign code has facts to fall back on.
constexpr std::size_t most_cuts_passed = 2;
constexpr std::size_t most_cuts_passed_with_map = 8;
constexpr std::size_t most_steps_put_off = 2;
constexpr std::uint64_t most_undecided = 2;
constexpr std::size_t most_nested_proofs = 32;

/// The inlined calls in progress, and then a step. Only a loop or a tail call leads to a lesser one.
using Point = std::vector<StepId>;

Point point_of(const SourceState& source, StepId step) {
  Point point;
  for (const InlinedCall& call : source.inlined) point.push_back(call.step);
  point.push_back(step);
  return point;
}

}  // namespace

struct Cut;

/// States from which the proof has yet to go on.
struct Work {
  StepId step;
  Pair pair;
  Cut* origin = nullptr;    ///< null for the routine's entry
  std::size_t version = 0;  ///< of the origin's invariant
  std::size_t waiting = 0;  ///< the operands there
  std::size_t cuts_passed = 0;
  bool has_moved = false;
  std::vector<Cell> arguments{};
  std::size_t steps_put_off = 0;
  Roots roots{};  ///< of the states that were last related
  /// The failure that this work is to mend. It is the one to report, as others on the way may only follow from it.
  Failure cause{};
  /// A step that has closed only by a guess which puts off its consequences. It comes even before the cause.
  Failure doubt{};
};

struct Cut {
  Point point;
  const Cut* parent;  ///< the origin of its first arrival
  Invariant invariant{};
  std::size_t version = 0;
  std::vector<Work> arrivals{};
  bool is_due = false;
  Failure given_up_for{};
};

namespace {

bool is_withdrawn(const Work& work) {
  return work.origin != nullptr && (work.origin->given_up_for || work.origin->version != work.version);
}

bool only_holds(const Step& step) {
  return is<steps::HoldValue>(step.action) || is<steps::HoldTruth>(step.action) || is<steps::HoldLocation>(step.action);
}

Failure failure_at(const Step& step, std::string reason, bool is_undecided) {
  return std::make_shared<Failed>(Failed{step, 0, Gap{step.at, std::move(reason), is_undecided}});
}

}  // namespace

class Simulation::RoutineProof {
 public:
  RoutineProof(Simulation& whole, Activation activation)
      : whole_(whole), context_(whole.context_), steps_(context_.subject.flow.steps), activation_(activation) {}

  Failure run() && {
    SourceState source = source_in(activation_, context_.relation, whole_.terms_);
    Relation::Entry entry = context_.relation.entry(activation_, source);
    source.memory = entry.machine.memory;
    if (!context_.is_plain() && activation_.routine->depth > 0) set_apart_on_entry(source);
    add({.step = context_.subject.flow.entries.at(activation_.routine),
         .pair = {source, entry.machine},
         .arguments = entry.arguments});
    while (!agenda_.empty() && !failure_) {
      auto next = agenda_.extract(agenda_.begin());
      match(
          next.mapped(), [&](Cut* cut) { visit(*cut); },
          [&](Work& work) {
            if (!is_withdrawn(work)) go_on(std::move(work));
          });
    }
    return failure_;
  }

 private:
  void set_apart_on_entry(SourceState& source) const {
    const View view(context_, activation_, source, nullptr);
    for (const Visible& each : view.variables()) {
      if (each.is_homeless || !context_.liveness->may_find_apart(*activation_.routine, *each.variable)) continue;
      source.apart.push_back(each.span);
      source.memory.write(each.span.start,
                          Cell::unknown(whole_.terms_, "earlier", source.memory.kinds(), {each.span.start}),
                          each.span.width());
    }
    source.memory.settle();
  }

  void add(Work work) {
    Point point = point_of(work.pair.source, work.step);
    agenda_.emplace(std::move(point), std::move(work));
  }

  void go_on(Work work) {
    SourceState& source = work.pair.source;
    if (work.steps_put_off == 0) {
      work.roots = roots_of(context_, activation_, source, work.step);
      work.roots.values.insert(work.roots.values.end(), work.arguments.begin(), work.arguments.end());
    }
    Semantics semantics(context_.subject, context_.relation, *activation_.routine, source);
    for (; only_holds(steps_[work.step]); work.step = steps_[work.step].next) semantics.take(steps_[work.step]);
    const Step& step = steps_[work.step];
    if (work.cuts_passed > (context_.is_foreign() ? most_cuts_passed : most_cuts_passed_with_map))
      return give_up(step, work);
    if (!is<steps::Pass>(step.action) && ++whole_.pieces_ > (200 + 8 * steps_.size()) * (context_.is_plain() ? 1 : 8)) {
      failure_ = failure_at(step, "the proof has reached its limit of pieces", true);
      return;
    }
    const Point point = point_of(source, work.step);
    std::optional<Memory> before;
    if (context_.is_foreign()) before = source.related_memory.value_or(source.memory);
    const Yield yield = semantics.take(step, work.arguments);
    const bool is_inlined = is<steps::Return>(step.action) && !source.inlined.empty();
    const Failure failure = close(
        is_inlined ? leave_without_frame(context_, activation_, step, yield.cells, source) : step, yield, work, point);
    if (!failure || (is<steps::Call>(step.action) && closes_without_frame(yield, work, failure))) return;
    whole_.troubled_.insert(step.at.offset);
    if (!work.cause) work.cause = failure;
    if (context_.decider.undecided(Arithmetic::linear) > most_undecided) return give_up(step, work);
    if (before && put_off(work, yield, *before, point)) return;
    if (work.origin == nullptr) return give_up(step, work);
    work.origin->given_up_for = work.doubt ? work.doubt : work.cause;
    for (Work& arrival : std::exchange(work.origin->arrivals, {})) pass(std::move(arrival), work.origin->given_up_for);
  }

  /// Null if the square closes. The proof then goes on from where it lands.
  Failure close(const Step& step, const Yield& yield, const Work& work, const Point& from) {
    const auto failed = [&](Goal goal) {
      return std::make_shared<Failed>(Failed{step, work.pair.machine.pc, std::move(goal)});
    };
    std::variant<Square, Goal> closed = close_square(
        context_, activation_, {step, work.pair.source, yield, work.roots, work.waiting}, work.pair.machine);
    if (auto* goal = std::get_if<Goal>(&closed)) return failed(std::move(*goal));
    auto& square = std::get<Square>(closed);
    for (const Activation& callee : square.callees) {
      if (Failure failure = whole_.require(callee)) return failure;
    }
    whole_.closed_.insert(work.step);
    for (Goal& goal : square.proved) {
      // What rewriting alone has settled about a map is not worth telling.
      if (!is<steps::Pass>(step.action) || !goal.negation().is(false))
        whole_.proved_.push_back({step.at, describe(step), std::move(goal)});
    }
    if (square.doubt) whole_.troubled_.insert(step.at.offset);
    const bool has_homes = work.pair.source.inlined.empty();
    const Failure doubt = !work.doubt && square.doubt && has_homes ? failed(std::move(*square.doubt)) : work.doubt;
    for (Landing& landing : square.landings) land(std::move(landing), work, from, doubt);
    return nullptr;
  }

  bool closes_without_frame(const Yield& yield, Work work, const Failure& with_frame) {
    if (context_.is_plain()) return false;
    const Point point = point_of(work.pair.source, work.step);
    const std::optional<Step> step =
        enter_without_frame(context_, activation_, work.step, yield.cells, work.pair.source);
    // If the code does call something here, that is more likely to be wrong than to be part of an inlined routine.
    const auto* goal = std::get_if<Goal>(&with_frame->cause);
    const bool is_of_callee = with_frame->step.at.offset != steps_[work.step].at.offset;
    if (!work.doubt && (is_of_callee || goal == nullptr || context_.relation.calls_at(goal->pc)))
      work.doubt = with_frame;
    return step && !close(*step, {}, work, point);
  }

  void land(Landing landing, const Work& work, const Point& from, const Failure& doubt) {
    Work next{landing.next,
              std::move(landing.pair),
              work.origin,
              work.version,
              work.waiting,
              work.cuts_passed,
              work.has_moved || landing.has_moved};
    next.cause = work.cause;
    const SourceState& source = next.pair.source;
    if (doubt && (!source.inlined.empty() || has_stale_cell(next))) next.doubt = doubt;
    // If a loop of the source could go round while the machine stands still, only one of them would run forever.
    const bool makes_progress =
        next.has_moved || next.origin == nullptr || point_of(source, next.step) > next.origin->point;
    if (!landing.rests || !makes_progress || !source.held.empty()) return carry_on(from, std::move(next));
    // A cut behind a step that was put off may be one that no right code has.
    next.steps_put_off = work.steps_put_off;
    arrive(std::move(next));
  }

  [[nodiscard]] bool has_stale_cell(const Work& work) const {
    if (work.pair.source.apart.empty()) return false;
    const View view(context_, activation_, work.pair.source, steps_[work.step].before);
    return std::ranges::any_of(work.pair.source.apart, [&](Span span) {
      const Visible* visible = view.holding(span);
      return visible != nullptr && context_.liveness->is_live(*visible->variable, work.step);
    });
  }

  // The step's guard and stops stay in the state, so the next square still owes its errors, in their order. Steps with
  // effects are not put off, and neither are those that change which variables are alive.
  bool put_off(Work work, const Yield& yield, const Memory& related, const Point& from) {
    const Step& step = steps_[work.step];
    const auto* test = std::get_if<steps::Test>(&step.action);
    if ((test == nullptr && !is<steps::Assign>(step.action)) || ++work.steps_put_off > most_steps_put_off) return false;
    work.step = step.next;
    work.pair.source.related_memory = related;
    if (test != nullptr) {
      Work otherwise = work;
      otherwise.step = test->otherwise;
      // Both cases are proved, so none is lost. Where the test has failed, its condition is still true or false.
      otherwise.pair.source.assume(!*yield.condition);
      work.pair.source.assume(*yield.condition);
      const auto is_possible = [&](const Work& each) {
        return context_.decider.check(each.pair.source.facts) == Satisfiable::yes;
      };
      if (!is_possible(work) || !is_possible(otherwise)) return false;
      carry_on(from, std::move(otherwise));
    }
    carry_on(from, std::move(work));
    return true;
  }

  /// Without a cut, a loop is unrolled, and that must end.
  void carry_on(const Point& from, Work work) {
    point_of(work.pair.source, work.step) <= from ? pass(std::move(work), nullptr) : add(std::move(work));
  }

  void pass(Work work, const Failure& cause) {
    ++work.cuts_passed;
    if (cause) work.cause = cause;
    if (!work.pair.source.related_memory) work.steps_put_off = 0;
    add(std::move(work));
  }

  void arrive(Work work) {
    Point point = point_of(work.pair.source, work.step);
    const auto key = std::tuple(point, work.pair.machine.pc, work.pair.machine.operands.size());
    Cut& cut = cuts_.try_emplace(key, Cut{point, work.origin}).first->second;
    if (cut.given_up_for) return pass(std::move(work), cut.given_up_for);
    // The head of a loop waits for all ways through its body.
    const auto* test = std::get_if<steps::Test>(&steps_[work.step].action);
    if (work.origin != nullptr && work.origin->point >= point && test != nullptr && test->otherwise > work.step) {
      point.back() = test->otherwise - 1;
      point.push_back(steps_.size());
    }
    cut.arrivals.push_back(std::move(work));
    if (!std::exchange(cut.is_due, true)) agenda_.emplace(std::move(point), &cut);
  }

  static bool comes_back(const Work& work, const Cut& to) {
    const Cut* earlier = work.origin;
    while (earlier != nullptr && earlier != &to) earlier = earlier->parent;
    return earlier != nullptr;
  }

  void visit(Cut& cut) {
    cut.is_due = false;
    // In a plain proof nothing depends on who has arrived, and a cut that is proved stays so.
    if (!context_.is_plain()) std::erase_if(cut.arrivals, is_withdrawn);
    if (cut.arrivals.empty()) return;
    const std::vector<Term> none;
    std::vector<Invariant::Arrival> arrivals;
    for (const Work& each : cut.arrivals) {
      arrivals.push_back({&each.pair, each.origin != nullptr ? &each.origin->invariant.known().facts : &none,
                          !context_.is_plain() && comes_back(each, cut)});
    }
    const Work& first = cut.arrivals.front();
    const Step& step = steps_[first.step];
    std::vector<Goal> proved;
    const bool has_changed = cut.invariant.update(arrivals, context_, activation_, step.before, proved);
    for (Goal& goal : proved) whole_.proved_.push_back({step.at, describe(step), std::move(goal)});
    if (!has_changed) return;
    const auto doubted = std::ranges::find_if(cut.arrivals, [](const Work& each) { return each.doubt != nullptr; });
    add({.step = first.step,
         .pair = states_with(cut.invariant.known(), context_, activation_, first.pair, step.before),
         .origin = &cut,
         .version = ++cut.version,
         .waiting = first.pair.machine.operands.size(),
         .cause = first.steps_put_off > 0 ? first.cause : nullptr,
         .doubt = doubted != cut.arrivals.end() ? doubted->doubt : nullptr});
  }

  void give_up(const Step& step, const Work& work) {
    failure_ = work.doubt ? work.doubt : work.cause;
    if (!failure_)
      failure_ = failure_at(step, "the code does not come to rest, or does not move, in a round of this loop", false);
  }

  Simulation& whole_;
  const Context& context_;
  const std::vector<Step>& steps_;
  Activation activation_;
  std::map<std::tuple<Point, CodePosition, std::size_t>, Cut> cuts_;
  std::multimap<Point, std::variant<Work, Cut*>> agenda_;
  Failure failure_;
};

Simulation::Simulation(const Context& context, Terms& terms) : context_(context), terms_(terms) {}

Failure Simulation::run() {
  needed_.push_back({context_.relation.main()});
  for (std::size_t i = 0; i < needed_.size(); ++i) {
    if (std::exchange(needed_[i].is_started, true)) continue;
    if (Failure failure = RoutineProof(*this, needed_[i].activation).run()) return failure;
  }
  return nullptr;
}

// Where routines may be inlined, the CALL that the code comes to may be another call's. So the callee is proved at
// once. If that fails, so does all that was proved on the way, as it may have relied on the callee.
Failure Simulation::require(const Activation& activation) {
  if (const auto known = std::ranges::find(refused_, activation, &decltype(refused_)::value_type::first);
      known != refused_.end())
    return known->second;
  if (std::ranges::count(needed_, activation, &Needed::activation) != 0) return nullptr;
  const std::size_t number = needed_.size();
  needed_.push_back({activation, !context_.is_plain() && nesting_ < most_nested_proofs});
  if (!needed_.back().is_started) return nullptr;
  ++nesting_;
  Failure failure = RoutineProof(*this, activation).run();
  --nesting_;
  if (failure) {
    needed_.erase(needed_.begin() + static_cast<std::ptrdiff_t>(number), needed_.end());
    refused_.emplace_back(activation, failure);
  }
  return failure;
}

}  // namespace epl::symbolic
