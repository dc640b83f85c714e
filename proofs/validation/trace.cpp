#include "proofs/validation/trace.h"

#include "support/match.h"

namespace epl::symbolic {
namespace {

/// Follows a path through one step after another.
class Tracer {
 public:
  Tracer(Path& path, Valuation& valuation)
      : path_(path),
        valuation_(valuation),
        trace_{path.memory},
        first_term_(path.terms().size()),
        first_request_(path.terms().requests()) {
    path.places_new_cells = true;
  }

  bool decide(Term formula, std::int64_t site, int first_outcome = 0) {
    const bool holds = valuation_.holds(formula);
    if (formula->op != Operator::truth) {
      trace_.decisions.push_back({holds ? formula : !formula, site, first_outcome + (holds ? 1 : 0)});
    }
    return holds;
  }

  /// The ending, if the step that was just taken has stopped the run.
  std::optional<Ending> settle(std::int64_t site) {
    path_.guard = path_.terms().truth(true);
    path_.memory.settle();
    int outcome = 0;
    for (const Stop& stop : std::exchange(path_.stops, {})) {
      if (!decide(stop.when, site, outcome += 2)) continue;
      return match(
          stop.cause, [](ErrorKind kind) -> Ending { return kind; },
          [](Astray astray) -> Ending { return Stuck{std::string(astray.why)}; },
          [](NoRoom) -> Ending { return Limit::memory; }, [](IllTyped) -> Ending { return ErrorKind::uninitialised; });
    }
    for (Effect& effect : std::exchange(path_.effects, {})) trace_.effects.push_back(std::move(effect));
    constexpr std::size_t most_new_terms = 30'000;
    constexpr std::uint64_t most_requests = 5'000'000;
    if (path_.terms().requests() - first_request_ > most_requests) return Limit::fuel;
    return path_.terms().size() - first_term_ > most_new_terms ? std::optional<Ending>(Limit::memory) : std::nullopt;
  }

  Trace end(Ending ending) {
    trace_.ending = std::move(ending);
    trace_.memory = path_.memory;
    trace_.words_read = path_.words_read;

    return std::move(trace_);
  }

 private:
  Path& path_;
  Valuation& valuation_;
  Trace trace_;
  std::size_t first_term_;
  std::uint64_t first_request_;
};

/// What a call of the source has to come back to.
struct Caller {
  const syntax::RoutineInfo* routine;
  const Step* step;
  std::vector<Term> frames;
  Held held;
};

}  // namespace

Valuation valuation_of(const Candidate& candidate) {
  return Valuation([candidate](const std::string& name, Wide argument) -> Wide {
    const auto has = [&](const std::vector<std::int64_t>& list) {
      return argument >= 0 && argument < std::ssize(list);
    };
    if (name == input_name && has(candidate.values)) return candidate.values[static_cast<std::size_t>(argument)];
    if (name == word_name && has(candidate.words)) return candidate.words[static_cast<std::size_t>(argument)];
    return name == is_int_name && has(candidate.words) ? 1 : 0;
  });
}

Trace trace_source(const Subject& subject, const Relation& relation, Terms& terms, Valuation& valuation,
                   std::size_t steps) {
  SourceState state = source_in(relation.main(), relation, terms);
  state.memory = relation.entry(relation.main(), state).machine.memory;
  Tracer tracer(state, valuation);
  std::vector<Caller> callers;
  std::vector<Cell> arguments;
  const syntax::RoutineInfo* routine = &subject.main();
  for (StepId id = subject.flow.entries.at(routine); steps > 0; --steps) {
    const Step& step = subject.flow.steps[id];
    const auto site = static_cast<std::int64_t>(std::exchange(id, step.next));
    Yield yield = Semantics(subject, relation, *routine, state).take(step, arguments);
    state.facts = terms.truth(true);
    if (std::optional<Ending> ending = tracer.settle(site)) return tracer.end(std::move(*ending));
    if (is<steps::Halt>(step.action)) return tracer.end(Normal{});
    if (const auto* test = std::get_if<steps::Test>(&step.action)) {
      if (!tracer.decide(*yield.condition, site)) id = test->otherwise;
    } else if (const auto* call = std::get_if<steps::Call>(&step.action)) {
      callers.push_back({routine, &step, state.frames, std::exchange(state.held, {})});
      routine = subject.analysis.calls.at(call->call).callee;
      // Any address will do that no other frame has. These lie between the heap's and the main program's.
      state.frames.resize(routine->depth);
      state.frames.push_back(terms.number((Wide{1} << 40U) + (static_cast<Wide>(callers.size()) << 24U)));
      arguments = std::move(yield.cells);
      id = subject.flow.entries.at(routine);
    } else if (is<steps::Return>(step.action)) {
      Caller& caller = callers.back();
      routine = caller.routine;
      id = caller.step->next;
      state.frames = std::move(caller.frames);
      state.held = std::move(caller.held);
      if (!yield.cells.empty()) {
        Semantics(subject, relation, *routine, state)
            .receive(std::get<steps::Call>(caller.step->action), yield.cells.front());
      }
      callers.pop_back();
    }
  }
  return tracer.end(Limit::fuel);
}

Trace trace_machine(const Relation& relation, Terms& terms, Valuation& valuation, std::size_t steps) {
  MachineState state = relation.entry(relation.main(), source_in(relation.main(), relation, terms)).machine;
  Tracer tracer(state, valuation);
  for (; steps > 0; --steps) {
    const CodePosition pc = state.pc;
    const Event event = relation.machine().step(state);
    if (std::optional<Ending> ending = tracer.settle(pc)) return tracer.end(std::move(*ending));
    if (is<Halts>(event)) return tracer.end(Normal{});
    if (const auto* branch = std::get_if<Branches>(&event); branch != nullptr && tracer.decide(branch->taken, pc)) {
      state.pc = branch->target;
    } else if (const auto* leap = std::get_if<Leaps>(&event)) {
      state.pc = static_cast<CodePosition>(valuation(leap->target));
      tracer.decide(equal(leap->target, state.pc), pc);
    }
  }
  return tracer.end(Limit::fuel);
}

}  // namespace epl::symbolic
