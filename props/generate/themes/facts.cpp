// Most faults of optimisers have one shape: a fact is learned, is made untrue in a way that the optimiser does not see,
// and is then used. These themes tell that story in many ways.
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

// An index has passed a check or a test, which tempts an optimiser to drop the next check.
Text stale_checks(Sketch& s) {
  // $1 an element that is used, $2 its index, $3 what moves that beyond the bounds, $4 and $5 arrays, $6 a counter
  constexpr std::array plots{"$1 $6 := 0; while $6 < 2 do $1 $3 $6 := $6 + 1; end; ",
                             "$1 $3 $1",
                             "if $2 <= 3 then if $2 >= 1 then $3 $1 end; end; ",
                             "while $2 <= 4 do $1 $2 := $2 + 1; end; ",
                             "$1 if $6 > 0 then $6 := 0; else $3 end; $1",
                             "$1 if $6 = 0 then $3 else $6 := 0; end; $1",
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
                           {use, index, s.random.percent(30) ? stories.hidden(move) : move, array, longer, counter})});
  }
  return commands + s.tally(array + "[2]");
}

}  // namespace epl::props::themes
