// Themes that tempt an optimiser to rewrite code: by a law, by what it has seen before, or by reusing a frame.
#include "props/generate/themes/writers.h"

namespace epl::props::themes {
namespace {

/// Code over so few places and expressions that facts about them meet all the time.
class Crowd {
 public:
  explicit Crowd(Sketch& sketch) : s_(sketch), index_(s_.holding(1)) {
    for (const int value : {2, 5, -3}) places_.push_back(s_.holding(value));
    if (s_.uses({Feature::arrays}, 60)) {
      const Text array = s_.variable("array[0..1] of int");
      for (const Text& index : {index_, s_.holding(1), Text("1")}) places_.push_back(fill("$1[$2]", {array, index}));
    }
    for (int count = 0; count < 2; ++count)
      favourites_.push_back(fill("$1 $2 $3", {s_.one_of(places_), s_.one_of({"+", "-"}), s_.one_of(places_)}));
    for (int count = 0; count < 2; ++count)
      conditions_.push_back(fill("$1 $2 $3", {s_.one_of(places_), s_.one_of({"<", ">", "=", "<>"}), value()}));
    for (int count = 0; count < 3 && s_.has(Feature::procedures); ++count)
      calls_.push_back(s_.procedure(commands(2, 1)));
  }

  Text commands(std::size_t count, int depth) {
    Text text;
    for (; count > 0; --count) text += command(depth);
    return text;
  }

  Text all_shown() {
    Text text;
    for (const Text& place : places_) text += s_.show(place);
    return text;
  }

 private:
  Text value() {
    const std::size_t kind = s_.random.below(10);
    if (kind < 3) return s_.one_of(favourites_);
    return kind < 6 ? s_.one_of(places_) : kind < 8 ? s_.one_of(places_) + " + 1" : s_.one_of({"0", "1", "4"});
  }

  Text command(int depth) {
    const std::size_t kind = s_.random.below(depth > 0 ? 20 : 15);
    const auto body = [&] { return commands(1 + s_.random.below(3), depth - 1); };
    if (kind < 4) return s_.tally(value());
    if (kind == 4) return fill("$1 := 1 - $1; ", {index_});
    if (kind < 7 && !calls_.empty()) return s_.one_of(calls_);
    if (kind < 15) return fill("$1 := $2; ", {s_.one_of(places_), value()});
    if (kind < 17) return s_.for_each(1, s_.random.one_of({0, 2, 2}), [&](const Text&) { return body(); });
    return fill(kind == 17 ? "if $1 then $2 end; " : "if $1 then $2 else $3 end; ",
                {s_.one_of(conditions_), body(), body()});
  }

