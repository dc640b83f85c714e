#include "proofs/validation/invariant.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "proofs/validation/candidates.h"
#include "proofs/validation/view.h"

namespace epl::symbolic {
namespace {

constexpr std::size_t most_facts = 120;
/// For so many rounds, the way back to the head of a loop may suggest facts.
constexpr std::size_t rounds_with_new_facts = 2;
constexpr std::size_t most_combined = 6;

/// Of the bounds on one sum, only the closest.
void drop_weaker_bounds(std::vector<Term>& facts) {
  const auto bound_in = [](Term fact) { return fact->op == Operator::negation ? fact->operands[0] : fact; };
  std::map<std::pair<std::uint32_t, bool>, Wide> closest;
  for (const Term fact : facts) {
    const Term bound = bound_in(fact);
    if (bound->op != Operator::at_most) continue;
    Wide& limit = closest.try_emplace({bound->operands[0]->id, bound == fact}, bound->constant).first->second;
    limit = bound == fact ? std::min(limit, bound->constant) : std::max(limit, bound->constant);
  }
  std::erase_if(facts, [&](Term fact) {
    const Term bound = bound_in(fact);
    return bound->op == Operator::at_most && closest.at({bound->operands[0]->id, bound == fact}) != bound->constant;
  });
}

/// Equations are worth most, and new facts more than old ones.
void keep_the_best(std::vector<Term>& facts) {
  drop_weaker_bounds(facts);
  std::ranges::sort(facts, std::greater{}, [](Term fact) {
    return std::pair(fact->op == Operator::equals || parts_of(fact).size() <= 4, fact->id);
  });
  facts.resize(std::min(facts.size(), most_facts));
}

Term zero_of(Term equation) { return equation->operands[0] - equation->constant; }

}  // namespace

/// One update.
class Invariant::Round {
 public:
  Round(Invariant& owner, std::span<const Arrival> arrivals, const Context& context, std::vector<Goal>& proved)
      : owner_(owner), arrivals_(arrivals), context_(context), proved_(proved) {}

  Knowledge run(const Activation& activation, Live live) && {
    const bool is_loop = owner_.rounds_of_loop_ > 0;
    if (is_loop) found_.apart = owner_.known_.apart;
    for (const Arrival& arrival : arrivals_) add_apart(*arrival.pair);
    std::ranges::sort(found_.apart, {}, [](Span span) { return span.start->id; });

    // What is assumed at each cut anyway needs no fact.
    const Pair any = states_with({found_.apart, {}}, context_, activation, *arrivals_.front().pair, live);
    for (const Term given : conjuncts_of(any.source.facts)) seen_.insert(given->id);
    if (is_loop) suggest(owner_.known_.facts);
    for (const Arrival& each : arrivals_) {
      if (!each.comes_back)
        suggest(candidates_from(*each.pair, *each.earlier, found_.apart, context_, activation, live));
    }
    sift(arrivals_.size() > 1);
    for (const Arrival& each : arrivals_) {
      if (each.comes_back && owner_.rounds_of_loop_ <= rounds_with_new_facts)
        suggest(candidates_from(*each.pair, *each.earlier, found_.apart, context_, activation, live));
    }
    sift(false);
    return std::move(found_);
  }

 private:
  /// A candidate that does not hold, with the value that its sum has in one case, if it is an equation.
  struct Refuted {
    Term candidate;
    std::optional<std::int64_t> off_by{};
  };

  bool holds(const Goal& goal) {
    if (context_.decider.check(goal.negation()) != Satisfiable::no) return false;
    proved_.push_back(goal);
    return true;
  }

  void add_apart(const Pair& pair) {
    for (const Span span : pair.source.apart) {
      if (std::ranges::count(found_.apart, span) != 0) continue;
      const Term agree = represents(pair.machine.memory.read(span), pair.source.memory.read(span));
      const Goal goal{"the cell is up to date", pair.source.facts, {{agree, ""}}, Arithmetic::linear, pair.machine.pc};
      if ((span.start < 0).is(true) || !holds(goal)) found_.apart.push_back(span);
    }
  }

  void suggest(const std::vector<Term>& candidates) {
    for (const Term each : candidates) {
      if (each->op != Operator::truth && !owner_.rejected_.contains(each->id) && seen_.insert(each->id).second)
        open_.push_back(each);
    }
  }

