#include "proofs/addresses/register/claims.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "proofs/addresses/proof.h"
#include "proofs/machines/register.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::proofs::register_claim {
namespace {

/// A product of unknowns is an unknown function with instances of the facts below, which keeps the formulas linear.
class RegisterProof : public Proof {
 public:
  RegisterProof(std::span<const Step> code, Logic& logic) : Proof(logic), code_(code) {}

  void operator()(const Products& /*claim*/) {
    // Each fact says nothing of a negative m, and the first nothing unless y is more than x.
    const Term m = terms().natural("m");
    const Term x = terms().unknown("x");
    const Term y = x + terms().natural("more") + 1;
    require(grows(m, x, y), "do not grow with a factor");
    require(is_natural(m, x), "of natural numbers are not natural");
    require(is_no_less(m + 1, x), "are less than a factor");
  }

  // For any two lists of subscripts within the rectangle. What is needed of their offsets follows dimension by
  // dimension.
  void operator()(const Element& claim) {
    const Term base = terms().natural("base") * claim.width;
    start_.memory.know(word_at(0), base, word);
    std::array<std::vector<Term>, 2> subscripts;
    std::array offsets{number(0), number(0)};
    Term size = number(claim.width);
    Term differ = truth(false);
    const auto are_in_order = [&] {
      return 0 <= offsets[0] && offsets[0] + claim.width <= size && 0 <= offsets[1] &&
             offsets[1] + claim.width <= size &&
             choose(differ, offsets[0] + claim.width <= offsets[1] || offsets[1] + claim.width <= offsets[0],
                    equal(offsets[0], offsets[1]));
    };
    for (int i = 0; i < claim.rank; ++i) {
      const Term lower = terms().unknown(fmt::format("lower{}", i));
      const Term length = terms().unknown(fmt::format("length{}", i));
      const std::array distances{terms().unknown(fmt::format("x{}", i)), terms().unknown(fmt::format("y{}", i))};
      start_.memory.know(word_at(4 + 8 * i), lower, word);
      start_.memory.know(word_at(8 + 8 * i), size, word);
      const auto [x, y] = distances;
      Term known =
          are_in_order() && grows(size, x, y) && grows(size, y, x) && implies(equal(x, y), equal(x * size, y * size));
      Term bounds = claim.width <= size;
      for (std::size_t k = 0; k < distances.size(); ++k) {
        const Term distance = distances.at(k);
        const Term is_within = 0 <= distance && distance < length;
        assume(is_within && is_int(lower) && is_int(lower + distance));
        known = known && is_within && is_natural(size, distance) && grows(size, distance, length) &&
                is_no_less(size, distance);
        bounds =
            bounds && 0 <= distance * size && distance <= distance * size && distance * size + size <= length * size;
        subscripts.at(k).push_back(lower + distance);
        offsets.at(k) = offsets.at(k) + distance * size;
      }
      size = length * size;
      differ = differ || !equal(x, y);
      derive(known, are_in_order() && bounds);
      assume(bounds);
    }
    assume(are_in_order() && base + size <= ptr_ && ptr_ <= reg::spill_area);

    const Run first = run(subscripts[0]);
    const Run second = run(subscripts[1]);
    const auto holds = [&](Term obligation, const char* otherwise) {
      require(obligation, [this, otherwise, list = subscripts[0]] {
        std::vector<std::string> found;
        found.reserve(list.size());
        for (const Term each : list) found.push_back(shown(each));
        return fmt::format("{}, with the subscripts {}", otherwise, join(found, ", "));
      });
    };
    const symbolic::Span element{first.address, number(claim.width)};
    holds(equal(first.address, base + offsets[0]) && truth(first.state.memory.touched().empty()),
          "is not at arref's address");
    holds(first.state.guard, "has an address whose computation leaves 32 bits");
    holds(is_aligned(first.address, claim.width), "is not aligned");
    holds(base <= first.address && element.end() <= ptr_, "does not lie between its base and PTR");
    holds(implies(differ, element.is_apart_from({second.address, element.length})),
          "shares a byte with another element");
  }

