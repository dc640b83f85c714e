// Mistakes of the optimising translator.
#include "compiler/am/mutants/catalogue.h"
#include "compiler/am/optimiser/optimiser.h"

namespace epl::am {
namespace {

template <class Faulty, class Part>
using Or = std::conditional_t<std::is_base_of_v<Part, Faulty>, Faulty, Part>;

template <class Faulty>
Mutant optimiser_with(std::string_view name, std::string_view description) {
  return {{name, MutantInfo::Kind::optimisation, description},
          optimise<Or<Faulty, Ranges>, Or<Faulty, DeadStores>, Or<Faulty, Calls>, Or<Faulty, Optimiser>>};
}

struct FactSurvivesCall : Ranges {
  using Ranges::Ranges;
  VariableSet changed_by(const ast::Call& call) override {
    VariableSet passed;
    for (const ast::Place* argument : survey_.var_arguments(call)) passed.insert(survey_.root(*argument));
    return passed;
  }
};

struct FactSurvivesAlias : Ranges {
  using Ranges::Ranges;
  void add_with_aliases(const VariableEntry& variable, VariableSet& to) override { to.insert(&variable); }
};

struct FactSurvivesJoin : Ranges {
  using Ranges::Ranges;
  Facts joined(const Facts& one, const Facts& other) override { return one ? one : other; }
};

struct CounterKeepsBothBounds : Ranges {
  using Ranges::Ranges;
  Range at_head(Range on_entry, Drift drift) override {
    return drift.may_rise != drift.may_fall ? on_entry : Ranges::at_head(on_entry, drift);
  }
};

struct CheckDroppedOneBeyond : Ranges {
  using Ranges::Ranges;
  bool fits(Range index, const ArrayEntry& array) override {
    return Ranges::fits({index.least, index.most - 1}, array);
  }
};

struct MovesWhatMayFail : Ranges {
  using Ranges::Ranges;
  bool may_move(const Value& /*value*/) override { return true; }
};

struct MovesWhatCounts : Ranges {
  using Ranges::Ranges;
  bool is_invariant(const VariableEntry& variable, const Drifts& drifts) override {
    const auto found = drifts.find(&variable);
    return found == drifts.end() || found->second.may_rise != found->second.may_fall;
  }
};

struct DeadDespiteCallee : DeadStores {
  using DeadStores::DeadStores;
  void add_reads_of(const ast::Call& /*call*/) override {}
};

struct DeadDespiteNextRound : DeadStores {
  using DeadStores::DeadStores;
  void add_reads_of_next_round(const ast::Command& /*loop*/) override {}
};

struct DeadStoreDropsItsValue : Optimiser {
  using Optimiser::Optimiser;
  bool must_evaluate(const ast::Expr& /*value*/) override { return false; }
};

struct InlinedNotCleared : Optimiser {
  using Optimiser::Optimiser;
  void clear_inlined(Address /*first*/, Address /*cells*/) override {}
};

struct TailCallInAnyBranch : Calls {
  using Calls::Calls;
  bool is_last(const ast::Commands& list, std::size_t place, bool /*list_is_last*/) override {
    return Calls::is_last(list, place, true);
  }
};

}  // namespace

std::vector<Mutant> optimisation_mutants() {
  return {
      optimiser_with<FactSurvivesCall>("fact-survives-call",
                                       "what is known of a variable outlasts a callee that writes it"),
      optimiser_with<FactSurvivesAlias>(
          "fact-survives-alias", "what is known of a variable outlasts a write to a var parameter that refers to it"),
      optimiser_with<FactSurvivesJoin>("fact-survives-join",
                                       "what is known after the then part is taken to hold after the whole if"),
      optimiser_with<CounterKeepsBothBounds>("counter-keeps-both-bounds",
                                             "a loop's counter is taken to stay in the range that it starts in"),
      optimiser_with<CheckDroppedOneBeyond>("check-dropped-one-beyond",
                                            "a bounds check is dropped though the index may be one too large"),
      optimiser_with<MovesWhatMayFail>("moves-what-may-fail",
                                       "an invariant that may fail is computed before a loop that might not have"),
      optimiser_with<MovesWhatCounts>("moves-what-counts",
                                      "an expression with the loop's counter is taken for an invariant"),
      optimiser_with<DeadDespiteCallee>("dead-despite-callee", "a store is dropped though a callee reads the variable"),
      optimiser_with<DeadDespiteNextRound>("dead-despite-next-round",
                                           "a store is dropped though the loop's next round reads the variable"),
      optimiser_with<DeadStoreDropsItsValue>("dead-store-drops-its-value",
                                             "a dead store loses the errors and calls of its value"),
      optimiser_with<InlinedNotCleared>("inlined-not-cleared", "an inlined routine's variables do not start at zero"),
      optimiser_with<TailCallInAnyBranch>("tail-call-in-any-branch",
                                          "a call at the end of any list of commands is taken for a tail call"),
  };
}

}  // namespace epl::am
