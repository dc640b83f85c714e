// The obligations of a square. The machine's ways and stops exclude each other and leave no case out, so it is enough
// that the source agrees with each of them.
#include <fmt/core.h>

#include "proofs/validation/attempt.h"
#include "proofs/validation/inlining.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// The callee takes it that a `var` parameter refers to cells of the machine.
Term passes_cells(const syntax::RoutineInfo& callee, std::span<const Cell> arguments, Terms& terms) {
  Term all = terms.truth(true);
  std::size_t cell = 0;
  for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
    if (callee.routine->parameters[i].passing == ast::Passing::by_reference) all = all && 0 <= arguments[cell].whole;
    cell += is<syntax::OpenArrayType>(callee.parameters[i]->shape) ? 2U : 1U;
  }
  return all;
}

}  // namespace

bool Attempt::prove(std::string_view says, Term hypothesis, Claims claims, CodePosition pc) {
  Goal goal{says, hypothesis, std::move(claims), tactic_.arithmetic, pc};
  const bool holds = context_.decider.check(goal.negation(), goal.arithmetic) == Satisfiable::no;
  if (holds) {
    square_.proved.push_back(std::move(goal));
  } else if (!failed_) {
    failed_ = std::move(goal);
  }
  return holds;
}

bool Attempt::prove_unreachable(const MachineState& state, const std::string& why) {
  return prove("this way is never taken", given_ && state.guard, {{terms_.truth(false), why}}, state.pc);
}

bool Attempt::prove_frugal(const MachineState& state) {
  const Term is_frugal = context_.relation.is_frugal(activation_, source_, state);
  return is_frugal.is(true) || prove("it takes no more memory than it may", given_ && state.guard,
                                     {{is_frugal, "it takes far more memory than the program needs"}}, state.pc);
}

Term Attempt::is_scratch(Span span) const {
  const bool leaves = is<steps::Return>(step_.action) || is<steps::Halt>(step_.action);
  const Term is_unused = context_.relation.is_scratch(activation_, source_, live_, leaves, span);
  return context_.is_foreign() ? is_unused || Homeless::is_never_read(span.start) : is_unused;
}

// Whatever either side has written to stands for the same on both, or for nothing, or is apart. All other cells were
// one already, but for those that were apart, of which `parting` has claims.
Term Attempt::keeps_values(const MachineState& state, const std::vector<Memory::Write>& writes,
                           const Parting& parting) const {
  Term all = terms_.truth(true);
  for (const auto& [span, value, fills] : writes) {
    const Span one = fills ? Span{terms_.unknown("somewhere"), terms_.number(1)} : span;
    Term is_free = is_scratch(one);
    for (const Span apart : parting.apart) is_free = is_free || apart.holds(one);
    if (is_free.is(true)) continue;
    const Term is_written = span.start <= one.start && one.start < span.start + span.length;
    all = all && implies(is_written && !is_free, represents(state.memory.read(one), source_.memory.read(one)));
  }
  return all;
}

Claims Attempt::agreement(const MachineState& state, const Parting& parting) const {
  Claims claims{
      {source_.guard, "for some values it goes on where the source stops with an error"},
      {!source_.lacks_room, "it goes on where there is no room for the variables"},
      {same_effects(state, source_), "it writes, reads or allocates something else"},
      {keeps_values(state, source_.memory.touched(), parting),
       "a variable does not get the value that the source gives it"},
      {keeps_values(state, state.memory.touched(), parting), "it changes a cell that the source leaves alone"}};
  claims.insert(claims.end(), parting.claims.begin(), parting.claims.end());
  return claims;
}

Term Attempt::has_resting_registers(const MachineState& state) const {
  Term all = terms_.truth(true);
  for (std::size_t i = 0; i < state.registers.size() && !all.is(false); ++i) {
    if (!context_.relation.is_open(i)) all = all && equal(state.registers[i], at_rest_.registers[i]);
  }
  return all;
}

Term Attempt::rests(const MachineState& state) const {
  const bool may_rest = state.operands.size() <= move_.waiting && context_.relation.may_rest_at(state.pc);
  return may_rest ? has_resting_registers(state) : terms_.truth(false);
}

// `known` says which inputs come this way, and for those it has been proved that the source has not stopped and that
// the memories agree. The other ways have pairs of their own.
Pair Attempt::pair_with(MachineState state, Term known) const {
  state.guard = terms_.truth(true);
  state.effects.clear();
  state.memory.settle();
  Pair pair{source_, std::move(state)};
  static_cast<Path&>(pair.source) = pair.machine;
  // Without room the machine stops with a limit right here.
  pair.source.facts = known && context_.relation.machine().has_room(pair.machine);
  pair.source.lacks_room = terms_.truth(false);
  pair.source.related_memory.reset();
  pair.source.apart.clear();
  return pair;
}

