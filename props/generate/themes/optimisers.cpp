// Themes for optimisers. Most of their faults have one shape: a fact is learned, is made untrue in a way that the
// optimiser does not see, and is then used.
#include <algorithm>

#include "props/generate/themes/writers.h"

namespace epl::props::themes {
namespace {

/// One location, under the name by which a fact is learned and under another.
struct Location {
  Text place;
  Text alias;
  Text set_up{};
  Text redirection{};  ///< after this, `place` names another location
};

/// An index that is 1. Its redirection turns 1 into 2, and 2 into 1.
Location some_index(Sketch& s) {
  const std::size_t kind = s.random.below(6);
  if (kind == 0) return {"1"};
  const Text variable = s.holding(kind == 1 ? 0 : 1);
  if (kind == 1) return {variable + " + 1", "", "", fill("$1 := 1 - $1; ", {variable})};
  if (kind < 4) return {variable, "", "", fill("$1 := 3 - $1; ", {variable})};
  const Text table = s.variable("array[1..2] of int");
  const Text entry = fill("$1[$2]", {table, variable});
  return {entry, "", fill("$1[1] := 1; $1[2] := 2; ", {table}),
          fill("$1 := 3 - $1; ", {s.one_of({variable, variable, entry})})};
}

Location some_location(Sketch& s) {
  if (s.uses({Feature::arrays}, 60)) {
    const std::size_t shape = s.random.below(s.has(Feature::records) ? 6 : 5);
    const Text array = s.variable(shape == 5   ? "array[0..3] of record f: int; g: int end"
                                  : shape == 4 ? "array[0..3] of array[0..1] of int"
                                               : "array[0..3] of int");
    const Text rest = shape == 5 ? ".g" : shape == 4 ? "[1]" : "";
    const Location first = some_index(s);
    const Location second = some_index(s);
    return {fill("$1[$2]$3", {array, first.place, rest}), fill("$1[$2]$3", {array, second.place, rest}),
            first.set_up + second.set_up, first.redirection};
  }
  if (s.uses({Feature::pointers}, 25)) {
    const Location pointers{s.variable("^int"), s.variable("^int")};
    return {pointers.place + "^", pointers.alias + "^", fill("new($1); $2 := $1; ", {pointers.place, pointers.alias}),
            fill("new($1); ", {pointers.place})};
  }
  const Text place = s.uses({Feature::records}, 20) ? s.variable("record f: int; g: int end") + ".g" : s.variable();
  return {place, place};
}

/// Writes stories, each about one location. Of the variables `yes_` and `no_`, one is 1 and the other 0.
class Stories {
 public:
  Stories(Sketch& sketch, Text yes, Text no) : s_(sketch), yes_(std::move(yes)), no_(std::move(no)) {}

  Text story() {
    const auto [place, alias, set_up, redirection] = some_location(s_);
    const Text other = s_.holding(s_.random.between(11, 19));
    const Text copy = s_.variable();
    const Text value =
        s_.one_of({place, place + " + 1", fill("$1 * $2", {place, other}), fill("$2 - $1", {place, other})});
    const Text start = s_.one_of({"3", "0", "1", other, yes_ + " + 2"});
    // The plots take turns. The first gets three, as few optimisers drop a store unless all around it is plain.
    const std::size_t kind = std::max<std::size_t>(told_++ % 16, 2) - 2;
    const bool redirects = !redirection.empty() && s_.random.percent(35);
    const Text change = hidden(kind == 0   ? fill("$1 := $2; ", {copy, alias})
                               : kind == 1 ? fill("$1 := $1 + 5; ", {s_.one_of({other, copy})})
                               : redirects ? redirection
                                           : store(alias, other));
    if (kind > 1 && s_.uses({Feature::bools}, 10)) {
      const Text flag = s_.variable("bool");
      return set_up + fill("$1 := 3; $2 := $1 < 5; $3 $4 $5",
                           {place, flag, change, s_.tally_whether(flag), s_.tally_whether(place + " < 5")});
    }
    // $1 place, $2 its first value, $3 the change, $4 its value shown, $5 a variable, $6 a value, $7 $5 shown, $8 marks
    constexpr std::array plots{
        "$1 := $2; $3 $1 := 8; $7 $4",                                   // the first store is not dead
        "$1 := $2; $5 := $6; $3 $4 $7",                                  // an operand or the copy changes
        "$1 := $2; $3 $4",                                               // a constant, or a copy
        "$1 := $2; $5 := $6; $3 $7 $4",                                  // a common subexpression
        "$1 := $2; $4 $3 $4",                                            // a value in a register
        "$1 := $2; $3 $1 := $2; $4",                                     // the second store is not idle
        "$1 := 3; if $1 < 5 then $3 if $1 < 5 then $8 end; end; ",       // a condition
        "$1 := $2; if $1 = $2 then $3 $4 end; ",                         // an equality
        "$1 := $2; $5 := 0; while $5 < 2 do $4 $3 $5 := $5 + 1; end; ",  // no invariant
        "$1 := $2; $5 := 0; while $5 < 2 do $4 $9 $3 $5 := $5 + 1; end; $4",
        "$5 := 0; while $5 < 2 do $4 $1 := $2; $9 $5 := $5 + 1; end; $1 := 8; ",  // the next round reads it
        "$1 := $2; $5 := $1; $3 $1 := $5; $4",                                    // saved and restored
        "$1 := 3; if $1 < 5 then $3 $8 else $3 $9 end; $4",                       // both branches start alike
        "$1 := 3; if $1 < 5 then $4 $3 else $8 $3 end; $4",                       // and end alike
    };
    if (kind > 1 && s_.random.percent(12)) return set_up + joined(place, other, s_.tally(value));
    return set_up + fill(plots.at(kind), {place, start, change, s_.tally(value), copy, value, s_.tally(copy), s_.mark(),
                                          hidden(s_.mark(), 1)});
  }

