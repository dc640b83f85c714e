#include "proofs/addresses/display/claims.h"

#include <fmt/core.h>

#include <algorithm>

#include "proofs/addresses/display/fragment.h"
#include "proofs/addresses/proof.h"

namespace epl::proofs::display_claim {
namespace {

using End = Fragment::End;
using Way = Fragment::Way;
using symbolic::DisplayMachine;

/// The obligations of one claim. Each `operator()` states them for one kind.
class DisplayProof : public Proof {
 public:
  DisplayProof(std::span<const Step> code, Logic& logic) : Proof(logic), code_(code) {
    start_.registers = {bottom_, number(0)};
    for (std::size_t level = 0; level < display::display_size; ++level)
      start_.registers.push_back(terms().unknown(fmt::format("display{}", level)));
    assume(is_int(value_) && bottom_ <= display::stack_limit);
  }

  void operator()(const Variable& claim) {
    const Term address = frame(claim.level) + claim.offset;
    assume(in_stack(address, 1));
    require(on_its_way(run({}), [&](const Way& way) { return yields(way, address); }),
            "is not at its offset from the display register of its level");
  }

  void operator()(const Subscript& claim) {
    const Address extent = (claim.upper - claim.lower + 1) * claim.element_extent;
    assume(in_stack(object_, extent));
    name_index(value_);
    const std::vector<Way> ways = run({object_});
    const Term is_outside = value_ < claim.lower || claim.upper < value_;
    Term overflows = truth(false);
    for (const Way& way : ways) overflows = overflows || way.state.stops_with(ErrorKind::overflow);
    require(is_outside || !overflows, "has an address whose computation overflows");
    const auto ends = [&](End end) { return on_its_way(ways, [&](const Way& way) { return truth(way.end == end); }); };
    require_same_error(is_outside, ends(End::bounds_error), ends(End::falls_through), "bounds");
    require_layout(object_, number(claim.lower), number(claim.upper), number(claim.element_extent), number(extent),
                   [&](Term index) {
                     const std::vector<Way> taken = run({object_}, index);
                     std::optional<Term> found;
                     for (const Way& way : taken) {
                       const Term left = way.state.memory.read(bottom_).whole;
                       if (way.end == End::falls_through) found = found ? choose(way.state.guard, left, *found) : left;
                     }
                     return Located{found.value_or(object_), on_its_way(taken, [&](const Way& way) {
                                      return yields(way, found.value_or(object_));
                                    })};
                   });
  }

  // A word that is undefined belongs to a variable that is, and then nothing is owed.
  void operator()(const Load& /*claim*/) {
    assume(in_stack(object_, 1) && is_int(initial(object_)));
    require(on_its_way(run({object_}), [&](const Way& way) { return yields(way, initial(object_)); }),
            "is not read from its address");
  }

  void operator()(const Store& /*claim*/) {
    assume(in_stack(object_, 1));
    require(on_its_way(run({object_, value_}), [&](const Way& way) { return writes_value(way, object_); }),
            "does not get the value written to its address");
  }

  void operator()(const Result& claim) {
    const Term address = frame(claim.level) - (claim.parameters + 2);
    assume(in_stack(address, 1));
    require(on_its_way(run({}), [&](const Way& way) { return writes_value(way, address); }),
            "does not write its result to the frame's word for it");
  }

  void operator()(const Prologue& claim) {
    const Term old = frame(claim.level);
    assume(may_be_displayed(old) && bottom_ + claim.reserved < display::stack_limit);
    const std::vector<Way> ways = run({});
    const auto makes_frame = [&](const Way& way) {
      const symbolic::Memory& memory = way.state.memory;
      return ends_at(way, End::falls_through, 1 + claim.reserved) && sets_register(way, claim.level, bottom_) &&
             keeps(way, start_.memory) && equal(memory.read(bottom_).whole, old) &&
             implies(within(any_ - bottom_, 1, claim.reserved), equal(memory.read(any_).whole, 0));
    };
    require(on_its_way(ways, makes_frame), "does not get a cleared frame, with the saved register at offset 0");
    require(on_its_way(ways, [&](const Way& way) { return claim.needed < height(way); }),
            fmt::format("reserves fewer words than the {} that its variables take", claim.needed));
  }