  void operator()(const Make& claim) {
    std::vector<Term> bounds;
    for (int i = 0; i < 2 * claim.rank; ++i)
      assume(is_int(bounds.emplace_back(terms().unknown(fmt::format("bound{}", i)))));
    for (std::size_t i = 0; i < bounds.size(); i += 2) assume(bounds[i] <= bounds[i + 1]);
    assume(ptr_ <= reg::spill_area);
    const MachineState made = run(bounds).state;
    for (const symbolic::Stop& stop : made.stops) {
      if (is<symbolic::NoRoom>(stop.cause)) assume(!stop.when);
    }
    require(made.guard, "has a size whose computation leaves 32 bits, where that should be a limit");
    assume(made.guard);
    const auto stored = [&](int offset) { return made.memory.read(word_at(offset), word).whole; };
    Term size = number(claim.width);
    Term described = truth(std::ssize(made.memory.touched()) == 1 + 2 * claim.rank);
    for (int i = 0; i < claim.rank; ++i) {
      const Term lower = bounds[2 * static_cast<std::size_t>(i)];
      described = described && equal(stored(4 + 8 * i), lower) && equal(stored(8 + 8 * i), size);
      size = size * (bounds[2 * static_cast<std::size_t>(i) + 1] - lower + 1);
    }
    require(described, "does not get its lower bounds and multipliers");
    require(ptr_ <= stored(0) && stored(0) + size <= made.registers.back(),
            "does not lie between the old PTR and the new");
    require(is_aligned(stored(0), claim.width), "is not aligned");
  }

  void operator()(const Access& claim) {
    require(truth(claim.width == claim.width_used && claim.missed_by == 0),
            fmt::format("takes {} bytes, but is reached with {} at offset {}", claim.width, claim.width_used,
                        claim.missed_by));
  }

  void operator()(const Fixed& claim) {
    require_disjoint(number(claim.taken), number(claim.start));
    require(is_aligned(number(claim.start), claim.alignment) && truth(claim.room_short_by == 0),
            "is not aligned and below PTR");
  }

 private:
  static constexpr int word = reg::bytes(reg::Width::integer);
  /// The steps count from the descriptor, so it may lie anywhere.
  static constexpr reg::Int descriptor = 1 << 20;

  struct Run {
    MachineState state;
    Term address;
  };

  static Term grows(Term m, Term less, Term more) { return implies(0 <= m && less < more, less * m + m <= more * m); }
  static Term is_natural(Term m, Term x) { return implies(0 <= m && 0 <= x, 0 <= x * m); }
  static Term is_no_less(Term m, Term x) { return implies(1 <= m && 0 <= x, x <= x * m); }
  static Term is_int(Term value) {
    return within(value, std::numeric_limits<reg::Int>::min(), std::numeric_limits<reg::Int>::max());
  }
  Term is_aligned(Term address, int width) { return equal(remainder(address, number(width)), 0); }
  Term word_at(int offset) { return number(descriptor + offset); }
  Term junk() { return terms().unknown(fmt::format("junk{}", junk_++)); }

  Run run(const std::vector<Term>& values) {
    Run run{start_, number(0)};
    std::vector<Term>& registers = run.state.registers;
    for (const Step& step : code_) {
      while (std::ssize(registers) <= std::max(step.first, step.second)) registers.push_back(junk());
    }
    registers.push_back(ptr_);
    std::size_t next = 0;
    for (const Step& step : code_) {
      Term& first = registers[static_cast<std::size_t>(step.first)];
      if (step.kind == Step::Kind::plain && !reg::is_branch(static_cast<reg::Op>(step.op))) {
        symbolic::RegisterMachine::execute(instruction_for(step), run.state);
      } else if (step.kind == Step::Kind::use) {
        run.address = first + registers[static_cast<std::size_t>(step.second)] + step.number;
      } else if (step.kind == Step::Kind::clobber) {
        first = junk();
      } else if (step.kind == Step::Kind::value && next < values.size()) {
        first = values[next++];
      } else {
        give_up();
      }
    }
    return run;
  }

  static reg::Instruction instruction_for(const Step& step) {
    reg::Instruction made{static_cast<reg::Op>(step.op), static_cast<reg::Regno>(step.first)};
    if (step.source == Step::Source::in_register) made.second = static_cast<reg::Regno>(step.second);
    if (step.source == Step::Source::immediate) made.second = reg::Int{step.number};
    if (step.source == Step::Source::in_store) made.second = reg::StoreRef{descriptor + step.number};
    return made;
  }

  std::span<const Step> code_;
  const Term ptr_ = terms().natural("ptr");
  MachineState start_ = any_state();
  int junk_ = 0;
};

}  // namespace

Outcome prove(const Claim& claim, std::span<const Step> code, Prover& prover) {
  Key key("register");
  key.add(claim);
  for (const Step& step : code) key.add(step);
  return recall_or_prove(key, prover, [&](Logic& logic) {
    RegisterProof proof(code, logic);
    std::visit(proof, claim);
    return std::move(proof).outcome();
  });
}

}  // namespace epl::proofs::register_claim
