#include "props/generate/themes/themes.h"

#include <algorithm>

#include "props/generate/themes/writers.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

namespace t = themes;

/// What a theme counts: so many hundredths of one of the subject's limits.
struct Measure {
  std::int64_t Reach::*limit = nullptr;
  std::int64_t percent = 100;
  std::int64_t least = 1;
};

struct Theme {
  std::string_view name;  ///< completes "the fault needs …"
  Choice kind;
  t::Text (*write)(t::Sketch&);
  Features needs{};
  Measure measure{};
  std::uint64_t turns = 1;  ///< in each round
};

const std::vector<Theme>& all_themes() {
  using enum Feature;
  constexpr Choice sizes = "theme.sizes";
  constexpr Choice values = "theme.values";
  constexpr Choice spelling = "theme.spelling";
  constexpr Choice optimisers = "theme.optimisers";
  constexpr Features loops{branches, while_loops};
  // The kinds alternate, so that the first few programs have one of each.
  // clang-format off
  static const std::vector<Theme> table{
      {"edges of fields",      values,     t::field_edges,        {},                       {}, 3},
      {"spoiled facts",        optimisers, t::spoiled_facts,      loops,                    {}, 3},
      {"shared names",         spelling,   t::shared_names,       {branches, procedures},   {}, 2},
      {"a deep expression",    sizes,      t::operands_in_flight, {},                       {&Reach::depth, 58}},
      {"long names",           spelling,   t::alike_names,        {},                       {&Reach::items, 90}, 2},
      {"many variables",       sizes,      t::many_variables,     {},                       {&Reach::items}},
      {"far comparisons",      values,     t::far_comparisons,    {branches}},
      {"a long text",          spelling,   t::odd_texts,          {put},                    {&Reach::items}},
      {"nested routines",      sizes,      t::nested_routines,    {procedures},             {&Reach::levels}},
      {"exact reals",          values,     t::exact_reals,        {reals},                  {}, 2},
      {"crowded code",         optimisers, t::crowded_code,       loops,                    {}, 2},
      {"a far offset",         sizes,      t::far_offsets,        {arrays},                 {&Reach::cells}},
      {"nested statements",    sizes,      t::nested_statements,  loops,                    {&Reach::depth}},
      {"constant operands",    values,     t::constant_operands},
      {"near keywords",        spelling,   t::near_keywords},
      {"a long body",          sizes,      t::long_bodies,        loops,                    {&Reach::items, 360}},
      {"hidden errors",        optimisers, t::hidden_errors,      loops,                    {}, 2},
      {"stale checks",         optimisers, t::stale_checks,       loops | Features{arrays}, {}, 3},
      {"nested blocks",        sizes,      t::nested_blocks,      {blocks},                 {&Reach::levels}},
      {"many routines",        sizes,      t::many_routines,      {procedures},             {&Reach::items}},
      {"a wide stride",        sizes,      t::wide_strides,       {arrays},                 {&Reach::cells, 100, 2}},
      {"identities",           optimisers, t::identities,         loops},
      {"edges together",       values,     t::edges_together},
      {"many fields",          sizes,      t::many_fields,        {records},                {&Reach::items}},
      {"a long chain",         sizes,      t::long_chains,        loops,                    {&Reach::depth}},
      {"last calls",           optimisers, t::last_calls,         loops | Features{procedures}},
      {"shared fields",        spelling,   t::shared_fields,      {records}},
      {"names of blocks",      spelling,   t::shared_names,       {branches, blocks}},
      {"a jump of one length", sizes,      t::jump_lengths,       loops,                    {&Reach::depth, 48}},
      {"many parameters",      sizes,      t::many_parameters,    {procedures, parameters}, {&Reach::depth, 58}},
      {"implied conditions",   optimisers, t::implied_conditions, loops},
      {"late names",           spelling,   t::late_names,         {procedures, put}},
      {"far bounds",           values,     t::far_bounds,         {arrays}},
      {"far indices",          values,     t::far_indices,        {arrays, branches}},
      {"a wide expression",    sizes,      t::full_tree,          {},                       {&Reach::items}},
      {"deep recursion",       sizes,      t::deep_recursion,     {procedures, branches},   {&Reach::calls}},
      {"guarded errors",       optimisers, t::guarded_errors,     loops},
      {"nested types",         sizes,      t::nested_types,       {arrays, three_dimensions}, {&Reach::levels, 60}},
      {"tangled indices",      optimisers, t::tangled_indices,    {arrays}},
      {"many constants",       sizes,      t::many_constants,     {},                       {&Reach::items}},
  };
  // clang-format on
  return table;
}

