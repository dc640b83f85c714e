#include "props/check/proof/tests/tiny_programs.h"

#include <algorithm>

#include "syntax/queries.h"
#include "syntax/walk.h"

namespace epl::props {
namespace {

/// `$` and a letter stand for a text of that sort. The first of the texts has no `$`, or leads to one that has none.
struct Rule {
  char sort;
  std::vector<std::string_view> texts;
  Features needs{};
};

/// The declarations of a program, and the texts that use them.
struct Theme {
  Features needs;
  std::string_view declarations;
  std::vector<Rule> rules;
  std::vector<Rule> rules_in_routines{};
};

// V is an int variable, N a number, E an int, B a condition, S a simple command, and C any command.
std::vector<Rule> common_rules() {
  return {
      {'V', {"x", "x", "y", "y", "z", "a[$A]"}},
      {'N', {"0", "1", "1", "2", "3"}},
      {'A', {"x", "y", "k", "$N"}},
      {'E', {"$A", "$V", "$V", "$N", "$V + $A", "$V - $N", "$V + 1", "$V * 2", "$A / $V", "-$V", "($E) - ($E)"}},
      {'E', {"$V mod 2"}, {Feature::modulo}},
      {'E', {"($B ? $E : $E)"}, {Feature::conditional}},
      {'B', {"b", "k = $N", "$V < $E", "$E <= $A", "$V <> $A", "not b", "($B) and ($B)", "($B) or ($B)"}},
      {'S', {"x := y", "$V := $E", "$V := $E", "$V := $E", "x := x + 1; x := x - 1", "a[$E] := $E", "b := $B"}},
      {'S', {"put $E", "put \"a\""}, {Feature::put}},
      {'C',
       {"$S", "$S", "$S", "$S; $S", "if $B then $C end", "if $B then $S else $S end", "if k = $N then $S; $S end"}}};
}

// T is a command that is typical of the theme.
std::vector<Theme> themes() {
  using F = Feature;
  return {
      {{}, "", {{'T', {"$C"}}}},
      {{},
       "",
       {{'T',
         {"while x < $A do $S; x := x + 1 end", "repeat y := y - 1; $S until y < $N",
          "while z < 2 do z := z + 1; exit when $B; x := $A end", "while x <> $A do x := $A end"}}}},
      {{F::blocks},
       "",
       {{'T',
         {"begin var t; t := $E; $S; $V := t end", "begin var t: array[1..2] of int; t[$A] := $E; $V := t[$A] end",
          "begin var c: bool; t; if $B then t := $E end; c := $B; if c then $V := t end end"}}}},
      {{F::computed_bounds},
       "",
       {{'T',
         {"begin var t: array[0..$E] of int; t[$A] := $E; $S; $V := t[$A] end",
          "begin var c: array[$A..3] of bool; t: array[$N..$V] of int; c[3] := $B; t[$A] := $E; b := c[3] end"}}}},
      {{F::procedures, F::parameters},
       "proc p(n: int); var m; $S; if n > 0 then p(n - 1) end; $S end;",
       {{'T', {"p($E)", "p($A)"}}},
       {{'V', {"n", "m"}}, {'A', {"n"}}}},
      {{F::functions},
       "func f(n: int): int; $S; if $B then result $E end; result $E end;",
       {{'T', {"$V := $V + f($A)", "x := f($E) - $V", "a[f($A)] := $V", "if $B and f($A) < x then $S end"}}},
       {{'V', {"n"}}, {'A', {"n"}}}},
      {{F::procedures},
       "proc p; var m; proc q; $S end; $S; q(); if $B then return end; $S end;",
       {{'T', {"p()"}}},
       {{'V', {"m", "m"}}}},
      {{F::open_arrays},
       "func f(): int; x := y; result k end; proc p(var n: int; var c: array of int); $S; $S end;",
       {{'T', {"p($V, a)"}}},
       {{'V', {"n", "n", "c[$A]", "c[$A]", "c[f()]"}}, {'A', {"n", "high(c)"}}, {'S', {"n := $E", "c[$A] := $E"}}}},
      {{F::variants},
       "var r: record case g: (u, v) of u: (i: int); v: (c: bool; j: int) end;",
       {{'T', {"r.g := $A; r.j := $E; $S", "r.i := $E; r.g := $A; x := $V", "r.g := v; r.c := $B; $C"}},
        {'V', {"r.i", "r.j"}},
        {'A', {"r.g"}},
        {'B', {"r.c"}}}},
      {{F::dispose},
       "var p, q: ^int;",
       {{'T', {"new(p); $S; x := p^", "new(p); q := p; q^ := $E; $S", "if $B then new(q) end; q^ := $E; $S"}},
        {'V', {"p^", "q^"}},
        {'B', {"p = q", "p = nil"}},
        {'S', {"new(p)", "q := p", "p := nil", "dispose(p)"}}}},
      // What an optimiser works on: counters, invariants, stores that nothing reads, small routines and tail calls.
      {{},
       "var i, m;",
       {{'T',
         {"i := 0; while i <= $N do a[i] := $A; $S; i := i + 1 end",
          "i := 2; repeat a[i] := a[i] + $A; i := i - 1 until i < 0",
          "m := $A; while i < 2 do $V := m / 2; $S; i := i + 1 end",
          "while i < k / 2 + $N do x := y + m; $S; i := i + 1 end", "m := $N; if $B then m := $N end; $S; a[m] := $E",
          "m := $E; $S; m := $N; $V := m + $A", "i := $A; if i < 0 then i := 0 end; if i <= $N then x := a[i] end"}},
        {'V', {"m"}},
        {'A', {"m", "i"}}}},
      {{F::var_parameters},
       "var g; proc p(var n: int); g := $N; $S; x := g end; proc q(n: int); var m; $S; if $B then m := n end; g := m "
       "end;",
       {{'T',
         {"g := $N; p($V); $S", "g := $N; q($E); x := g", "p(g); q($A); q($A)", "z := $N; q(z); $V := z",
          "while g < 2 do y := g / 2; q($N); g := g + 1 end"}},
        {'V', {"g"}},
        {'A', {"g"}}},
       {{'V', {"n"}}, {'A', {"n"}}}},
      {{F::functions},
       "func f(n: int; s: int): int; var m; $S; if n <= 0 then result s + m end; m := $A; result f(n - 1, $A) end;",
       {{'T', {"x := f($A, $A)", "$V := $V - f(k, $N)"}}},
       {{'V', {"s", "m"}}, {'A', {"n", "s", "m"}}}},
      {{F::var_parameters},
       "proc p(var n: int); var m; $S; if z < 2 then z := z + 1; $S; p($V) end end;",
       {{'T', {"p($V)", "p(x); $S"}}},
       {{'V', {"n", "n", "m"}}, {'A', {"n", "m"}}}},
      {{F::records},
       "var r: array[0..1] of record i, j: int; c: array[0..1] of int end; proc p; var m, n; $S; $S; y := $V end;",
       {{'T', {"$S; $S; p()", "r[$N].i := $E; r[$A].c[1] := $A; $S", "p(); r[1].j := $A; x := $V"}},
        {'V', {"r[0].i", "r[1].j", "r[$A].j", "r[$A].c[$A]"}}},
       {{'V', {"m", "n"}}}},
      {{F::pointers, F::functions},
       "type t = record i: int; n: ^t end; var p, q: ^t; func f(): int; p := nil; new(q); new(q); q^.i := 1; result k "
       "end;",
       {{'T',
         {"new(p); p^.i := $A; new(q); new(q); q^.i := 2; x := p^.i",
          "new(p); q := p; new(p); p^.n := q; q := nil; new(q); q^.i := 1; x := p^.n^.i",
          "new(p); p^.i := f(); x := q^.i", "new(p); new(p^.n); p^.n^.i := $A; $S; new(q); x := p^.n^.i"}}}},
      {{F::reals},
       "var r: real;",
       {{'T', {"r := $E; $S; put r", "r := $A / r; $S", "r := $A; r := r * 1.5; x := trunc(r)"}}, {'B', {"r < $A"}}}}};
}

class Expander {
 public:
  Expander(Features features, const std::vector<Rule>& own, Random& random) : random_(random) {
    for (const std::vector<Rule>& rules : {common_rules(), own}) {
      for (const Rule& rule : rules) {
        if (rule.needs.within(features)) std::ranges::copy(rule.texts, std::back_inserter(texts_[rule.sort]));
      }
    }
  }

