#include "props/generate/fit/fit.h"

#include <fmt/core.h>

#include <algorithm>

#include "props/generate/fit/choices.h"
#include "props/generate/fit/defined.h"
#include "props/generate/fit/passes/passes.h"
#include "props/generate/fit/passes/scalars.h"
#include "props/generate/programs.h"

namespace epl::props {
namespace {

using fitting::Stage;
using fitting::Workshop;

constexpr std::size_t unlimited_weight = 1'000'000;

/// False if the repairs come to no end.
bool run_passes(Workshop& shop, fitting::ChoiceSet& choices, std::size_t room, const Aim& aim) {
  // The generated commands, what shows and sets their variables, and the idioms share the room.
  const std::size_t idioms = aim.is_dense ? 1 : 1 + shop.random.below(2 + fitting::weight_of(shop.program) / 120);
  shop.make_names_unique();
  fitting::put_only_ints(shop.program, shop.dialect);
  fit_declarations(shop);
  thin_out(shop, room * shop.random.one_of<std::size_t>({10, 30, 45, 60}) / 100);
  note_counters(shop);
  choices.apply(Stage::tree);
  add_shows(shop);
  choices.write_idioms(idioms, room - std::min(room, fitting::weight_of(shop.program) * 5 / 4));
  give_first_values(shop);
  supply_inputs(shop);
  fit_operators(shop);
  choices.apply(Stage::all_set);
  if (!repair(shop) || (choices.apply(Stage::defined) && !repair(shop))) return false;
  remove_unused(shop);
  trim_inputs(shop);
  if (aim.trap) end_in_a_trap(shop, *aim.trap);
  choices.apply(Stage::finished);
  rename(shop);
  return true;
}

/// The passes are not trusted: their result meets the same checks as a shrink candidate.
std::optional<std::string> fault_of(const Workshop& shop) {
  if (std::optional<std::string> cause = why_inexpressible(shop.program, shop.dialect)) return cause;
  for (const std::string& standard_input : shop.standard_inputs) {
    if (const auto cause = why_undefined(shop.program, standard_input, shop.dialect)) return cause->message;
  }
  return std::nullopt;
}

}  // namespace

std::size_t room_in(const Capacities& capacities) {
  constexpr std::size_t bytes_per_token = 4;
  constexpr std::size_t tokens_per_name = 25;
  const auto limit = [](std::optional<std::size_t> capacity) {
    return std::min(unlimited_weight, capacity.value_or(unlimited_weight));
  };
  return std::min({limit(capacities.tokens), limit(capacities.source_bytes) / bytes_per_token,
                   limit(capacities.names) * tokens_per_name});
}

DialectProgram fit(const ast::Program& generated, const forms::Dialect& dialect, std::uint64_t seed, const Aim& aim) {
  constexpr int most_attempts = 20;
  // The plainer idioms have their turns first.
  const std::optional<std::uint64_t> idiom = aim.is_dense ? std::optional(fitting::many_operators_idiom)
                                             : aim.idiom ? std::optional(fitting::many_operators_idiom + 1 + *aim.idiom)
                                                         : std::nullopt;
  ast::Program headless = idiom ? ast::Program{{}, {{}, {{ast::Skip{}}}}} : generated;
  fitting::drop_header(headless);
  Random seeds(~seed);
  std::size_t room = room_in(dialect.capacities);
  DialectProgram fitted;
  while (std::ssize(fitted.setbacks) < most_attempts) {
    Workshop shop(headless, dialect, seeds.next());
    constexpr std::size_t tokens_per_statement = 50;
    if (aim.is_dense) shop.statements_of_operators = std::clamp<std::size_t>(room / 2 / tokens_per_statement, 1, 96);
    fitting::ChoiceSet choices(shop, idiom);
    std::optional<std::string> fault =
        run_passes(shop, choices, room, aim) ? fault_of(shop) : "its repairs come to no end";
    if (!fault)
      return {std::move(shop.program), std::move(shop.standard_inputs), choices.used(), std::move(fitted.setbacks)};
    fitted.setbacks.push_back(std::move(*fault));
    room = std::min(room, fitting::weight_of(shop.program)) * 4 / 5;
  }
  throw InputError(
      fmt::format("no program fits this dialect; of the smallest that was tried: {}", fitted.setbacks.back()));
}

DialectProgram dialect_program(const forms::Dialect& dialect, std::uint64_t seed, int size) {
  Language language = forms::language_of(dialect).within(Features::all() - Features{Feature::skip},
                                                         forms::range_of(forms::IntType::plain, dialect));
  language.first_values = FirstValues::zero;  // fitting gives first values that tell more
  return fit(generate(language, seed, size), dialect, seed,
             {.trap = seed % 10 == 0 ? std::optional(seed / 10) : std::nullopt});
}

std::optional<ast::Program> conform(const ast::Program& program, const forms::Dialect& dialect) {
  Workshop shop(program, dialect, 0);
  split_literals(shop);
  if (!is_expressible(shop.program, dialect)) fit_operators(shop);
  if (!is_expressible(shop.program, dialect)) {
    shop.make_names_unique();
    fit_declarations(shop);
    remove_unused(shop);
    fit_operators(shop);
  }
  return is_expressible(shop.program, dialect) ? std::optional(std::move(shop.program)) : std::nullopt;
}

std::vector<std::string_view> choice_names() {
  std::vector<std::string_view> names;
  std::ranges::transform(fitting::all_choices(), std::back_inserter(names), &fitting::Choice::name);
  return names;
}

}  // namespace epl::props
