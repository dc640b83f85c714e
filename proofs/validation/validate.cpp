// Which proofs are tried, and in which order: first a plain one, which is fast, in the standard layout and in the one
// that the code seems to have. Then, for foreign code, one with facts at the cuts.
#include <fmt/core.h>

#include <algorithm>

#include "proofs/validation/simulation.h"
#include "proofs/validation/whereabouts.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

/// Of the limit, what a question in exact arithmetic gets.
constexpr unsigned exact_share = 100;

class Validation {
 public:
  Validation(const Task& task, const Method& method)
      : task_(task),
        method_(method),
        subject_(task.program, task.analysis, task.booleans, task.ints,
                 task.code.stops() != nullptr ? Boundaries::as_steps : Boundaries::left_out),
        decider_(method.resource_limit, method.resource_limit / exact_share + 1) {}

  Simulated run() && {
    const Layout standard = task_.code.standard_layout(subject_);
    if (!proves(standard, nullptr) && task_.code.stops() == nullptr) try_harder(standard);
    for (const Proved& each : best_.proved) record(each.at, each.step, each.goal, Satisfiable::no);
    Simulated result{std::nullopt, best_.pieces, best_.proved.size()};
    if (best_.failure) result.gap = gap_for(*best_.failure);
    result.solver_calls = decider_.solver_calls();
    result.layout = whereabouts(subject_, *best_.relation);
    return result;
  }

 private:
  struct Try {
    std::unique_ptr<Relation> relation;
    Failure failure;
    std::vector<Proved> proved;
    std::uint64_t pieces = 0;
    std::size_t progress = 0;
  };

  void try_harder(const Layout& standard) {
    if (decider_.undecided(Arithmetic::linear) > 0) return;
    constexpr int nearly_standard = 15;
    std::vector<Layout> layouts{standard};
    const std::optional<GuessedLayout> guess = task_.code.inferred_layout(subject_, terms_, decider_);
    if (guess && !task_.code.flaw_in(guess->layout, subject_)) {
      against_standard_ = guess->percent_against_standard;
      const Layout roomy = with_room_of(guess->layout, standard);
      if ((against_standard_ > 0 || roomy != standard) && proves(guess->layout, nullptr)) return;
      layouts = {guess->layout};
      if (against_standard_ > 0 && !task_.code.flaw_in(roomy, subject_))
        layouts.insert(against_standard_ <= nearly_standard ? layouts.begin() : layouts.end(), roomy);
    }
    const Liveness liveness(subject_);
    decider_.use_known_operands();
    for (const Layout& layout : layouts) {
      if (proves(layout, &liveness)) return;
    }
  }

  /// The layout, with the cells for temporaries that the code seems to have.
  [[nodiscard]] Layout with_room_of(const Layout& guess, Layout layout) const {
    layout.set_statics(std::max(layout.statics(), guess.statics()));
    for (const syntax::RoutineInfo& each : subject_.analysis.routines)
      layout.set_frame(each, std::max(layout.frame(each), guess.frame(each)));
    return layout;
  }

  bool proves(const Layout& layout, const Liveness* liveness) try {
    std::unique_ptr<Relation> relation = task_.code.relate(subject_, layout, terms_, Sizes::any);
    const Context context{task_, subject_, *relation, decider_, liveness};
    Simulation simulation(context, terms_);
    const Failure failure = simulation.run();
    // A proof with facts can go on behind a fault, which the plain one names better.
    const bool goes_further =
        best_.relation && simulation.progress() > best_.progress &&
        (liveness == nullptr || !simulation.had_trouble_at(best_.failure->step) || against_standard_ > 0);
    if (!failure || !best_.relation || goes_further)
      best_ = {std::move(relation), failure, simulation.proved(), simulation.pieces(), simulation.progress()};
    return !failure;
  } catch (const TooLarge&) {
    // Only a variable without a cell can be, and in the first try there is none.
    return false;
  }

  void record(Position at, std::string_view step, const Goal& goal, Satisfiable status) {
    if (!method_.record) return;
    method_.record({at, fmt::format("{}: at {} in the code, {}", step, goal.pc, goal.says),
                    decider_.smt_lib(goal.negation(), goal.arithmetic, status)});
  }

  Gap gap_for(const Failed& failed) {
    if (const auto* gap = std::get_if<Gap>(&failed.cause)) return *gap;
    const Goal& goal = std::get<Goal>(failed.cause);
    const Satisfiable answer = decider_.solve(goal.negation(), goal.arithmetic);
    record(failed.step.at, describe(failed.step), goal, answer);
    Gap gap{failed.step.at, "the solver has reached its limit", answer != Satisfiable::yes};
    if (answer == Satisfiable::yes) {
      const auto broken =
          std::ranges::find_if(goal.claims, [&](const Claim& each) { return decider_.value(each.formula) == 0; });
      if (broken != goal.claims.end()) gap.reason = broken->otherwise;
      for (const Term part : parts_of(goal.negation())) {
        const bool is_read = part->op == Operator::unknown && !part->operands.empty();
        if (const auto value = is_read ? decider_.value(part) : std::nullopt) gap.suspects.push_back(*value);
      }
    }
    const std::string code =
        goal.pc > failed.from ? fmt::format("from {} to {}", failed.from, goal.pc) : fmt::format("at {}", failed.from);
    gap.reason =
        fmt::format("the code {} is not shown to do what {} does: {}", code, describe(failed.step), gap.reason);
    return gap;
  }

  const Task& task_;
  const Method& method_;
  Terms terms_;
  Subject subject_;
  Decider decider_;
  int against_standard_ = 0;
  Try best_;  ///< the one that has come furthest
};

}  // namespace

Simulated simulate(const Task& task, const Method& method) {
  if (std::string feature = task.code.uncovered(task.program, task.analysis); !feature.empty()) {
    return {Gap{task.program.block.commands.front().at, std::move(feature), true}};
  }
  return Validation(task, method).run();
}

}  // namespace epl::symbolic