bool Attempt::land(const Way& way) {
  const MachineState& state = way.state;
  const Term hypothesis = given_ && state.guard;
  const auto* test = std::get_if<steps::Test>(&step_.action);
  const bool has_choice = test != nullptr && test->otherwise != step_.next;
  const Satisfiable is_taken = context_.decider.check(hypothesis, tactic_.arithmetic);
  if (is_taken == Satisfiable::no) return prove_unreachable(state, "");
  is_satisfiable_ = is_satisfiable_ || is_taken == Satisfiable::yes;

  // This is a way that the source can go here. That it must is a claim.
  const bool holds = !has_choice || context_.decider.example_of(*yield_.condition, hypothesis, tactic_.arithmetic);
  const StepId next = holds ? step_.next : test->otherwise;
  const Parting parted = parting(state, next);
  Claims claims = agreement(state, parted);
  if (has_choice) {
    claims.push_back(
        {holds ? *yield_.condition : !*yield_.condition, "it does not take the way that the source takes"});
  }
  claims.push_back({leaves_no_pointer(state), "it leaves a pointer behind, which keeps its cell from the collector"});
  if (tactic_.needs_rest) claims.push_back({rests(state), "it does not leave the registers as they must be"});
  const auto* pass = std::get_if<steps::Pass>(&context_.subject.flow.steps[next].action);
  const auto* passed = std::get_if<steps::Pass>(&step_.action);
  const bool must_be_there =
      passed != nullptr ? !map_->is_last(passed->boundary, state.pc) : way.has_moved && is_at_stop(way);
  if (pass != nullptr && must_be_there)
    claims.push_back(
        {terms_.truth(map_->has(pass->boundary, state.pc)), "it goes on with another command than the source"});
  if (!prove("the relation holds again", hypothesis, std::move(claims), state.pc)) return false;
  // What has just been proved of the source's test is worth knowing in the source's terms too.
  const bool tells = has_choice && !context_.is_plain();
  Pair pair = pair_with(state, tells ? hypothesis && (holds ? *yield_.condition : !*yield_.condition) : hypothesis);
  keep_apart(parted, next, pair);
  const Term is_at_rest = context_.is_plain() ? rests(state) : has_resting_registers(state);
  square_.landings.push_back({next, std::move(pair), tactic_.needs_rest || is_at_rest.is(true), way.has_moved});
  return true;
}

bool Attempt::finish(const MachineState& state, const Claims& own) {
  Claims claims = agreement(state, parting(state, step_.next));
  claims.insert(claims.end(), own.begin(), own.end());
  return prove("both sides end alike", given_ && state.guard, std::move(claims), state.pc);
}

bool Attempt::call(const Way& way) {
  const Term hypothesis = given_ && way.state.guard;
  if (context_.decider.check(hypothesis, tactic_.arithmetic) == Satisfiable::no)
    return prove_unreachable(way.state, "");
  const auto& step = std::get<steps::Call>(step_.action);
  const syntax::RoutineInfo& callee = *context_.subject.analysis.calls.at(step.call).callee;
  if (lacks_outer_frame(callee, source_)) return dead_end(way, "it calls a routine within one that has no frame");
  std::optional<Relation::Call> made =
      context_.relation.call(activation_, source_, live_, callee, yield_.cells, way.state);
  if (!made) return dead_end(way, "what it has pushed is not the call's arguments");
  const Parting parted = parting(way.state, step_.next);
  Claims claims = agreement(way.state, parted);
  claims.insert(claims.end(), made->claims.begin(), made->claims.end());
  if (context_.is_foreign())
    claims.push_back({passes_cells(callee, yield_.cells, terms_), "a var argument has no cell"});
  if (source_.memory.kinds().marks) {
    // The arguments are the callee's to look after.
    MachineState during = way.state;
    during.operands.resize(during.operands.size() - yield_.cells.size(), made->result);
    SourceState waiting = source_;
    waiting.apart = parted.apart;
    claims.push_back({finds(roots_of(context_, activation_, waiting, step_.next).values, during, step.call),
                      "it hides a pointer from the collector during the call"});
  }
  if (!prove("the call meets its contract", hypothesis, std::move(claims), way.state.pc)) return false;
  // The contract may be relied on, as the callee is proved too. For recursion that is an induction on the run's length.
  Pair pair = pair_with(std::move(made->after), hypothesis);
  keep_over_call(parted, way.state, pair);
  Semantics semantics(context_.subject, context_.relation, *activation_.routine, pair.source);
  semantics.assume_same_lengths();
  if (step.of != nullptr) semantics.receive(step, made->result);
  square_.landings.push_back({step_.next, std::move(pair), false, true});
  square_.callees.push_back(made->callee);
  return true;
}

bool Attempt::prove_same_errors() {
  Claims claims;
  for (const auto& [stop, pc] : stops_) {
    if (is<NoRoom>(stop.cause)) {
      claims.push_back({implies(stop.when, source_.lacks_room), fmt::format("at {}, a size is beyond the store", pc)});
      continue;
    }
    const auto* error = std::get_if<ErrorKind>(&stop.cause);
    if (error == nullptr) {
      claims.push_back({!stop.when, fmt::format("at {}, {}", pc, std::get<Astray>(stop.cause).why)});
      continue;
    }
    claims.push_back({implies(stop.when, source_.stops_with(*error)),
                      fmt::format("at {}, it stops with the error {} where the source does not", pc, name_of(*error))});
  }
  if (claims.empty()) return true;
  failed_.reset();
  return prove("the code stops only as the source does", given_, std::move(claims), stops_.back().second);
}

}  // namespace epl::symbolic