/// A theme's place in a round, and which of its turns in that round it is.
struct Turn {
  const Theme* theme;
  std::uint64_t number;
};

std::vector<Turn> round_of(const Language& language, const Policy& policy) {
  std::vector<Turn> round;
  for (std::uint64_t number = 0; number < 3; ++number) {
    for (const Theme& theme : all_themes()) {
      if (number < theme.turns && policy[theme.kind] > 0 && theme.needs.within(usable(language.features)))
        round.push_back({&theme, number});
    }
  }
  return round;
}

/// The most finds each table that overflows. A field that fails just when it is full needs a power of two, or a
/// neighbour.
std::int64_t some_extent(const Theme& theme, const Language& language, const Reach& reach, std::uint64_t turn,
                         Random& random) {
  if (theme.measure.limit == nullptr) return 0;
  std::int64_t most = reach.*theme.measure.limit * theme.measure.percent / 100;
  if (theme.measure.limit == &Reach::levels && language.capacities.levels)
    most = std::min(most, static_cast<std::int64_t>(*language.capacities.levels));
  if (turn % 5 < 3) return std::max(most, theme.measure.least);
  std::int64_t edge = 4;
  while (2 * edge <= most && random.percent(85)) edge *= 2;
  return std::max(std::min(edge + random.between(-1, 1), most), theme.measure.least);
}

/// The themes are not trusted to keep within the language.
std::optional<Trial> sketched(const Theme& theme, const Language& language, std::uint64_t seed, std::uint64_t turn,
                              std::int64_t extent) {
  t::Sketch sketch(language, seed, turn, extent);
  Trial trial = sketch.finished(theme.write(sketch));
  const Features features = syntax::analyse(trial.program).features;
  bool fits = features.within(usable(language.features));
  ast::walk(trial.program, [&](const ast::Constant& constant) {
    fits = fits && (!is<std::int64_t>(constant) || language.ints.holds(std::get<std::int64_t>(constant)));
  });
  const auto is_an_int = [&](std::int64_t value) { return language.ints.holds(value); };
  if (!fits || !std::ranges::all_of(trial.inputs.front().values, is_an_int)) return std::nullopt;
  std::erase_if(trial.inputs, [&](const Input& input) {
    constexpr std::uint64_t ample_fuel = 1'000'000;
    const semantics::Settings settings{.ints = language.ints, .fuel = ample_fuel, .keep_values = false};
    const Ending ending = *semantics::run(trial.program, input.values, "", settings).ending;
    return !is<Normal>(ending) && !(is<ErrorKind>(ending) && language.checked.has(std::get<ErrorKind>(ending)));
  });
  if (trial.inputs.empty()) return std::nullopt;
  trial.theme = theme.name;
  return trial;
}

}  // namespace

std::optional<Trial> themed_trial(const Language& language, const Origin& origin, const Reach& reach) {
  const Policy& policy = origin.generator;
  Random random(Random(origin.seed).next() ^ origin.index);
  const bool is_due =
      origin.size >= default_size && origin.index >= reach.first && (origin.index - reach.first) % reach.period == 0;
  const bool is_wanted = policy["program.ordinary"] < 100;
  if (policy.kind < GeneratorKind::directed || (!is_due && random.percent(policy["program.ordinary"])))
    return std::nullopt;
  const std::vector<Turn> round = round_of(language, policy);
  if (round.empty()) return std::nullopt;
  const std::uint64_t count = is_wanted ? origin.index : (origin.index - reach.first) / reach.period;
  const Theme& theme = *round[count % round.size()].theme;
  if (!random.percent(policy[theme.kind])) return std::nullopt;
  const std::uint64_t turn = count / round.size() * theme.turns + round[count % round.size()].number;
  std::int64_t extent = some_extent(theme, language, reach.on(language), turn, random);
  for (int tries = 0; tries < 4; ++tries, extent = std::max(extent * 2 / 3, theme.measure.least)) {
    const std::uint64_t seed = random.next();
    std::optional<Trial> trial = sketched(theme, language, seed, turn, extent);
    if (!trial) continue;
    const auto at = [&theme, language, seed, turn](std::int64_t less) {
      return sketched(theme, language, seed, turn, less);
    };
    constexpr std::int64_t usual_extent = 6;
    if (theme.measure.limit != nullptr) trial->retreat = {theme.measure.least, usual_extent, extent, at};
    return trial;
  }
  return std::nullopt;
}

}  // namespace epl::props
