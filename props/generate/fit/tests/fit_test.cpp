#include "props/generate/fit/fit.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "props/generate/fit/defined.h"
#include "props/generate/fit/showing.h"
#include "props/generate/fit/smaller.h"
#include "semantics/reference.h"
#include "syntax/forms/spell.h"
#include "syntax/printer.h"
#include "syntax/reader.h"

namespace epl::props {
namespace {

forms::Dialect richest(forms::Form form, std::size_t int_bits = 32) {
  forms::Dialect dialect = forms::standard_dialect(form);
  dialect.constructs = forms::possible_constructs(form);
  dialect.int_bits = int_bits;
  dialect.wide_bits = 32;
  return dialect;
}

ast::Program tree(const std::string& text) { return syntax::parse(text).program; }

semantics::Run run_in(const forms::Dialect& dialect, const ast::Program& program, std::string_view input = "") {
  return semantics::run(program, {}, input,
                        semantics::settings_for(forms::language_of(dialect), forms::booleans_of(dialect)));
}

/// Gives the number of ints that it prints.
std::size_t expect_sound(const DialectProgram& fitted, const forms::Dialect& dialect) {
  const std::string text = syntax::print(fitted.program);
  EXPECT_EQ(why_inexpressible(fitted.program, dialect), std::nullopt) << text;
  for (const std::string& input : fitted.standard_inputs)
    EXPECT_TRUE(is_defined(fitted.program, input, dialect)) << text;
  const std::string output = run_in(dialect, fitted.program, fitted.standard_inputs.at(0)).output;
  EXPECT_FALSE(output.empty()) << text;
  return static_cast<std::size_t>(std::ranges::count(output, '\n'));
}

TEST(Fit, GivesDefinedProgramsThatAreNotThin) {
  constexpr std::uint64_t seeds = 12;
  for (const forms::Dialect& dialect :
       {forms::standard_dialect(forms::Form::pl0), forms::standard_dialect(forms::Form::iso_pascal),
        forms::standard_dialect(forms::Form::oberon), richest(forms::Form::oberon, 16), richest(forms::Form::c, 16)}) {
    std::size_t ints = 0;
    std::size_t setbacks = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
      const DialectProgram fitted = dialect_program(dialect, seed, 12);
      ints += expect_sound(fitted, dialect);
      setbacks += fitted.setbacks.size();
    }
    EXPECT_GE(ints, 15 * seeds);
    EXPECT_LE(setbacks, 2U);
  }
}

TEST(Fit, DoesWithoutEachConstruct) {
  std::uint64_t seed = 0;
  std::uint64_t tried_again = 0;
  for (const forms::Form form : {forms::Form::iso_pascal, forms::Form::c}) {
    for (const forms::Construct construct : forms::possible_constructs(form).list()) {
      if (++seed % 2 == 0 && construct > forms::Construct::dispose) continue;
      forms::Dialect dialect = richest(form);
      dialect.constructs.remove(construct);
      const DialectProgram fitted = dialect_program(dialect, seed, 6);
      SCOPED_TRACE(name_of(construct));
      expect_sound(fitted, dialect);
      EXPECT_FALSE(constructs_of(fitted.program, dialect).has(construct));
      tried_again += fitted.setbacks.empty() ? 0U : 1U;
    }
  }
  EXPECT_LE(tried_again, seed / 20);
}

TEST(Fit, KeepsWithinSmallCapacities) {
  forms::Dialect dialect = forms::standard_dialect(forms::Form::pl0);
  dialect.int_bits = 16;
  dialect.capacities = {.largest_literal = 999, .levels = 2, .expression_depth = 4, .names = 12, .tokens = 200};
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const DialectProgram fitted = dialect_program(dialect, seed, 20);
    expect_sound(fitted, dialect);
    EXPECT_GE(forms::count_tokens(forms::spell(fitted.program, dialect)), 25U);
  }
  dialect.capacities.tokens = 1;
  EXPECT_THROW(dialect_program(dialect, 0, 1), InputError);
}

TEST(Fit, RepairsAProgramThatIsWrongThroughout) {
  const ast::Program wrong = tree(
      "in/out n; var x, z; a: array[0..2] of int; p: ^int; func F(): int; x := x + 5; result x end;"
      "x := 30000; z := 0; x := x * x; put x / z, a[x], x + F(), \"text\", x > 1; p := nil; p^ := 1;"
      "while x = x do n := n * 2 end");
  const forms::Dialect dialect = richest(forms::Form::c, 16);
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const DialectProgram fitted = fit(wrong, dialect, seed);
    expect_sound(fitted, dialect);
    EXPECT_EQ(fitted.setbacks, std::vector<std::string>{});
  }
}

