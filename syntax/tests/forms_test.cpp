// What the printers write. That a real compiler takes it, and prints what it should, is in cli/tests/test_dialects.py.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "syntax/dialects/keys.h"
#include "syntax/forms/spell.h"
#include "syntax/reader.h"

namespace epl::forms {
namespace {

/// On one line, with single blanks. `keys` are those of a dialect file.
std::string spelled(Form form, const std::string& program, const std::string& keys = "") {
  const Dialect dialect =
      read_dialect(fmt::format(R"({{"format_version": 1{}{}}})", keys.empty() ? "" : ", ", keys), form);
  std::string line;
  for (const char c : spell(syntax::parse(program + " end.").program, dialect)) {
    if (c != ' ' && c != '\n')
      line += c;
    else if (!line.ends_with(' '))
      line += ' ';
  }
  line.pop_back();
  return line;
}

testing::AssertionResult has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos ? testing::AssertionSuccess() : testing::AssertionFailure() << text;
}

TEST(Forms, WriteAWholeProgramAsItsProgrammersDo) {
  const std::string program = "var x; x := 1 + 2 * 3; if x > 6 then put x, newline end";
  EXPECT_EQ(spelled(Form::pl0, program), "var x; begin x := 1 + 2 * 3; if x > 6 then ! x end.");
  EXPECT_EQ(spelled(Form::iso_pascal, program),
            "program test(input, output); var x: integer; begin x := 1 + 2 * 3; if x > 6 then writeln(x:1) end.");
  EXPECT_EQ(spelled(Form::oberon, program),
            "MODULE Test; IMPORT Out; VAR x: INTEGER; BEGIN x := 1 + 2 * 3; IF x > 6 THEN Out.Int(x, 0); Out.Ln END "
            "END Test.");
  EXPECT_EQ(spelled(Form::c, program),
            R"(#include <stdio.h> int main(void) { int x; x = 1 + 2 * 3; if (x > 6) printf("%d\n", x); return 0; })");
}

TEST(Forms, WriteJustTheParenthesesThatTheLanguageNeeds) {
  const std::string arithmetic = "var x; x := (5 - 2) - (1 - x) * (x / 2)";
  EXPECT_TRUE(has(spelled(Form::pl0, arithmetic), "5 - 2 - (1 - x) * (x / 2)"));
  EXPECT_TRUE(has(spelled(Form::pl0, arithmetic, R"("parentheses": "all")"), "(5 - 2) - ((1 - x) * (x / 2))"));
  const std::string logic = "var x; if x < 1 or x > 2 and x < 4 then x := 3 * (-x) end";
  EXPECT_TRUE(has(spelled(Form::iso_pascal, logic), "if (x < 1) or (x > 2) and (x < 4) then x := 3 * (-x)"));
  EXPECT_TRUE(has(spelled(Form::c, logic), "if (x < 1 || x > 2 && x < 4) x = 3 * -x;"));
  // ISO Pascal reads `-x mod 3` as `-(x mod 3)`.
  EXPECT_TRUE(has(spelled(Form::iso_pascal, "var x; x := (-x) mod 3"), "(-x) mod 3"));
  EXPECT_TRUE(has(spelled(Form::c, "var x; x := -(-x)"), "-(-x)"));
}

TEST(Forms, KeepAnElseFromTheWrongIf) {
  const std::string program = "var x; if x < 1 then if x < 2 then x := 5 end else x := 6 end";
  EXPECT_TRUE(has(spelled(Form::iso_pascal, program), "if x < 1 then begin if x < 2 then x := 5 end else x := 6"));
}

TEST(Forms, WriteAForLoopOnlyWhereItMeansTheSame) {
  const std::string loop = "var i, n; n := 3; i := 1; while i <= n do put i, newline; {} i := i + 1 end; {} n := 0";
  const auto in_pascal = [&](std::string_view inside, std::string_view behind) {
    return spelled(Form::iso_pascal, fmt::format(fmt::runtime(loop), inside, behind));
  };
  EXPECT_TRUE(has(in_pascal("", ""), "for i := 1 to n do writeln(i:1)"));
  EXPECT_TRUE(has(in_pascal("n := 2;", ""), "while i <= n do"));
  EXPECT_TRUE(has(in_pascal("i := 2;", ""), "while i <= n do"));
  EXPECT_TRUE(has(in_pascal("", "put i, newline;"), "while i <= n do"));
}

TEST(Forms, SayInAnotherWayWhatTheDialectLacks) {
  EXPECT_TRUE(has(spelled(Form::pl0, "var x; x := -x", R"("without": ["sign"])"), "x := 0 - x"));
  EXPECT_TRUE(has(spelled(Form::iso_pascal, "var x; while x < 9 do exit when x > 2; x := 5 end"), "goto 1"));
  EXPECT_TRUE(has(spelled(Form::oberon, "type t = int; u = t; var x: u; x := 1", R"("without": ["type-aliases"])"),
                  "Test; VAR x: INTEGER;"));
  EXPECT_TRUE(has(spelled(Form::oberon, "var a: array[0..1] of int; get a[1]", R"("without": ["input-parts"])"),
                  "In.Int(t); a[1] := t"));
  EXPECT_TRUE(has(spelled(Form::oberon, "if nil = nil then skip end"), "IF 0 = 0 THEN"));
  EXPECT_THROW(spelled(Form::pl0, "var r: record f: int end; r.f := 1"), InputError);
}

TEST(Forms, TellAFunctionsCallFromItsResult) {
  const std::string program = "var x; func f(): int; if x < 1 then x := f() end; result 1 end; x := f()";
  const std::string text = spelled(Form::iso_pascal, program, R"x("no_arguments_inside": "()")x");
  EXPECT_TRUE(has(text, "x := f(); f := 1 end; begin x := f end."));
}

TEST(Forms, KeepANameAndATextFromBeingReadAsCode) {
  EXPECT_TRUE(has(spelled(Form::c, "var printf; printf := 1; put printf, newline"), R"(printf("%d\n", printf1))"));
  EXPECT_TRUE(has(spelled(Form::c, R"(put "%n\")"), R"(printf("%s", "%n\134"))"));
  EXPECT_TRUE(has(spelled(Form::iso_pascal, R"(put "it's")"), "write('it''s')"));
}

TEST(DialectFile, ReadsBackEachChoiceOfEachKey) {
  for (const Form form : {Form::pl0, Form::iso_pascal, Form::oberon, Form::c}) {
    for (const Key& key : keys_of(form)) {
      for (const Value& choice : key.choices) {
        Dialect dialect = standard_dialect(form);
        key.set(dialect, choice);
        EXPECT_TRUE(read_dialect(print_dialect(dialect)) == dialect) << key.name;
      }
    }
  }
}

TEST(DialectFile, NamesTheKeyAndTheCauseOfAMistake) {
  for (const auto& [keys, words] :
       std::vector<std::pair<std::string, std::vector<std::string>>>{{R"("int_bits": 7)", {"int_bits", "8 to 64"}},
                                                                     {R"("int_bit": 16)", {"int_bit", "int_bits"}},
                                                                     {R"("not_equal": "~")", {"not_equal", "<>"}},
                                                                     {R"("with": ["records"])", {"with", "records"}},
                                                                     {R"("output": "write")", {"output", "{}"}}}) {
    try {
      ADD_FAILURE() << spelled(Form::pl0, "skip", keys);
    } catch (const InputError& error) {
      for (const std::string& word : words) EXPECT_TRUE(has(error.what(), word));
    }
  }
}

}  // namespace
}  // namespace epl::forms
