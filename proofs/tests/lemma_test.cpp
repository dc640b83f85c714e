// A lemma may settle only what a proof of the claim itself would.
#include <gtest/gtest.h>

#include <limits>
#include <set>

#include "proofs/addresses/am/usual_code.h"
#include "support/match.h"

namespace epl::proofs::claim {
namespace {

using Listing = std::vector<am::Instruction>;

std::vector<Claim> samples() {
  return {AddressOf{{no_frame, 3}},
          AddressOf{{2, 3}},
          ContentsOf{{1, 2}},
          WriteTo{{0, 1}},
          Clear{{no_frame, 0}, 4},
          Clear{{0, 2}, 4},
          Constant{4},
          Load{},
          Store{},
          Index{-2, 5, 3, 24},
          OpenIndex{{1, 2}, 3},
          Select{2, 3, 2, 5, 0, -1},
          Select{2, 3, 2, 5, 1, 1},
          Follow{},
          SetTag{2, 3},
          Allocate{3},
          Call{2, 3},
          Receive{2, 1, 2},
          Reserve{5},
          Disjoint{3, 3}};
}

Listing usual_code_of(const Claim& claim) {
  Listing code;
  const auto add = [&](am::Op op, Number first = {}, Number second = {}, Number third = {}) {
    code.push_back(op == am::Op::lit ? am::Instruction{op, {}, first.value()}
                                     : am::Instruction{op, {first.value(), second.value(), third.value()}});
  };
  std::visit(UsualCode<decltype(add)>{add}, claim);
  return code;
}

/// The claim with one of its open numbers changed.
std::vector<Claim> neighbours_of(const Claim& claim) {
  using Limits = std::numeric_limits<std::int64_t>;
  std::vector<Claim> all;
  match(claim, [&](auto kind) {
    if constexpr (requires { kind.numbers(); }) {
      const auto vary = [&](Number& number) {
        const std::int64_t own = number.value();
        for (const std::int64_t other : {own - 1, own + 1, -own - 1, Limits::min(), Limits::max()}) {
          number = other;
          all.emplace_back(kind);
        }
        number = own;
      };
      std::apply([&](auto&... numbers) { (vary(numbers), ...); }, kind.numbers());
    }
  });
  return all;
}

bool is_proved(const Outcome& outcome) { return outcome.proved > 0 && outcome.unknown == 0 && !outcome.refuted; }

TEST(Lemma, IsProvedForEachKindOfClaimAndCountsAsTheDirectProofDoes) {
  Prover prover;
  std::set<std::size_t> kinds;
  for (const Claim& claim : samples()) {
    const Listing code = usual_code_of(claim);
    EXPECT_EQ(recall(claim, code, prover), 0) << claim.index();
    EXPECT_TRUE(is_proved(prove(claim, code, prover))) << claim.index();
    EXPECT_EQ(recall(claim, code, prover), prove_directly(claim, code, prover).proved) << claim.index();
    kinds.insert(claim.index());
  }
  EXPECT_EQ(kinds.size(), std::variant_size_v<Claim>);
}

TEST(Lemma, SettlesOtherNumbersOnlyIfTheDirectProofDoes) {
  Prover prover;
  int settled = 0;
  int refuted = 0;
  for (const Claim& sample : samples()) {
    prove(sample, usual_code_of(sample), prover);
    for (const Claim& claim : neighbours_of(sample)) {
      for (const Listing& code : {usual_code_of(claim), usual_code_of(sample)}) {
        const Outcome direct = prove_directly(claim, code, prover);
        const unsigned known = recall(claim, code, prover);
        EXPECT_TRUE(known == 0 || (is_proved(direct) && known == direct.proved)) << claim.index();
        settled += known > 0 ? 1 : 0;
        refuted += direct.refuted ? 1 : 0;
      }
    }
  }
  EXPECT_GT(settled, 50);
  EXPECT_GT(refuted, 50);
}

TEST(Lemma, SettlesNoOtherCode) {
  Prover prover;
  for (const Claim& claim : samples()) {
    const Listing usual = usual_code_of(claim);
    prove(claim, usual, prover);
    const auto expect_unsettled = [&](auto damage) {
      Listing code = usual;
      damage(code);
      EXPECT_EQ(recall(claim, code, prover), 0) << claim.index();
    };
    expect_unsettled([](Listing& code) { code.push_back({am::Op::load}); });
    for (std::size_t at = 0; at < usual.size(); ++at) {
      expect_unsettled([&](Listing& code) { code.resize(at); });
      expect_unsettled([&](Listing& code) { code[at].op = am::Op::dup; });
      if (usual[at].op == am::Op::lit) {
        expect_unsettled([&](Listing& code) { code[at].literal = am::int_of(code[at].literal) + 1; });
        expect_unsettled([&](Listing& code) { code[at].literal = am::real_of(code[at].literal); });
        continue;
      }
      for (std::size_t operand = 0; operand < usual[at].operands.size(); ++operand)
        expect_unsettled([&](Listing& code) { ++code[at].operands.at(operand); });
    }
  }
}

TEST(Lemma, ThatIsFalseIsRefutedAndSettlesNothing) {
  Prover prover;
  const Receive wrong_cell{2, 1, 1};
  const Listing code = usual_code_of(wrong_cell);
  EXPECT_TRUE(prove(wrong_cell, code, prover).refuted);
  EXPECT_EQ(recall(wrong_cell, code, prover), 0);
}

TEST(Lemma, ThatIsNotDecidedSettlesNothing) {
  Prover starved(1);
  const Index row{-2, 5, 3, 24};
  EXPECT_GT(prove(row, usual_code_of(row), starved).unknown, 0);
  EXPECT_EQ(recall(row, usual_code_of(row), starved), 0);
}

TEST(ProofCache, RecallsJustTheKeysThatItWasGiven) {
  ProofCache cache;
  const auto key = [](unsigned number, std::size_t length) { return std::vector<std::uint64_t>(length, number); };
  const auto recalled = [&](const std::vector<std::uint64_t>& words) { return cache.recall(std::span(words)); };
  for (unsigned number = 0; number < 3000; ++number) cache.remember(key(number, 2), number + 1);
  for (unsigned number = 0; number < 3000; ++number) {
    ASSERT_EQ(recalled(key(number, 2)), number + 1);
    ASSERT_EQ(recalled(key(number, 1)) + recalled(key(number, 3)) + recalled({number, number + 1}), 0);
  }
}

TEST(ProofCache, ForgetsRatherThanGrowsForEver) {
  ProofCache cache;
  const std::vector<std::uint64_t> first{1};
  cache.remember(first, 1);
  for (std::uint64_t number = 0; number < 10; ++number) cache.remember(std::vector(500'000, number), 1);
  EXPECT_EQ(cache.recall(std::span(first)), 0);
}

}  // namespace
}  // namespace epl::proofs::claim