TEST(Fit, ItsIdiomsReachTheText) {
  using enum forms::Construct;
  const forms::Constructs idioms = forms::Constructs::between(int8, global_initialisers);
  std::set<std::string_view> chosen;
  for (forms::Dialect dialect : {richest(forms::Form::iso_pascal), richest(forms::Form::c, 16)}) {
    dialect.trapped.add(ErrorKind::division);
    forms::Constructs missing = (dialect.constructs & idioms) - forms::Constructs{maxint};
    for (std::uint64_t seed = 0; seed < 150 && (!missing.empty() || seed < 40); ++seed) {
      const DialectProgram fitted = dialect_program(dialect, seed, 4);
      missing = missing - forms::constructs_of(fitted.program, dialect);
      chosen.insert(fitted.choices.begin(), fitted.choices.end());
    }
    for (const forms::Construct construct : missing.list()) ADD_FAILURE() << name_of(construct) << " never occurs";
  }
  EXPECT_GE(chosen.size(), choice_names().size() * 3 / 4);
}

TEST(Fit, ASeedGivesOneProgram) {
  const forms::Dialect dialect = richest(forms::Form::c, 16);
  const DialectProgram first = dialect_program(dialect, 7, 10);
  EXPECT_NE(first.program, dialect_program(dialect, 8, 10).program);
  EXPECT_EQ(first.program, dialect_program(dialect, 7, 10).program);
}

TEST(Conform, ChangesOnlyWhatTheDialectLacks) {
  forms::Dialect dialect = forms::standard_dialect(forms::Form::pl0);
  const ast::Program program = tree("var x; x := 123456; if x > 5 then put x, newline end");
  EXPECT_EQ(conform(program, dialect), program);
  dialect.constructs.remove(forms::Construct::greater);
  dialect.capacities.largest_literal = 1000;
  EXPECT_EQ(conform(program, dialect), tree("var x; x := 123 * 1000 + 456; if 5 < x then put x, newline end"));
  dialect.constructs.remove(forms::Construct::recursion);
  const auto cut = conform(tree("proc P; put 1, newline; if 1 < 0 then P() end end; P()"), dialect);
  EXPECT_EQ(run_in(dialect, cut.value_or(program)).output, "1\n");
}

TEST(ShowingInts, ShowsWhatIsPutAndThenTheFinalValues) {
  const forms::Dialect dialect = forms::standard_dialect(forms::Form::c);
  const auto output = [&](const std::string& text, const std::vector<std::int64_t>& header, std::string_view input) {
    const DialectProgram shown = showing_ints(tree(text), header, input, dialect);
    expect_sound(shown, dialect);
    return run_in(dialect, shown.program, shown.standard_inputs.at(0)).output;
  };
  EXPECT_EQ(output("in/out m, n; var x, y; get y; put \"sum\", m + n + x + y, m < n; n := 7", {5, -2}, " 10"),
            "13\n0\n5\n7\n");
  EXPECT_EQ(output("var a: array[1..4] of int; b: bool; p: ^int; a[2] := 9; new(p); b := p^ = 0", {}, ""),
            "0\n9\n0\n0\n1\n1\n");
  const DialectProgram unrepaired = showing_ints(tree("var x; put 1 / x"), {}, "", dialect);
  EXPECT_FALSE(is_defined(unrepaired.program, "", dialect));
}

TEST(Smaller, OffersTheEditsThatOnlyDialectsNeed) {
  const auto offers = [](const std::vector<ast::Program>& candidates, const std::string& text) {
    return std::ranges::count(candidates, tree(text)) != 0;
  };
  EXPECT_TRUE(offers(with_plain_ints(tree("type uint8 = int; long = int; var c: uint8; w: long; c := w")),
                     "type long = int; var c; w: long; c := w"));
  EXPECT_TRUE(
      offers(with_loops_as_bodies(tree("var i; i := 1; while i <= 3 do put i; i := i + 1 end")), "var i; put 3"));
  EXPECT_TRUE(offers(with_repeats_simplified(tree("var x; put (x + 1 < 0 ? -(x + 1) : x + 1)")),
                     "var x; put (x < 0 ? -x : x)"));
  EXPECT_TRUE(offers(with_shorter_arrays(tree("type T = array[0..1] of int; var a, b: T; a[0] := b[0]; a[1] := b[1]")),
                     "type T = array[0..0] of int; var a, b: T; a[0] := b[0]"));
  const std::vector<ast::Program> known =
      with_known_values(tree("var x; get x; put x * x + 1"), "4\n", forms::standard_dialect(forms::Form::c));
  EXPECT_TRUE(offers(known, "var x; x := 4; put x * x + 1"));
  EXPECT_TRUE(offers(known, "var x; get x; put 16 + 1"));
}

}  // namespace
}  // namespace epl::props