  Sketch& s_;
  Text index_;
  std::vector<Text> places_;
  std::vector<Text> favourites_;
  std::vector<Text> conditions_;
  std::vector<Text> calls_;
};

/// What an optimiser would like to rewrite, over a variable `x` that may be zero and a `y` that is not.
Text tempting_value(Sketch& s, const Text& x, const Text& y) {
  std::vector<Text> patterns{"$1 + 0",
                             "0 - $1",
                             "$1 - 0",
                             "$1 * 1",
                             "$1 * 0",
                             "$1 * -1",
                             "$1 - $1",
                             "$1 + $1",
                             "$1 * $1",
                             "$1 + $3 + $4",
                             "$1 - $3 - $4",
                             "$1 - $3 + $4",
                             "$3 - ($1 - $4)",
                             "$3 - $1 - $4",
                             "$3 - $1",
                             "$1 * $3 * $4",
                             "($1 + $3) * $4",
                             "$3 * ($1 + $4) - 1",
                             "$1 * $3 + $1",
                             "$1 * $3 - $2 * $3",
                             "$1 - ($2 - $1)",
                             "0 - ($1 - $2)",
                             "($1 - $2) * ($2 - $1)",
                             "$1 * $3 + $4 * $2"};
  if (s.has(Feature::division)) {
    patterns.insert(patterns.end(),
                    {"$1 / 1", "$1 / -1", "$2 / $2", "0 / $2", "1 / $2", "$1 / $3 * $3", "$1 * $3 / $4", "$1 / $3 / $4",
                     "($1 + $3) / $3", "$1 / $3 + $2 / $3", "$1 - $1 / $3 * $3", "$3 / $2"});
  }
  if (s.has(Feature::modulo))
    patterns.insert(patterns.end(), {"$1 mod 1", "$1 mod $3", "$1 mod $3 mod $4", "$2 mod $2"});
  if (s.has(Feature::negation)) patterns.insert(patterns.end(), {"-(-$1)", "-$1 + $2", "$1 - -$2", "-($1 - $2)"});
  return fill(s.one_of(patterns), {x, y, s.random.one_of({2, 3, 4, -2}), s.random.one_of({2, 3, 5, -3})});
}

Text tempting_condition(Sketch& s, const Text& x, const Text& y) {
  std::vector<Text> patterns{"$1 $3 $1",      "$1 $3 0",      "$5 $3 $1",    "$1 - $2 $3 0", "$1 + 1 $3 $5",
                             "$1 * -2 $3 $5", "0 - $1 $3 $5", "$1 * 2 $3 3", "$5 $3 $6",     "$5 - $1 $3 $6"};
  if (s.has(Feature::division)) patterns.emplace_back("$1 / 2 $3 $5");
  if (s.has(Feature::logic)) {
    patterns.insert(patterns.end(),
                    {"not $1 $3 $5", "not not $1 $3 $2", "$1 $3 $5 and $1 $4 $6", "$1 $3 $5 or $1 $4 $6",
                     "not ($1 $3 $5 and $2 $4 $1)", "not ($1 $3 $5 or $2 $4 $1)", "$5 $3 $6 or $1 $4 0",
                     "$1 $3 0 and $5 $4 $6", "$1 $3 $2 and not $1 $4 $2"});
  }
  const std::vector<Text> comparisons{"<", "<=", ">", ">=", "=", "<>"};
  return fill(s.one_of(patterns),
              {x, y, s.one_of(comparisons), s.one_of(comparisons), s.random.between(-2, 2), s.random.between(-2, 2)});
}

}  // namespace

Text crowded_code(Sketch& s) {
  Crowd crowd(s);
  const Text once = crowd.commands(10, 2);
  const Text repeated = s.for_each(1, 3, [&](const Text&) { return crowd.commands(20, 2); });
  return once + repeated + crowd.all_shown();
}

// Each value is an index too, so a store can change which element a place names, even its own.
Text tangled_indices(Sketch& s) {
  const Text array = s.variable("array[0..2] of int");
  const Text index = s.holding(1);
  std::vector<Text> places{index};
  for (const char* pattern : {"$1[0]", "$1[$2]", "$1[$1[0]]", "$1[$1[$2]]"})
    places.push_back(fill(pattern, {array, index}));
  Text commands;
  for (int count = 0; count < 40; ++count) {
    const Text place = s.one_of(places);
    commands += fill("$1 := $2; $3", {place, s.random.percent(60) ? s.one_of({"0", "1", "2"}) : s.one_of(places),
                                      s.tally(s.random.percent(50) ? place : s.one_of(places))});
  }
  return commands;
}

// Laws that hold for most values, or for the reals only.
Text identities(Sketch& s) {
  const Text y = s.holding(s.random.one_of({-3, -2, 2, 3}));
  const Text result = s.variable();
  return s.for_each(-5, 4, [&](const Text& x) {
    Text commands;
    for (int count = 0; count < 14; ++count) {
      // With the weight, wrong values on both sides of zero do not cancel.
      commands += fill("$1 := $2; $3", {result, tempting_value(s, x, y), s.tally(fill("$1 * ($2 + 6)", {result, x}))});
      commands += fill("if $1 then $2 end; ", {tempting_condition(s, x, y), s.tally(x + " + 6")});
    }
    return commands;
  });
}

// One test says something about another of the same operands, but less than it seems: if a is not above b, it need not
// be below.
Text implied_conditions(Sketch& s) {
  const Text y = s.holding(1);
  return s.for_each(-1, 3, [&](const Text& x) {
    Text commands;
    for (int count = 0; count < 12; ++count) {
      const bool is_known = s.random.percent(40);
      const auto test = [&] {
        const Text other = is_known ? s.one_of({"1", "1", "0", "2"}) : y;
        return fill(s.random.percent(70) ? "$1 $2 $3" : "$3 $2 $1",
                    {x, s.one_of({"<", "<=", ">", ">=", "=", "<>"}), other});
      };
      const auto inner = [&] {
        return fill("if $1 then $2 end; ", {test(), s.tally(fill("$1 + $2", {x, count + 2}))});
      };
      const Text first =
          s.uses({Feature::logic}, 25) ? fill(s.one_of({"not $1", "$1 and $2", "$1 or $2"}), {test(), test()}) : test();
      commands += fill("if $1 then $2 $3 else $4 $5 end; $6", {first, inner(), inner(), inner(), inner(), inner()});
    }
    return commands;
  });
}

// A call that is last in its routine, or nearly so, and a small routine that is called again. An optimiser reuses their
// frames, whose variables must still start at zero.
Text last_calls(Sketch& s) {
  const Text left = s.variable();
  Text commands;
  for (int count = 0; count < 5; ++count) {
    const Text name = s.fresh('P');
    const Text own = s.fresh('v');
    const bool has_parameters = s.uses({Feature::parameters}, 60);
    const Text again = fill(has_parameters ? s.one_of({"$1(b, a); ", "$1(a + b, a); "}) : "$1(); ", {name});
    const Text work = fill("$1 := $1 + $2; $3", {own, left, s.tally(has_parameters ? own + " + a * 3 - b" : own)});
    const Text helper = s.procedure(fill("var $1: int; $1 := $1 + 2; $2", {own, s.tally(own)}));
    const Text ending = s.one_of({"if $1 > 0 then $2 end; ", "if $1 <= 0 then $3 else $2 end; ",
                                  "if $1 > 0 then $2 end; $3", "if $1 > 0 then $2 else $3 end; ",
                                  "while $1 > 0 do $2 end; ", "$4 $4", "Q0(); ", "if $1 > 0 then $2 end; Q0(); "});
    s.globals.routine(fill(has_parameters ? "proc $1(a, b: int)" : "proc $1", {name}),
                      fill("var $1: int; proc Q0; $2 end; $3 $4 := $4 - 1; $5",
                           {own, s.tally(own), work, left, fill(ending, {left, again, s.tally(own), helper})}));
    commands += fill(has_parameters ? "$1 := 3; $2(2, 5); " : "$1 := 3; $2(); ", {left, name});
  }
  return commands;
}

}  // namespace epl::props::themes