  void operator()(const Epilogue& claim) {
    const bool is_main = claim.level == 0;
    const Term own = bottom_ + (is_main ? 0 : 1 + claim.parameters);
    const Term saved = initial(own);
    assume(may_be_displayed(saved) && own + claim.reserved < display::stack_limit);
    frame(claim.level) = own;
    start_.registers[DisplayMachine::msp] = own + (1 + claim.reserved);
    const auto goes_back = [&](const Way& way) {
      // Nothing looks at the display after the main program.
      if (is_main || way.end != End::jumps)
        return truth(is_main) && ends_at(way, End::halts, 0) && keeps(way, start_.memory);
      return ends_at(way, End::jumps, 0) && sets_register(way, claim.level, saved) && keeps(way, start_.memory) &&
             equal(way.target, initial(bottom_));
    };
    require(on_its_way(run({}), goes_back), "does not pop its frame, restore the display and go back");
  }

  void operator()(const Disjoint& claim) { require_disjoint(number(claim.taken), number(claim.start)); }

 private:
  static Term is_int(Term word) { return within(word, -display::largest_int, display::largest_int); }
  /// Below the operands.
  [[nodiscard]] Term in_stack(Term start, Address words) const {
    return code_.length() <= start && start + words <= bottom_;
  }
  [[nodiscard]] Term may_be_displayed(Term word) const {
    return equal(word, DisplayMachine::unset) || within(word, code_.length(), display::stack_limit);
  }
  Term& frame(Address level) {
    return start_.registers.at(DisplayMachine::first_display + static_cast<std::size_t>(level));
  }
  [[nodiscard]] Term initial(Term address) const { return start_.memory.read(address).whole; }

  std::vector<Way> run(const std::vector<Term>& stack, std::optional<Term> value = std::nullopt) {
    MachineState state = start_;
    Term& msp = state.registers[DisplayMachine::msp];
    for (const Term each : stack) state.memory.write(std::exchange(msp, msp + 1), symbolic::Cell::of_int(each));
    std::optional<std::vector<Way>> ways = code_.run(std::move(state), value.value_or(value_));
    if (!ways) give_up();
    return std::move(ways).value_or(std::vector<Way>{});
  }

  /// The code comes to the end of one of its ways, and that holds there.
  Term on_its_way(const std::vector<Way>& ways, const std::function<Term(const Way&)>& holds) {
    Term any = truth(false);
    for (const Way& way : ways) any = any || (way.state.guard && holds(way));
    return any;
  }

  [[nodiscard]] Term height(const Way& way) const { return way.state.registers[DisplayMachine::msp] - bottom_; }
  Term ends_at(const Way& way, End end, Address words) {
    return truth(way.end == end && way.state.effects.empty()) && equal(height(way), words);
  }

  /// Below the operands, the memory is as expected.
  Term keeps(const Way& way, const symbolic::Memory& expected) {
    const auto is_operand = [&](const symbolic::Memory::Write& write) {
      return (bottom_ <= write.span.start).is(true);
    };
    if (expected.touched().empty() && std::ranges::all_of(way.state.memory.touched(), is_operand)) return truth(true);
    return implies(any_ < bottom_, equal(way.state.memory.read(any_).whole, expected.read(any_).whole));
  }

  /// It leaves the others as they were, and all of them if there is no level.
  Term sets_register(const Way& way, std::optional<Address> level, Term address) {
    Term all = truth(true);
    for (Address each = 0; each < static_cast<Address>(display::display_size); ++each)
      all = all && equal(way.state.registers[DisplayMachine::first_display + static_cast<std::size_t>(each)],
                         each == level ? address : frame(each));
    return all;
  }

  Term yields(const Way& way, Term expected) {
    return ends_at(way, End::falls_through, 1) && sets_register(way, std::nullopt, bottom_) &&
           keeps(way, start_.memory) && equal(way.state.memory.read(bottom_).whole, expected);
  }

  Term writes_value(const Way& way, Term address) {
    symbolic::Memory expected = start_.memory;
    expected.write(address, symbolic::Cell::of_int(value_));
    return ends_at(way, End::falls_through, 0) && sets_register(way, std::nullopt, bottom_) && keeps(way, expected);
  }

  Fragment code_;
  /// Where the code's own operands start.
  const Term bottom_ = terms().natural("bottom") + code_.length();
  const Term object_ = terms().unknown("object");
  const Term value_ = terms().unknown("value");
  const Term any_ = terms().unknown("somewhere");
  MachineState start_ = any_state();
};

}  // namespace

Outcome prove(const Claim& claim, std::span<const Step> code, Prover& prover) {
  Key key("display");
  key.add(claim);
  for (const Step& step : code) key.add(step);
  return recall_or_prove(key, prover, [&](Logic& logic) {
    DisplayProof proof(code, logic);
    std::visit(proof, claim);
    return std::move(proof).outcome();
  });
}

}  // namespace epl::proofs::display_claim
