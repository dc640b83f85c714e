// Themes for runtime errors, which an optimiser must neither lose nor bring about.
#include "props/generate/themes/writers.h"

namespace epl::props::themes {
namespace {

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

}  // namespace epl::props::themes