  std::string operator()(std::string_view text, int depth = 0) {
    constexpr int deepest = 4;
    std::string whole;
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text[i] != '$') {
        whole += text[i];
        continue;
      }
      const std::vector<std::string_view>& texts = texts_.at(text[++i]);
      whole += (*this)(depth < deepest ? random_.pick(texts) : texts.front(), depth + 1);
    }
    return whole;
  }

 private:
  Random& random_;
  std::map<char, std::vector<std::string_view>> texts_;
};

}  // namespace

TinyInts::TinyInts(const Target& target)
    : scale(target.language().ints.max / 4 + 1),
      range{target.language().ints.min / scale, target.language().ints.max / scale} {}

std::string tiny_program(const Target& target, Random& random) {
  std::vector<Theme> possible = themes();
  std::erase_if(possible, [&](const Theme& each) { return !each.needs.within(target.language().features); });
  const Theme& theme = random.pick(possible);
  const std::size_t words =
      target.language().features.has(Feature::get) && random.percent(20) ? 1 + random.below(2) : 0;
  std::string text = std::array{"in/out k, x, y; var ", "in/out k, x; var y; ", "var k, x, y; "}.at(words);
  text += "a: array[0..2] of int; b: bool; z; ";
  text += Expander(target.language().features, theme.rules_in_routines, random)(theme.declarations, 1);
  text += std::array{" ", " get y; ", " get k, x; "}.at(words);
  Expander expand(target.language().features, theme.rules, random);
  text += expand(random.one_of<std::string_view>({"$T", "$T", "$S; $T", "$T; $S", "if k = $N then $T end"}));
  // A fault in a variable that is no result shows only if the program looks at it.
  text += expand(random.one_of<std::string_view>({"", "; x := $V", "; if b then x := $A end", "; y := z"}));
  return text + (words == 2 ? "; put x, y" : "") + " end.";
}

