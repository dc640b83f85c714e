// Runs the machine until each of its ways has closed the square, or has been shown never to be taken.
#include "proofs/validation/attempt.h"

#include <algorithm>

#include "support/match.h"

namespace epl::symbolic {
namespace {

/// A step's code has no loop that depends on a value, so a branch that forks more often is in other code.
constexpr std::size_t most_forks_at_one_branch = 16;
/// More jumps in a row are taken for a loop.
constexpr std::size_t longest_chain = 64;
constexpr std::size_t spare_stores = 3;
constexpr std::size_t most_cleared = 256;

bool ends_by_transfer(const Step& step) {
  return is<steps::Call>(step.action) || is<steps::Return>(step.action) || is<steps::Halt>(step.action);
}

}  // namespace

Attempt::Attempt(const Context& context, const Activation& activation, const Move& move, Tactic tactic)
    : context_(context),
      activation_(activation),
      move_(move),
      step_(move.step),
      yield_(move.yield),
      tactic_(tactic),
      map_(context.task.code.stops()),
      terms_(move.source.terms()),
      source_(move.source),
      live_(framed_live(context.subject, source_, step_.after)),
      at_rest_(context.relation.resting(activation, source_, live_, cut_generation)),
      is_typed_(source_.facts) {
  if (!context.is_plain()) view_.emplace(context, activation, source_, step_.after);
  // These are all the inputs that a square leaves out. The stops exclude each other, so none of them hides an error
  // that comes earlier. No step writes output before it stops, and that of earlier steps has been compared.
  Term is_owed = terms_.truth(true);
  for (const Stop& stop : source_.stops) {
    const auto* error = std::get_if<ErrorKind>(&stop.cause);
    if (is<IllTyped>(stop.cause)) {
      is_typed_ = is_typed_ && !stop.when;
    } else if (error != nullptr && !context.task.checks(*error)) {
      is_owed = is_owed && !stop.when;
    }
  }
  given_ = is_typed_ && is_owed;
}

std::variant<Square, Goal> Attempt::run(const MachineState& start) && {
  const auto* put = std::get_if<steps::PutText>(&step_.action);
  std::size_t budget = 256 + 4 * context_.relation.machine().length() + (put != nullptr ? 32 * put->text.size() : 0);
  start_ = &start;
  if (const syntax::VariableInfo* lost = parting(start, step_.next).without_a_cell) {
    const Claim claim{terms_.truth(false), "no cell was found for " + lost->id->name.text() +
                                               " that lies in its frame and is no other variable's"};
    return Goal{"the relation holds again", given_, {claim}, Arithmetic::linear, start.pc};
  }
  bool holds = arrive({start});
  for (; holds && !ways_.empty(); budget -= budget > 0 ? 1 : 0) {
    Way way = std::move(ways_.extract(ways_.begin()).mapped());
    holds = budget > 0 ? advance(std::move(way)) : dead_end(way, "it runs on without coming to an end of the step");
  }
  if (!holds || !prove_same_errors()) return std::move(*failed_);
  // Hypotheses that contradict each other would prove anything.
  const Term can_run = is_typed_ && !source_.lacks_room && context_.relation.machine().has_room(at_rest_);
  if (!is_satisfiable_ && context_.decider.check(can_run) != Satisfiable::yes) {
    return Goal{"the hypotheses can hold",
                terms_.truth(true),
                {{terms_.truth(false), "no state meets the hypotheses, as when variables can never fit the memory"}},
                Arithmetic::linear,
                start.pc};
  }
  return std::move(square_);
}

bool Attempt::advance(Way way) {
  const Machine& machine = context_.relation.machine();
  const CodePosition pc = way.state.pc;
  if (!prove_frugal(way.state) || !prove_rooted(way.state)) return false;
  // Whether the frame fits is open until it is made. Where the machine stops with a limit, no more is owed.
  if (is<steps::Enter>(step_.action)) way.state.guard = way.state.guard && machine.has_room(way.state);
  // The main program's own frame is made like a routine's, as part of its entry.
  if (context_.relation.calls_at(pc) && !is<steps::Enter>(step_.action)) {
    return is<steps::Call>(step_.action) ? call(way) : dead_end(way, "it calls a routine where the source does not");
  }
  way.jumps += machine.jumps_at(pc) ? 1U : 0U;
  const Event event = machine.step(way.state);
  way.has_moved = true;
  for (const Stop& stop : std::exchange(way.state.stops, {})) stops_.emplace_back(stop, pc);
  if (way.state.guard.is(false)) return true;
  return match(
      event,
      [&](Continues went) {
        const bool is_free = went.stored && is_free_store(way.state);
        way.stores += went.stored && !is_free ? 1U : 0U;
        // To stay behind the source does little harm, but to run ahead of it does.
        const auto may_be_it = [&](const Memory::Write& write) {
          return write.span == way.state.memory.last_write() || !is_fixed(write.span.start, source_);
        };
        const bool is_its_work = went.stored && (!is_free || std::ranges::any_of(source_.memory.touched(), may_be_it));
        way.is_ready = way.is_ready || (is_its_work && !is<steps::Test>(step_.action));
        return arrive(std::move(way));
      },
      [&](const Branches& branch) { return fork(std::move(way), branch, pc); },
      [&](const Leaps& leap) {
        if (!is<steps::Return>(step_.action)) return dead_end(way, "it returns where the source does not");
        return finish(way.state, context_.relation.returns(activation_, source_, way.state, leap.target, yield_.cells));
      },
      [&](Halts) {
        if (!is<steps::Halt>(step_.action)) return dead_end(way, "it halts where the source goes on");
        return finish(way.state, context_.relation.halts(source_, way.state));
      });
}

bool Attempt::fork(Way way, const Branches& branch, CodePosition from) {
  if (branch.taken->op != Operator::truth && ++forks_[from] > most_forks_at_one_branch) {
    return dead_end(way, "it has a loop that the source has not");
  }
  const bool is_test = is<steps::Test>(step_.action);
  if (tactic_.is_eager && way.is_ready && !is_test && way.stores > 0)
    return dead_end(way, "it leaves an operand behind");
  way.is_ready = way.is_ready || is_test;
  Way taken = way;
  taken.state.guard = way.state.guard && branch.taken;
  taken.state.pc = branch.target;
  way.state.guard = way.state.guard && !branch.taken;
  return arrive(std::move(way)) && arrive(std::move(taken));
}

// Only the boundary at which all ways out of a routine meet lies within a step.
bool Attempt::is_at_stop(const Way& way) const {
  if (map_ == nullptr || !map_->has(way.state.pc)) return false;
  return !is<steps::Return>(step_.action) ||
         !map_->has(ast::Boundary::leaving(*activation_.routine->routine), way.state.pc);
}

bool Attempt::may_land(const Way& way) const {
  if (const auto* pass = std::get_if<steps::Pass>(&step_.action)) return map_->has(pass->boundary, way.state.pc);
  if (ends_by_transfer(step_) || (tactic_.is_eager && !way.is_ready)) return false;
  // Ways that differ only by a chain of jumps are to end at the same place.
  if (context_.relation.machine().jumps_at(way.state.pc) && way.jumps < longest_chain && !is_at_stop(way)) return false;
  if (same_effects(way.state, source_).is(false)) return false;
  return !tactic_.needs_rest || !rests(way.state).is(false);
}

// Foreign code may have any number of temporaries, and may catch up with any number of stores that it has left out. But
// the search for a mirror should not go far.
bool Attempt::is_free_store(const MachineState& state) const {
  const std::optional<Span> last = state.memory.last_write();
  if (!last || !context_.is_foreign() || tactic_.slack == Slack::mirrored) return false;
  return is_scratch(*last).is(true) || std::ranges::count(source_.apart, *last) != 0;
}

// Formulas grow fast with stores that may meet, so a way that is deep in other steps' code is best left.
bool Attempt::has_run_away(const Way& way) const {
  // Code may be late in clearing variables, which the source has at zero anyway.
  const bool only_clears = std::ranges::all_of(
      way.state.memory.touched(), [](const Memory::Write& write) { return write.value.as_real().number() == 0; });
  const std::size_t most_stores = source_.memory.touched().size() + (only_clears ? most_cleared : spare_stores);
  return way.state.effects.size() > source_.effects.size() || way.stores > most_stores;
}

bool Attempt::arrive(Way way) {
  if (way.state.guard.is(false)) return true;
  if (may_land(way)) {
    if (land(way)) return true;
    way.is_ready = false;
    const bool may_only_stay = !tactic_.is_eager && !tactic_.needs_rest && tactic_.slack == Slack::none;
    if (may_only_stay) return false;
  }
  if (has_run_away(way)) return dead_end(way, "it goes on to store, print or read more than the source does here");
  if (way.has_moved && is_at_stop(way)) return dead_end(way, "it comes to another statement's code");
  const std::int64_t rank = context_.relation.machine().rank(way.state.pc);
  for (auto [other, end] = ways_.equal_range(rank); other != end; ++other) {
    Way& met = other->second;
    if (std::optional<MachineState> joined = join(met.state, way.state)) {
      met = {std::move(*joined), met.is_ready || way.is_ready, met.has_moved && way.has_moved,
             std::max(met.stores, way.stores), std::max(met.jumps, way.jumps)};
      return true;
    }
  }
  ways_.emplace(rank, std::move(way));
  return true;
}

}  // namespace epl::symbolic