  /// Puts the commands where they are easily overlooked. Now and then they are not executed at all.
  Text hidden(Text commands, std::size_t least = 0) {
    for (std::size_t layers = least + s_.random.one_of<std::size_t>({0, 0, 1, 1, 2}); layers > 0; --layers)
      commands = wrapped(commands);
    return commands;
  }

 private:
  Text store(const Text& place, const Text& other) {
    if (s_.uses({Feature::procedures, Feature::parameters, Feature::var_parameters}, 20)) {
      const Text name = s_.fresh('P');
      s_.globals.routine("proc " + name + "(var a: int)", "a := a + 6;");
      return fill("$1($2); ", {name, place});
    }
    return fill(s_.one_of({"$1 := 7; ", "$1 := $2 + 9; ", "$1 := $1 + 6; "}), {place, other});
  }

  /// Each way to the use has another fact.
  Text joined(const Text& place, const Text& other, const Text& use) {
    const std::vector<Text> values{"3", "4", other, yes_, s_.holding(6)};
    return fill("if $1 = 1 then $2 := $3; else $2 := $4; end; $5",
                {s_.one_of({yes_, no_}), place, s_.one_of(values), s_.one_of(values), use});
  }

  Text wrapped(const Text& commands) {
    if (s_.uses({Feature::procedures, Feature::functions}, 15)) {
      const Text name = s_.fresh('F');
      s_.globals.routine("func " + name + "(): int", commands + "result 1;");
      return s_.show(name + "()");
    }
    if (s_.uses({Feature::procedures}, 50)) {
      const std::size_t kind = s_.random.below(5);
      if (kind == 0) return s_.procedure(s_.procedure(commands));
      return s_.procedure(kind == 1 ? "proc Q0; " + commands + " end; Q0();" : commands);
    }
    if (s_.uses({Feature::repeat_loops}, 10)) return fill("repeat $1 until $2 >= 0; ", {commands, yes_});
    if (s_.uses({Feature::exits}, 10)) return fill("while $2 = 1 do $1 exit; end; ", {commands, yes_});
    if (s_.random.percent(35))
      return s_.for_each(1, s_.random.one_of({0, 1, 1, 2, 2}), [&](const Text&) { return commands; });
    return fill(s_.one_of({"if $2 = 1 then $1 end; ", "if $2 = 1 then $1 else $4 end; ",
                           "if $3 = 1 then $4 else $1 end; ", "if $3 = 1 then $1 end; "}),
                {commands, yes_, no_, s_.mark()});
  }