  void sift(bool weakens) {
    while (!open_.empty()) {
      std::vector<Term> left = std::exchange(open_, {});
      for (const Arrival& arrival : arrivals_) {
        const std::vector<Refuted> refuted = keep_proved(left, *arrival.pair);
        if (weakens) weaken(refuted, arrival.comes_back);
        for (const Refuted& each : refuted) {
          if (owner_.rounds_of_loop_ > 0) owner_.rejected_.insert(each.candidate->id);
        }
      }
      found_.facts.insert(found_.facts.end(), left.begin(), left.end());
      weakens = false;
    }
  }

  // Of x = 0, there may remain x ≥ 0. And if a round takes x = 0 and y = 0 to x = 1 and y = 4, then perhaps y = 4 x.
  void weaken(const std::vector<Refuted>& refuted, bool in_loop) {
    std::vector<Refuted> moved;
    for (const Refuted& each : refuted) {
      if (each.candidate->op != Operator::equals) continue;
      suggest({zero_of(each.candidate) <= 0, 0 <= zero_of(each.candidate)});
      constexpr std::int64_t far = 1 << 16;
      if (in_loop && each.off_by && *each.off_by > -far && *each.off_by < far) moved.push_back(each);
    }
    moved.resize(std::min(moved.size(), most_combined));
    for (std::size_t i = 0; i < moved.size(); ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        const std::int64_t common = std::max<std::int64_t>(1, std::gcd(*moved[i].off_by, *moved[k].off_by));
        suggest({equal(zero_of(moved[i].candidate) * (*moved[k].off_by / common),
                       zero_of(moved[k].candidate) * (*moved[i].off_by / common))});
      }
    }
  }

  /// This is all that a proof relies on: each candidate that it leaves holds of the pair.
  std::vector<Refuted> keep_proved(std::vector<Term>& candidates, const Pair& pair) {
    Substitution instance = instances_in(pair, found_.apart, context_.relation);
    std::unordered_set<std::uint32_t> given;
    for (const Term each : conjuncts_of(pair.source.facts)) given.insert(each->id);
    std::vector<Refuted> refuted;
    const auto refute = [&](Term candidate, bool has_model) {
      Refuted& added = refuted.emplace_back(Refuted{candidate});
      const std::optional<Term> sum = candidate->op == Operator::equals ? instance(zero_of(candidate)) : std::nullopt;
      if (sum && (has_model || sum->number()))
        added.off_by = has_model ? context_.decider.value(*sum) : static_cast<std::int64_t>(*sum->number());
    };
    std::vector<Term> open;
    for (const Term candidate : std::exchange(candidates, {})) {
      const std::optional<Term> here = instance(candidate);
      if (!here || here->is(false)) {
        refute(candidate, false);
      } else {
        (here->is(true) || given.contains((*here)->id) ? candidates : open).push_back(candidate);
      }
    }
    while (!open.empty()) {
      Goal goal{"the facts of the next cut hold", pair.source.facts, {}, Arithmetic::linear, pair.machine.pc};
      for (const Term candidate : open) goal.claims.push_back({*instance(candidate), ""});
      const Satisfiable answer = context_.decider.solve_unless_refuted(goal.negation());
      if (answer == Satisfiable::no) {
        candidates.insert(candidates.end(), open.begin(), open.end());
        proved_.push_back(std::move(goal));
        break;
      }
      const std::size_t before = refuted.size();
      std::erase_if(open, [&](Term candidate) {
        const bool fails = answer == Satisfiable::unknown || context_.decider.value(*instance(candidate)) == 0;
        if (fails) refute(candidate, answer == Satisfiable::yes);
        return fails;
      });
      if (refuted.size() == before) break;
    }
    return refuted;
  }

  Invariant& owner_;
  std::span<const Arrival> arrivals_;
  const Context& context_;
  std::vector<Goal>& proved_;
  Knowledge found_;
  std::unordered_set<std::uint32_t> seen_;
  std::vector<Term> open_;
};

bool Invariant::update(std::span<const Arrival> arrivals, const Context& context, const Activation& activation,
                       Live live, std::vector<Goal>& proved) {
  const bool was_new = std::exchange(is_new_, false);
  if (context.is_plain()) return was_new;
  if (std::ranges::any_of(arrivals, &Arrival::comes_back)) ++rounds_of_loop_;
  Knowledge found = Round(*this, arrivals, context, proved).run(activation, live);
  const auto still_holds = [&](Term fact) { return std::ranges::count(found.facts, fact) != 0; };
  if (!was_new && rounds_of_loop_ > 0 && found.apart == known_.apart && std::ranges::all_of(known_.facts, still_holds))
    return false;
  keep_the_best(found.facts);
  return std::exchange(known_, found) != found || was_new;
}

}  // namespace epl::symbolic