std::vector<Input> all_inputs(const ast::Program& program, IntRange ints) {
  std::vector<Input> inputs{{}};
  for (std::size_t i = 0; i < program.header.size(); ++i) {
    for (const Input& shorter : std::exchange(inputs, {})) {
      for (std::int64_t value = ints.min; value <= ints.max; ++value)
        inputs.emplace_back(shorter).values.push_back(value);
    }
  }
  std::size_t first = 0;
  ast::walk(program, [&](const ast::Get& get) {
    for (std::size_t word = 0; word < get.targets.size(); ++word) {
      const std::size_t end = inputs.size();
      for (std::size_t shorter = std::exchange(first, end); shorter < end; ++shorter) {
        for (std::int64_t value = ints.min; value <= ints.max; ++value)
          inputs.push_back({inputs[shorter].values, inputs[shorter].standard_input + std::to_string(value) + "\n"});
      }
    }
  });
  return inputs;
}

ast::Program with_overflow_checks(ast::Program program, const TinyInts& ints, std::optional<std::size_t> forgotten) {
  const syntax::Analysis analysis = syntax::analyse(program, ints.range);
  std::vector<ast::Expr*> results;
  ast::walk(program, [&](ast::Expr& expr) {
    const bool is_operation = is<ast::Binary>(expr.node) || is<ast::Unary>(expr.node);
    if (is_operation && type_of(expr, analysis).is(ast::BaseType::integer)) results.push_back(&expr);
  });
  if (forgotten && *forgotten < results.size())
    results.erase(results.begin() + static_cast<std::ptrdiff_t>(*forgotten));
  const ast::Expr scale{ast::Literal{ints.scale}};
  std::ranges::reverse(results);  // operands first, as wrapping an operation moves them
  for (ast::Expr* result : results) {
    ast::Expr scaled{ast::Binary{ast::BinaryOp::multiply, std::move(*result), scale}};
    *result = {ast::Binary{ast::BinaryOp::divide, std::move(scaled), scale}};
  }
  return program;
}

}  // namespace epl::props
