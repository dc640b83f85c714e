// The prover against the whole truth. With tiny ints, a listing is run on every input of its program, so it is known to
// be right or wrong. A wrong one must not be proved. The proof is asked alone, with no run that could cover up for it.
#include <fmt/core.h>

#include <set>

#include "machine/am/listing.h"
#include "props/check/proof/tests/damage.h"
#include "props/check/proof/tests/layouts.h"
#include "props/check/proof/tests/tiny_programs.h"
#include "props/check/proof/tests/validating.h"
#include "support/match.h"

namespace epl::props {
namespace {

/// A program, and what it does on each of its inputs.
class Truth {
 public:
  Truth(const ast::Program& program, const Setting& setting, IntRange ints)
      : program_(program),
        target_(*setting.target),
        options_(setting.options),
        checked_(setting.language().checked),
        analysis_(syntax::analyse(program, ints)),
        settings_{.booleans = options_.booleans, .ints = ints, .fuel = few_steps},
        inputs_(all_inputs(program, ints)),
        runs_(inputs_.size()) {}

  /// An input on which the listing does not do what it owes.
  std::optional<Input> fault_of(const std::string& listing) {
    const BareCode code = target_.load(listing, options_);
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      if (!agrees(code, i)) return inputs_[i];
    }
    // A collector runs only where memory is short, and there a limit is no fault.
    for (Options tight = options_; options_.collector && tight.memory < most_tight_cells;) {
      tight.memory = tight.memory.value_or(8) + 1;
      const BareCode cramped = target_.load(listing, tight);
      for (std::size_t i = 0; i < inputs_.size(); i += 37) {
        if (!agrees(cramped, i, true)) return inputs_[i];
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string gap_in_proof_of(const std::string& listing) const {
    const std::shared_ptr<const symbolic::Code> code = target_.symbolic_code(listing, options_);
    const auto checks = [&](ErrorKind kind) { return checked_.has(kind); };
    return gap_in(symbolic::simulate({program_, analysis_, *code, settings_.booleans, settings_.ints, checks}, {}));
  }

 private:
  static constexpr std::uint64_t few_steps = 150;
  static constexpr std::int64_t most_tight_cells = 48;
  static constexpr std::uint64_t instructions_per_step = 200;

  [[nodiscard]] semantics::Run reference(const Input& input, std::uint64_t fuel) const {
    semantics::Settings settings = settings_;
    settings.fuel = fuel;
    return semantics::run(program_, input.values, input.standard_input, settings);
  }

  bool agrees(const BareCode& code, std::size_t number, bool may_lack_memory = false) {
    const Input& input = inputs_[number];
    if (!runs_[number]) runs_[number] = reference(input, few_steps);
    const semantics::Run& due = *runs_[number];
    const bool is_long = is<Limit>(*due.ending);
    const BareRun run = code(input, is_long ? few_steps : instructions_per_step * (due.steps + 1), input.values.size());
    if (may_lack_memory && run.ending == Ending{Limit::memory}) return true;
    if (is_long && is<Limit>(run.ending))
      return run.output.starts_with(due.output) || due.output.starts_with(run.output);
    // The code has ended within a few instructions. A program that takes a hundred times as many steps does not end.
    if (is_long) return !is<Limit>(*reference(input, 100 * few_steps).ending);
    const auto* error = std::get_if<ErrorKind>(&*due.ending);
    if (error != nullptr && !checked_.has(*error)) return run.output.starts_with(due.output);
    if (run.ending != *due.ending || run.output != due.output) return false;
    for (std::size_t i = 0; i < input.values.size() && error == nullptr; ++i) {
      if (i >= run.cells.size() || run.cells[i] != Number{std::get<std::int64_t>(due.values[i].value.value)})
        return false;
    }
    return true;
  }

  const ast::Program& program_;
  const Target& target_;
  Options options_;
  ErrorKinds checked_;
  syntax::Analysis analysis_;
  semantics::Settings settings_;
  std::vector<Input> inputs_;
  std::vector<std::optional<semantics::Run>> runs_;
};

/// How a program is translated, apart from any damage.
struct Style {
  Setting setting;
  std::optional<std::uint64_t> arrangement;  ///< the seed of another layout

  [[nodiscard]] std::string listing(const ast::Program& program) const {
    Random random(arrangement.value_or(0));
    return listing_for(arrangement ? rearranged(program, random) : program, setting);
  }
};

/// Throws InputError if the damage has broken a context condition.
std::string damaged_listing(const ast::Program& program, Style style, const TinyInts& ints, Random& random) {
  const ast::Program checked = with_overflow_checks(program, ints);
  Options& options = style.setting.options;
  const bool is_am = style.setting.target == &am_target();
  if (options.optimise && random.percent(30)) {
    std::vector<MutantInfo> mutants = am_target().mutants();
    std::erase_if(mutants, [](const MutantInfo& each) { return each.kind != MutantInfo::Kind::optimisation; });
    options.mutant = random.pick(mutants).name;
    return style.listing(checked);
  }
  if (options.collector && random.percent(50))
    return am::print(with_hidden_pointer(am::read_listing(style.listing(checked)), random));
  if (is_am && (style.arrangement || options.optimise) && random.percent(style.arrangement ? 55 : 25))
    return am::print(with_wrong_layout(am::read_listing(style.listing(checked)), random));

  const std::size_t kind = random.below(20);
  if (kind < 14) {
    const ast::Program once = with_damage(program, random);
    return style.listing(with_overflow_checks(kind < 11 ? once : with_damage(once, random), ints));
  }
  if (kind < 15) return style.listing(with_overflow_checks(program, ints, random.below(3)));
  if (kind < 16) options.booleans = options.booleans == Booleans::strict ? Booleans::sequential : Booleans::strict;
  const std::string listing = style.listing(checked);
  return kind < 16 ? listing : kind < 19 ? with_weaker_check(listing, random) : with_other_number(listing, random);
}

/// A target, and after it what sets the code apart: `layout`, `optimised` or `gc`.
class Exhaustion : public testing::TestWithParam<const char*> {
 protected:
  static bool has(std::string_view word) { return std::ranges::count(split(GetParam(), '-'), word) != 0; }

  static Style style_for(std::uint64_t index, Random& random) {
    Style style{either_mode(split(GetParam(), '-').front(), index),
                has("layout") ? std::optional(random.next()) : std::nullopt};
    style.setting.options.optimise = has("optimised");
    style.setting.options.collector = has("gc");
    return style;
  }
};

TEST_P(Exhaustion, FindsNoWrongListingThatIsProved) {
  constexpr int tries = 32;
  std::uint64_t wrong = 0;
  std::uint64_t harmless = 0;
  std::uint64_t proved = 0;
  std::uint64_t right_but_not_proved = 0;
  const std::uint64_t programs = programs_or(8);
  for (std::uint64_t index = 0; index < programs; ++index) {
    Random random(Random(test_seed()).next() + index);
    const Style style = style_for(index, random);
    const TinyInts ints(*style.setting.target);
    std::string text = tiny_program(*style.setting.target, random);
    while (has("gc") && text.find("new(") == std::string::npos) text = tiny_program(*style.setting.target, random);
    const ast::Program program = syntax::parse(text).program;
    Truth truth(program, style.setting, ints.range);

    // Without this, a prover that proves nothing would pass, and so would a truth that finds fault with everything.
    const std::string right = style.listing(with_overflow_checks(program, ints));
    ASSERT_FALSE(truth.fault_of(right)) << text << right;
    if (const std::string gap = truth.gap_in_proof_of(right); !gap.empty()) {
      ++right_but_not_proved;
      fmt::print("program {}: {}\nright, but {}\n", index, text, gap);
    }

    std::set<std::string> seen{right};
    for (int i = 0; i < tries; ++i) {
      std::string listing;
      std::optional<Input> fault;
      try {
        listing = damaged_listing(program, style, ints, random);
        if (!seen.insert(listing).second) continue;
        fault = truth.fault_of(listing);
      } catch (const InputError&) {
        continue;
      }
      ++(fault ? wrong : harmless);
      if (!fault || !truth.gap_in_proof_of(listing).empty()) continue;
      ++proved;
      ADD_FAILURE() << fmt::format("program {}: {}\nproved, but wrong on {} with the standard input '{}':\n{}", index,
                                   text, print_values(fault->values), fault->standard_input, listing);
    }
  }
  EXPECT_GT(wrong, programs);
  // Plain code in the standard layout needs no guess that could miss.
  EXPECT_LE(right_but_not_proved, has("layout") || has("optimised") ? programs / 8 : 0);
  fmt::print("{} programs, {} not proved, {} harmless changes, {} wrong listings, {} of them proved\n", programs,
             right_but_not_proved, harmless, wrong, proved);
}

INSTANTIATE_TEST_SUITE_P(On, Exhaustion,
                         testing::Values("am", "am-layout", "am-optimised", "am-layout-optimised", "am-gc",
                                         "am-optimised-gc", "display", "display-layout", "register"),
                         by_value);

}  // namespace
}  // namespace epl::props
