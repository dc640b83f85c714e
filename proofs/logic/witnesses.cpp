#include "proofs/logic/witnesses.h"

#include <algorithm>
#include <array>

namespace epl::symbolic {
namespace {

/// Gives each unknown one of `count` values from `least` on, and the same one on every toolchain.
Valuation::Unknowns scattered(std::uint64_t seed, int least, unsigned count) {
  return [=](const std::string& name, Wide argument) {
    std::uint64_t hash = seed;
    const auto mix = [&](std::uint64_t part) { hash = (hash ^ part ^ (hash >> 32U)) * 0x9E3779B97F4A7C15U; };
    for (const char letter : name) mix(static_cast<unsigned char>(letter));
    mix(static_cast<std::uint64_t>(argument));
    mix(0);
    return Wide{least} + (hash >> 32U) % count;
  };
}

}  // namespace

// 0 and 1 are values of every type, so they are the most likely to meet the hypotheses.
Witnesses::Witnesses() {
  constexpr std::array<std::pair<int, unsigned>, 4> ranges{{{0, 2}, {0, 3}, {0, 4}, {-2, 6}}};
  constexpr std::uint64_t rounds = 4;
  small_.emplace_back(scattered(0, 0, 1));
  for (std::uint64_t round = 0; round < rounds; ++round) {
    for (const auto& [least, count] : ranges) small_.emplace_back(scattered(small_.size(), least, count));
  }
}

bool Witnesses::satisfy(Term formula) {
  const auto satisfies = [&](Valuation& each) { return each.holds(formula) && each.is_exact(); };
  return std::ranges::any_of(learnt_, satisfies) || std::ranges::any_of(small_, satisfies);
}

void Witnesses::add(Model model) {
  constexpr std::size_t most = 24;
  if (learnt_.size() == most) learnt_.pop_back();
  learnt_.emplace_front(
      [values = std::move(model), others = scattered(learnt_.size(), 0, 2)](const std::string& name, Wide argument) {
        const auto found = values.find({name, argument});
        return found != values.end() ? found->second : others(name, argument);
      });
}

}  // namespace epl::symbolic
