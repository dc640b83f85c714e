// Terms are rewritten as they are built, and the proofs trust that.
#include <gtest/gtest.h>

#include <random>

#include "proofs/logic/decider.h"
#include "proofs/logic/real.h"
#include "proofs/logic/valuation.h"
#include "proofs/symbolic/memory.h"

namespace epl::symbolic {
namespace {

/// Random terms, each with the value that plain arithmetic gives it.
class RandomTerms {
 public:
  struct Made {
    Term term;
    Wide value;
  };

  explicit RandomTerms(unsigned seed) : random_(seed) {
    for (const char* name : {"x", "y", "n"}) {
      const bool is_natural = *name == 'n';
      values_[name] = is_natural ? below(4) : below(9) - 4;
      unknowns_.push_back({is_natural ? terms.natural(name) : terms.unknown(name), values_[name]});
    }
  }

  Wide below(unsigned count) { return random_() % count; }

  Made integer(int depth) {
    if (const Wide small = below(7) - 3; depth == 0)
      return below(3) == 0 ? Made{terms.number(small), small} : unknowns_[random_() % 3];
    const Made x = integer(depth - 1);
    const Made y = integer(static_cast<int>(below(static_cast<unsigned>(depth))));
    const Wide kind = below(7);
    if (kind == 0) return {x.term - y.term, x.value - y.value};
    if (kind == 1) return {x.term * y.term, x.value * y.value};
    if (kind == 2 && y.value != 0) return {quotient(x.term, y.term), x.value / y.value};
    if (kind == 3 && y.value != 0) return {remainder(x.term, y.term), x.value % y.value};
    if (kind < 5) return {x.term + y.term, x.value + y.value};
    const Made test = truth(depth - 1);
    return kind == 5 ? Made{bit(test.term), test.value}
                     : Made{choose(test.term, x.term, y.term), test.value != 0 ? x.value : y.value};
  }

  Made truth(int depth) {
    const Wide kind = below(depth == 0 ? 3 : 6);
    const Made x = kind < 3 ? integer(depth) : truth(depth - 1);
    const Made y = kind < 3 ? integer(0) : truth(depth - 1);
    if (kind == 0) return {x.term < y.term, x.value < y.value};
    if (kind == 1) return {x.term <= y.term, x.value <= y.value};
    if (kind == 3) return {x.term && y.term, x.value & y.value};
    if (kind == 4) return {x.term || y.term, x.value | y.value};
    return {equal(x.term, y.term), x.value == y.value};
  }

  Valuation valuation() const {
    return Valuation([this](const std::string& name, Wide /*argument*/) { return values_.at(name); });
  }
  Term has_the_values() {
    Term all = terms.truth(true);
    for (const Made& each : unknowns_) all = all && equal(each.term, each.value);
    return all;
  }

  Terms terms;

 private:
  std::minstd_rand random_;
  std::map<std::string, Wide> values_;
  std::vector<Made> unknowns_;
};

TEST(Terms, KeepTheirValuesWhenRewritten) {
  for (unsigned seed = 1; seed <= 3000; ++seed) {
    RandomTerms random(seed * 7919);
    const RandomTerms::Made made = random.integer(4);
    ASSERT_EQ(to_text(random.valuation()(made.term)), to_text(made.value)) << seed;
  }
}

TEST(Terms, MeanTheSameToTheSolver) {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    RandomTerms random(seed * 7919);
    Decider decider(1'000'000, 1'000'000);
    for (int i = 0; i < 40; ++i) {
      const RandomTerms::Made made = random.integer(3);
      const Term is_right = equal(made.term, made.value);
      ASSERT_EQ(decider.check(random.has_the_values() && !is_right, Arithmetic::exact), Satisfiable::no) << seed;
      ASSERT_EQ(decider.check(random.has_the_values() && is_right), Satisfiable::yes) << seed;
    }
  }
}

TEST(Terms, StayExactBeyondSixtyFourBits) {
  Terms terms;
  const Wide large = Wide{1} << 62U;
  const Term x = terms.unknown("x");
  const Term huge = x * large * large * large * large;
  EXPECT_EQ(Decider(1'000'000, 0).check(equal(huge, 0) && !equal(x, 0)), Satisfiable::no);
}

TEST(Reals, AreOrderedAsTheirKeys) {
  const std::array reals{-1e308, -1.5, -5e-324, 0.0, 5e-324, 0.1, 1.0, 1e308};
  for (std::size_t i = 0; i < reals.size(); ++i) {
    EXPECT_EQ(real_with_key(key_of(reals.at(i))), reals.at(i));
    EXPECT_TRUE(key_of(-reals.at(i)) == -key_of(reals.at(i)));
    EXPECT_TRUE(i == 0 || key_of(reals.at(i - 1)) < key_of(reals.at(i)));
  }
}

TEST(Memory, GivesWhatWasLastWrittenOnTheWayThatIsTaken) {
  for (unsigned seed = 1; seed <= 1000; ++seed) {
    RandomTerms random(seed * 7919);
    std::map<Wide, Wide> expected;
    Memory memory(random.terms, 0, {});
    memory.fill({random.terms.number(-100), random.terms.number(200)}, Cell::of_int(random.terms.number(0)));
    const auto change = [&](Memory& changed, bool counts) {
      for (int i = 0; i < 3; ++i) {
        const RandomTerms::Made address = random.integer(1);
        const RandomTerms::Made value = random.integer(0);
        changed.write(address.term, Cell::of_int(value.term));
        if (counts) expected[address.value] = value.value;
      }
    };
    change(memory, true);
    const RandomTerms::Made test = random.truth(1);
    Memory other = memory;
    change(memory, test.value != 0);
    change(other, test.value == 0);
    const RandomTerms::Made address = random.integer(1);
    ASSERT_TRUE(random.valuation()(Memory::join(test.term, memory, other)->read(address.term).whole) ==
                expected[address.value])
        << seed;
  }
}

}  // namespace
}  // namespace epl::symbolic