  Sketch& s_;
  Text yes_;
  Text no_;
  std::size_t told_ = 0;
};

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

/// A value that stops the run.
Text failing_value(Sketch& s) {
  const Text zero = s.holding(0);
  if (s.uses({Feature::arrays}, 25))
    return fill("$1[$2]", {s.variable("array[1..3] of int"), s.one_of({zero, s.holding(4), "4"})});
  if (s.uses({Feature::division}, 55))
    return fill(s.one_of({"1 / $1", "0 / $1", "$1 / $1", "($2 / $1 + 1)", "$2 / $1", "1 / 0"}), {zero, s.holding(6)});
  std::vector<Text> patterns{"($1 + 1)",      "($1 + 1 - 1)", "($1 * 2)",      "($2 - $1 - 2)", "($1 + $1 - $1)",
                             "($1 + 2 + -2)", "($4 + 1)",     "($3 * -1 + 1)", "(0 - $3 + 1)",  "($3 - 1)"};
  if (s.has(Feature::division)) patterns.insert(patterns.end(), {"($3 / -1 + 1)", "($1 * 2 / 2)"});
  return fill(s.one_of(patterns), {s.holding(s.ints.max), zero, s.holding(s.ints.min), s.ints.max});
}

}  // namespace

Text spoiled_facts(Sketch& s) {
  return s.for_each(0, 1, [&](const Text& no) {
    const Text yes = s.variable();
    Stories stories(s, yes, no);
    Text commands = fill("$1 := 1 - $2; ", {yes, no});
    for (int count = 0; count < 16; ++count) {
      const Text story = stories.story();
      commands += s.uses({Feature::procedures}, 20) ? s.procedure(story) : story;
    }
    return commands;
  });
}

Text crowded_code(Sketch& s) {
  Crowd crowd(s);
  const Text once = crowd.commands(10, 2);
  const Text repeated = s.for_each(1, 3, [&](const Text&) { return crowd.commands(20, 2); });
  return once + repeated + crowd.all_shown();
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

// An error in a value that is not needed must still stop the run. Each input meets another.
Text hidden_errors(Sketch& s) {
  constexpr std::int64_t cases = 8;
  const Text key = s.key(cases);
  const Text target = s.variable();
  Text commands;
  for (std::int64_t each = 0; each < cases; ++each) {
    const Text value = failing_value(s);
    std::vector<Text> patterns{"$2 := $1; ",
                               "$2 := $1 * 0; ",
                               "$2 := 0 * ($1 + 1); ",
                               "$2 := ($1 + 1) * 0; ",
                               "$2 := $1 - $1; ",
                               "$2 := $1; $2 := 1; ",
                               "if $1 = $1 then $2 := 1; end; ",
                               "if $1 > 0 then $2 := 1; else $2 := 1; end; "};
    if (s.has(Feature::logic))
      patterns.insert(patterns.end(),
                      {"if 0 > 1 and $1 > 0 then $2 := 1; end; ", "if $1 > 0 or 0 < 1 then $2 := 1; end; "});
    if (s.has(Feature::procedures)) patterns.push_back(s.procedure("var w1: int; w1 := " + value + ";"));
    commands += fill("if $1 = $2 then $3 end; ", {key, each, fill(s.one_of(patterns), {value, target})});
  }
  return commands + s.tally(target);
}

// An error that the run never comes to must not stop it, though its operands are the same in each round of a loop.
Text guarded_errors(Sketch& s) {
  const Text never = s.holding(0);
  const Text target = s.variable();
  Text commands;
  for (int count = 0; count < 8; ++count) {
    const Text counter = s.variable();
    const char* pattern = count % 4 == 0   ? "while $3 > 0 do $3 := $3 - 1; $2 := $2 + $1; end; "
                          : count % 4 == 1 ? "while $4 < $3 do $2 := $1; $4 := $4 + 1; end; "
                          : count % 4 == 2 ? "while $4 < 2 do if $3 > 0 then $2 := $1; end; $4 := $4 + 1; $5 end; "
                                           : "if $3 = 0 then $2 := $2 + 1; else $2 := $1; end; ";
    commands += fill(pattern, {failing_value(s), target, never, counter, s.tally(counter)});
  }
  return commands + s.tally(target);
}

// An index has passed a check or a test, which tempts an optimiser to drop the next check.
Text stale_checks(Sketch& s) {
  // $1 an element that is used, $2 its index, $3 what moves that beyond the bounds, $4 and $5 arrays, $6 a counter
  constexpr std::array plots{"$1 $6 := 0; while $6 < 2 do $1 $3 $6 := $6 + 1; end; ",
                             "$1 $3 $1",
                             "if $2 <= 3 then if $2 >= 1 then $3 $1 end; end; ",
                             "while $2 <= 4 do $1 $2 := $2 + 1; end; ",
                             "$2 := 3; $1 $4[$2 + 1] := 1; ",
                             "$3 $5[$2] := 1; $1",
                             "$6 := $2; $3 if $6 = 0 then $1 end; $1",
                             "while $2 >= 0 do $1 $2 := $2 - 1; end; "};
  const Text key = s.key(std::ssize(plots));
  const Text yes = s.holding(1);
  Stories stories(s, yes, s.holding(0));
  const Text array = s.variable("array[1..3] of int");
  const Text longer = s.variable("array[0..4] of int");
  const Text index = s.holding(2);
  const Text counter = s.variable();
  Text commands;
  for (std::size_t each = 0; each < plots.size(); ++each) {
    const Text use = fill(s.one_of({"$1[$2] := 1; ", "$1[$2] := $1[$2] + 1; ", "$1[2] := $1[$2]; "}), {array, index});
    const Text move = fill(s.one_of({"$1 := $1 + 2; ", "$1 := $1 - 2; ", "$1 := $2 + 3; "}), {index, yes});
    commands += fill("if $1 = $2 then $3 end; ",
                     {key, each,
                      fill(plots.at(each),
                           {use, index, s.random.percent(50) ? stories.hidden(move) : move, array, longer, counter})});
  }
  return commands + s.tally(array + "[2]");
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
