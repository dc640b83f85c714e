#include "props/generate/fit/kit/workshop.h"

#include <algorithm>
#include <bit>

#include "props/generate/fit/kit/int_slots.h"
#include "syntax/renaming.h"

namespace epl::props::fitting {

IntRange literals_of(const Dialect& dialect) {
  const IntRange widest = forms::language_of(dialect).ints;
  const std::int64_t largest = std::min(widest.max, dialect.capacities.largest_literal.value_or(widest.max));
  if (!dialect.has(Construct::sign) && !dialect.has(Construct::subtract)) return {0, largest};
  return {largest == widest.max ? widest.min : -largest, largest};
}

Workshop::Workshop(ast::Program generated, const Dialect& given, std::uint64_t seed)
    : program(std::move(generated)),
      dialect(given),
      random(seed),
      ints(forms::range_of(forms::IntType::plain, given)),
      literals(literals_of(given)) {}

void Workshop::make_names_unique() {
  program = forms::with_unique_names(std::move(program), dialect);
  NameMap<Name> plain_names;
  syntax::for_each_name(program, [&](Name& name) {
    if (plain_names.find(name) == nullptr) {
      const std::string text = name.text();
      plain_names.add(name, forms::stem_of(name) != text ? fresh(text.front()) : name);
    }
    name = *plain_names.find(name);
  });
  declare_int_types(program);
}

std::size_t Workshop::levels() const {
  const std::size_t most = dialect.capacities.levels.value_or(std::numeric_limits<std::size_t>::max());
  return has(Construct::nesting) ? most : std::min<std::size_t>(most, 1);
}

Name Workshop::fresh(char letter) { return Name(letter + std::to_string(++names_made_)); }

bool Workshop::mentions_counter(const ast::Expr& expr) const {
  return std::ranges::any_of(names_used(nodes_in(expr)), [&](const Name& name) { return counters.contains(name); });
}

std::int64_t Workshop::nearest(std::int64_t value, IntRange range) const {
  return std::clamp(std::clamp(value, range.min, std::max(range.min, range.max)), literals.min, literals.max);
}

std::int64_t Workshop::small_in(IntRange range) {
  const IntRange small = common(common(range, literals), {-6, 12});
  return small.min <= small.max ? random.between(small.min, small.max) : nearest(0, range);
}

std::int64_t Workshop::edge_in(IntRange range) {
  const IntRange usable = common(range, literals);
  for (int tries = 0; tries < 4 && random.percent(80); ++tries) {
    const std::int64_t power = std::int64_t{1}
                               << random.one_of({7U, 7U, 8U, 8U, 8U, 11U, 12U, 15U, 15U, 16U, 16U, 24U, 31U, 32U});
    const std::int64_t near = power + random.one_of({-1, -1, 0, 0, 1});
    const std::int64_t value = usable.min < 0 && random.percent(30) ? -near : near;
    if (usable.holds(value)) return value;
  }
  const std::int64_t inward = random.one_of({0, 0, 1});
  return nearest(random.percent(usable.min < 0 ? 60 : 85) ? usable.max - inward : usable.min + inward, range);
}

std::int64_t Workshop::any_in(IntRange range) {
  const IntRange usable = common(range, literals);
  const auto most_bits =
      static_cast<std::size_t>(std::bit_width(static_cast<std::uint64_t>(std::max<std::int64_t>(usable.max, 1))));
  const std::size_t bits = 1 + random.below(most_bits);
  const auto magnitude = static_cast<std::int64_t>((random.next() | std::uint64_t{1} << 63U) >> (64 - bits));
  return nearest(usable.min < 0 && random.percent(35) ? -magnitude : magnitude, range);
}

std::int64_t Workshop::value_in(IntRange range) {
  if (!random.percent(edge_percent)) return small_in(range);
  return random.percent(65) ? edge_in(range) : any_in(range);
}

}  // namespace epl::props::fitting
