#include "props/check/inputs.h"

#include <algorithm>

#include "support/random.h"
#include "syntax/queries.h"

namespace epl::props {

std::vector<Input> sample_inputs(const ast::Program& program, IntRange ints, std::uint64_t seed, std::size_t count) {
  const bool reads = ast::uses_get(program);
  if (!reads && program.header.empty()) return {{}};
  Random random(seed);
  std::vector<Input> inputs;
  for (std::size_t i = 0; i < count; ++i) {
    const bool at_boundaries = i >= count - (count - 1) / 2;
    const auto value = [&](std::size_t percent) {
      if (!at_boundaries || !random.percent(percent)) return random.between(-9, 9);
      const std::int64_t wide = random.between(-1000, 1000);
      return random.one_of<std::int64_t>(
          {ints.max, ints.min, ints.max - 1, ints.min + 1, ints.max / 2 + 1, wide, 0, -1});
    };
    Input input;
    while (input.values.size() < program.header.size()) input.values.push_back(value(70));
    // With enough inputs, the values that are most often special are all tried.
    const std::array special{std::int64_t{0}, std::int64_t{1}, std::int64_t{-1}, ints.max, ints.min};
    if (count >= 3 * special.size() && i + special.size() >= count)
      std::ranges::fill(input.values, special.at(i + special.size() - count));
    // The runs at the boundaries also come to the end of their standard input.
    for (std::int64_t words = !reads ? 0 : at_boundaries ? random.between(0, 4) : 40; words > 0; --words) {
      input.standard_input += std::to_string(value(20)) + (words > 1 ? " " : "\n");
    }
    if (std::ranges::find(inputs, input) == inputs.end()) inputs.push_back(std::move(input));
  }
  return inputs;
}

}  // namespace epl::props
