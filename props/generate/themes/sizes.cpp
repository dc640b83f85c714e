// Themes that have many of one thing. A compiler counts each in a field or a table, and its author's tests fill none.
#include <algorithm>
#include <bit>

#include "props/generate/themes/writers.h"
#include "support/text.h"

namespace epl::props::themes {
namespace {

using F = Feature;

/// Small values that differ from their neighbours, so that it shows if two operands change places.
std::vector<Text> some_operands(Sketch& s) {
  std::vector<Text> operands;
  for (const int value : {3, 7, -2, 5}) operands.push_back(s.holding(value));
  return operands;
}

Text tree_of(Sketch& s, std::int64_t leaves, const std::vector<Text>& operands) {
  if (leaves <= 1) return s.one_of(operands);
  const Text op = leaves == 2 && s.random.percent(30) ? "*" : s.one_of({"-", "+"});
  return fill("($1 $2 $3)", {tree_of(s, leaves / 2, operands), op, tree_of(s, leaves - leaves / 2, operands)});
}

/// The commands as they are, or as the body of a procedure that has these declarations.
Text somewhere(Sketch& s, bool in_a_procedure, const Declarations& locals, const Text& commands) {
  return in_a_procedure ? s.procedure(locals.text() + commands) : commands;
}

Text array_type(std::int64_t lower, std::int64_t length, const Text& element = "int") {
  return fill("array[$1..$2] of $3", {lower, lower + length - 1, element});
}

/// Gives each place its own value, and only then reads them, so that two which share a cell show.
Text written_and_read(Sketch& s, const std::vector<Text>& places, const Text& between = "") {
  Text writes;
  Text reads;
  for (std::size_t i = 0; i < places.size(); ++i) {
    writes += fill("$1 := $2; ", {places[i], i + 11});
    reads += s.tally(places[i]);
  }
  return writes + between + reads;
}

/// The first and the last indices, and those beside each power of two.
std::vector<std::int64_t> telling_indices(std::int64_t length) {
  std::vector<std::int64_t> indices{0};
  for (std::int64_t edge = 16; edge < length; edge *= 2) indices.insert(indices.end(), {edge - 1, edge});
  if (indices.back() != length - 1) indices.push_back(length - 1);
  return indices;
}

}  // namespace

// a - (b + (c - …)), and the same with conditions, indices and arguments
Text operands_in_flight(Sketch& s) {
  const std::vector<Text> operands = some_operands(s);
  const bool has_computed_operands = s.random.percent(50);
  const bool in_a_condition = s.random.percent(25);
  const Text table = s.uses({F::arrays}, 50) ? s.variable("array[0..2] of int") : "";
  const Text function = s.uses({F::functions, F::parameters}, 50) ? s.fresh('F') : "";
  if (!function.empty()) s.globals.routine("func " + function + "(a, b: int): int", "result a - b + 1;");
  Text value = s.one_of(operands);
  Text condition = operands[0] + " < " + operands[1];
  Text index = "0";
  for (std::int64_t depth = 1; depth < s.extent; ++depth) {
    const Text left = has_computed_operands ? tree_of(s, 2, operands) : s.one_of(operands);
    value = !function.empty() && s.random.percent(30) ? fill("$1($2, $3)", {function, left, value})
                                                      : fill("$1 $2 ($3)", {left, s.one_of({"-", "-", "+"}), value});
    // The innermost comparison decides.
    condition = fill(depth % 2 == 0 ? "$1 < 9 and ($2)" : "$1 > 9 or ($2)", {s.one_of(operands), condition});
    if (depth % 2 == 0) index = fill("$1[$2]", {table, index});
  }
  Text commands = s.show(value);
  if (in_a_condition && s.has(F::branches)) commands += s.tally_whether(value + " > 0");
  if (s.has(F::branches) && s.has(F::logic))
    commands += fill("$1 $2 := 8; $1", {s.tally_whether(condition), operands[0]});
  if (!table.empty()) commands += fill("$1[0] := 1; $1[1] := 2; $1[2] := 0; $2", {table, s.show(index)});
  return commands;
}

// No order of evaluation helps here: 2^n leaves need n + 1 registers.
Text full_tree(Sketch& s) {
  const std::vector<Text> operands = some_operands(s);
  return s.show(tree_of(s, s.extent, operands));
}

// Each link of a chain of conditions decides it once.
Text long_chains(Sketch& s) {
  const std::vector<Text> operands = some_operands(s);
  Text sum = operands[0];
  for (std::int64_t i = 1; i < s.extent; ++i) sum += fill(" $1 $2", {s.one_of({"+", "-"}), s.one_of(operands)});
  Text summed = s.show(sum);
  if (!s.has(F::logic)) return summed;
  return summed + s.for_each(0, s.extent, [&](const Text& counter) {
    std::vector<Text> any;
    std::vector<Text> all;
    for (std::int64_t i = 1; i <= s.extent; ++i) {
      any.push_back(fill("$1 = $2", {counter, i}));
      all.push_back(fill("$1 <> $2", {counter, i}));
    }
    return fill("if $1 then $2 end; if $3 then $4 end; ",
                {join(any, " or "), s.tally(counter), join(all, " and "), s.tally(counter + " + 100")});
  });
}

// The innermost routine reaches the variable and the helper of each level.
Text nested_routines(Sketch& s) {
  const bool has_helpers = s.random.percent(70);
  std::vector<Text> variables{s.variable()};
  std::vector<Text> helpers;
  for (std::int64_t level = 1; level <= s.extent; ++level) {
    variables.push_back(s.fresh('v'));
    helpers.push_back(s.fresh('Q'));
  }
  Text inner;
  Text work;
  for (const Text& variable : variables) work += fill("$1 := $1 + 20; $2", {variable, s.tally(variable)});
  for (std::size_t i = 0; has_helpers && i + 1 < helpers.size(); ++i) work += helpers[i] + "(); ";
  for (std::size_t level = helpers.size(); level > 0; --level) {
    const Text name = s.fresh('P');
    const Text helper =
        has_helpers && level < helpers.size()
            ? fill("proc $1; $2 := $2 * 2 + $3; end; ", {helpers[level - 1], variables[level], variables[level - 1]})
            : "";
    const Text block = fill("var $1: int; $2 $3 $1 := $4; $5 $6",
                            {variables[level], helper, inner, level, work, s.tally(variables[level])});
    inner = fill("proc $1; $2 end; ", {name, block});
    work = name + "(); ";
    if (level == 1) s.globals.routine("proc " + name, block);
  }
  return variables[0] + " := 0; " + work;
}

// Each block has variables of its own, which must outlive the blocks within it and beside those.
Text nested_blocks(Sketch& s) {
  const bool in_a_procedure = s.uses({F::procedures}, 50);
  const bool has_siblings = s.random.percent(50);
  Text commands = s.mark();
  for (std::int64_t level = s.extent; level > 0; --level) {
    const Text own = s.fresh('v');
    const Text other = s.fresh('v');
    const Text sibling = fill("begin var $1: int; $1 := 99; $2 end; ", {other, s.tally(other)});
    commands = fill("begin var $1: int; $1 := $2; $3 $4 $5 end; ",
                    {own, level, commands, has_siblings ? sibling : "", s.tally(own)});
  }
  return somewhere(s, in_a_procedure, {}, commands);
}

// The run goes down to each depth once, and leaves there. Only in the mixed nest does a command stand between two ends.
Text nested_statements(Sketch& s) {
  // $1 the round, $2 the level, $3 what is inside, $4 the depth so far, $5 a mark
  std::vector<Text> patterns{"if $1 >= $2 then $3 end; ", "if $1 = $2 then $5 else $3 end; ",
                             "while $4 < $2 do $4 := $4 + 1; $3 end; "};
  if (s.has(F::repeat_loops)) patterns.emplace_back("repeat $4 := $4 + 1; $3 until $4 >= $2; ");
  const Text depth = s.variable();
  return s.for_each(0, s.extent, [&](const Text& counter) {
    Text nests;
    for (std::size_t style = 0; style <= patterns.size(); ++style) {
      const bool is_mixed = style == patterns.size();
      Text commands = s.mark();
      for (std::int64_t level = s.extent; level > 0; --level) {
        commands = fill(is_mixed ? s.one_of(patterns) : patterns[style], {counter, level, commands, depth, s.mark()});
        if (is_mixed && level % 3 == 0) commands += s.mark();
      }
      // A small machine has room for only two.
      if (s.ints.max > 32'767 || (style + s.turn) % 2 == 0)
        nests += fill("$1 := 0; $2 $3", {depth, commands, s.tally(depth)});
    }
    return nests;
  });
}

// a[1].f2[0].f3 …
Text nested_types(Sketch& s) {
  const std::size_t records = s.has(F::records) && s.turn % 2 == 1 ? s.random.one_of<std::size_t>({50, 100}) : 0;
  Text type = "int";
  std::vector<Text> paths{""};
  for (std::int64_t level = 0, dimensions = 0; level < s.extent; ++level) {
    // With more dimensions, Z3 takes seconds over each address.
    constexpr std::int64_t most_dimensions = 5;
    const bool is_record = s.random.percent(records) || ++dimensions > most_dimensions;
    if (is_record && !s.has(F::records)) break;
    const bool is_double = is_record || s.random.percent(80);
    const Text field = s.fresh('f');
    const Text first = paths.front();
    type = is_record ? fill("record g$1: int; $1: $2 end", {field, type}) : array_type(1, is_double ? 2 : 1, type);
    for (Text& path : paths) path.insert(0, is_record ? "." + field : is_double ? "[2]" : "[1]");
    if (is_double) paths.push_back(is_record ? ".g" + field : "[1]" + first);
  }
  const Text variable = s.variable(type);
  for (Text& path : paths) path.insert(0, variable);
  return written_and_read(s, paths);
}

Text many_variables(Sketch& s) {
  const bool are_local = s.has(F::procedures) && s.turn % 2 == 1;
  const Text call = s.has(F::procedures) ? s.procedure("var w1, w2: int; w1 := 5; w2 := w1 + 1;") : "";
  const bool are_inputs = !are_local && s.random.percent(25);
  Declarations locals;
  std::vector<Text> names;
  for (std::int64_t i = 0; i < s.extent; ++i) {
    names.push_back(are_local ? s.fresh('v') : are_inputs ? s.holding(i) : s.variable());
    if (are_local) locals.variable(names.back());
  }
  // In the second call they must start at zero again.
  const Text fresh_start = are_local ? s.tally(names.back()) : "";
  const Text commands = somewhere(s, are_local, locals, fresh_start + written_and_read(s, names, call));
  return are_local ? commands + commands : commands;
}

// Named, or as literals that fill a pool.
Text many_constants(Sketch& s) {
  const bool are_named = s.has(F::constants) && s.turn % 2 == 0;
  const std::int64_t base = s.ints.max > 100'000'000 ? s.random.one_of({0, 70'000}) : 0;
  Text commands;
  for (std::int64_t i = 1; i <= s.extent; ++i) {
    const Text name = s.fresh('c');
    if (are_named) s.globals.constant(name, base + i);
    commands += s.tally(are_named ? Piece(name) : Piece(base + i));
  }
  return commands;
}

Text many_routines(Sketch& s) {
  const bool are_inner = s.turn % 3 == 2;
  const bool call_each_other = s.random.percent(30);
  Declarations inner;
  Text calls;
  Text previous;
  for (std::int64_t i = 1; i <= s.extent; ++i) {
    const Text name = s.fresh('P');
    (are_inner ? inner : s.globals)
        .routine("proc " + name, s.tally(i) + (call_each_other && i % 4 == 0 ? previous : ""));
    previous = name + "(); ";
    calls += previous;
  }
  return somewhere(s, are_inner, inner, calls);
}

// The fields of one record, or as many types.
Text many_fields(Sketch& s) {
  std::vector<Text> places;
  if (s.has(F::types) && s.turn % 2 == 1) {
    for (std::int64_t i = 0; i < s.extent; ++i) {
      const Text type = s.fresh('T');
      s.globals.type(type, fill(i % 2 == 0 ? "record f: int; g$1: int end" : "record g$1: int; f: int end", {i}));
      places.push_back(s.variable(type) + ".f");
    }
    return written_and_read(s, places);
  }
  std::vector<Text> fields;
  for (std::int64_t i = 0; i < s.extent; ++i) fields.push_back(s.fresh('f'));
  const Text record = s.variable("record " + join(fields, ": int; ") + ": int end");
  for (const Text& field : fields) places.push_back(fill("$1.$2", {record, field}));
  places.push_back(s.variable());
  return written_and_read(s, places);
}

Text many_parameters(Sketch& s) {
  const bool is_function = s.uses({F::functions}, 50);
  const std::size_t by_reference = s.uses({F::var_parameters}, 50) ? 40 : 0;
  const Text name = s.fresh('P');
  std::vector<Text> parameters;
  std::vector<Text> arguments;
  Text body;
  Text afterwards;
  for (std::int64_t i = 1; i <= s.extent; ++i) {
    const Text parameter = s.fresh('a');
    const bool is_var = s.random.percent(by_reference);
    parameters.push_back((is_var ? "var " : "") + parameter + ": int");
    arguments.push_back(is_var ? s.holding(i) : std::to_string(i));
    body += fill("$1 $2 := 0; ", {s.tally(fill("$1 * $2", {parameter, i % 5 + 1})), parameter});
    if (is_var) afterwards += s.tally(arguments.back());
  }
  s.globals.routine(fill(is_function ? "func $1($2): int" : "proc $1($2)", {name, join(parameters, "; ")}),
                    body + (is_function ? "result 7;" : ""));
  const Text call = fill("$1($2)", {name, join(arguments, ", ")});
  return (is_function ? s.show(call) : call + "; ") + afterwards;
}

// A jump over a long body and one back, and a call from far away. Every other time the body has a label in each
// command.
Text long_bodies(Sketch& s) {
  const Text total = s.holding(0);
  const Text call = s.has(F::procedures) ? s.procedure(s.mark()) : "";
  return s.for_each(0, 1, [&](const Text& counter) {
    Text body;
    for (std::int64_t i = 0; i < s.extent; i += s.turn % 2 == 0 ? 1 : 2)
      body += fill(s.turn % 2 == 0 ? "$1 := $1 + $2; " : "if $1 > $2 then $1 := $1 + 1; end; ", {total, i % 3 + 1});
    return fill(s.turn % 4 < 2 ? "if $1 > 0 then $2 := 9; $3 end; $4 $5" : "if $1 < 1 then $2 := 9; else $3 end; $4 $5",
                {counter, total, body, call, s.tally(total)});
  });
}

// A short jump that is chosen one cell too far goes wrong at just one distance. Each rung of a ladder jumps over all
// that is inside it, so a few ladders of uneven rungs take jumps of most lengths.
Text jump_lengths(Sketch& s) {
  const Text total = s.holding(0);
  const Text depth = s.variable();
  const Text call = s.has(F::procedures) ? s.procedure(fill("$1 := $1 + 1;", {total})) : "";
  return s.for_each(0, s.extent, [&](const Text& counter) {
    Text ladders;
    for (std::int64_t ladder = 0; ladder <= s.extent / 8; ++ladder) {
      const std::size_t kind = s.random.below(3);
      Text commands = fill("$1 := $1 + 1; ", {total});
      for (std::int64_t rung = s.extent; rung > 0; --rung) {
        const Text pad = s.one_of({"", "", "", call, fill("$1 := $2; ", {s.random.percent(50) ? depth : total, rung})});
        const char* pattern = kind == 0   ? "if $1 >= $2 then $3 $6 $5 := $5 + 1; end; "
                              : kind == 1 ? "if $1 < $2 then $5 := $2; else $3 $6 end; "
                                          : "while $4 < $2 do $4 := $4 + 1; $3 $7 end; ";
        commands = fill(pattern, {counter, rung, commands, depth, total, pad, s.random.percent(40) ? call : ""});
        if (kind == 0 && s.random.percent(30))
          commands = fill("if $1 < 0 then $2 := 0; else $3 end; ", {counter, total, commands});
      }
      ladders += fill("$1 := 0; $2 := 0; $3 $4", {depth, total, commands, s.tally(total)});
    }
    return ladders;
  });
}

// Arrays push scalars to both sides of each power of two: in main storage, in a frame, or in a record.
Text far_offsets(Sketch& s) {
  const bool in_a_record = s.has(F::records) && s.turn % 2 == 1;
  const bool is_local = s.uses({F::procedures}, 40);
  const std::int64_t lower = s.random.one_of({0, 0, 1, -3});
  const Text record = s.fresh('v');
  Declarations locals;
  Declarations& scope = is_local ? locals : s.globals;
  std::vector<Text> fields;
  const auto declared = [&](const Text& type) {
    const Text name = s.fresh('v');
    if (!in_a_record) scope.variable(name, type);
    fields.push_back(name + ": " + type);
    return in_a_record ? record + "." + name : name;
  };
  std::vector<Text> places;
  Text by_variable;
  const Text index = s.fresh('v');
  for (std::int64_t offset = 0, edge = 128; offset < s.extent; edge *= 2) {
    const std::int64_t length = std::min(edge - 2, s.extent) - offset;
    const Text array = declared(array_type(lower, length));
    places.push_back(fill("$1[$2]", {array, lower + length - 1}));
    by_variable += fill("$1 := $2; $3", {index, lower + length - 1, s.tally(fill("$1[$2]", {array, index}))});
    for (int i = 0; i < 3; ++i) places.push_back(declared("int"));
    offset += length + 3;
  }
  if (in_a_record) scope.variable(record, "record " + join(fields, "; ") + " end");
  scope.variable(index);
  return somewhere(s, is_local, locals, written_and_read(s, places) + by_variable);
}

// A long array, and arrays whose elements are as long as a field's edge.
Text wide_strides(Sketch& s) {
  const bool of_records = s.uses({F::records}, 40);
  const std::int64_t lower = s.random.one_of({0, 1, -2, 5});
  const Text rest = of_records ? ".f" : "";
  const Text index = s.holding(lower + 1);
  std::vector<Text> places{s.variable()};
  for (const std::int64_t stride :
       {s.extent, std::int64_t{128}, std::int64_t{256}, std::int64_t{2048}, std::int64_t{32'768}}) {
    if (stride > s.extent) break;
    const Text row = array_type(1, stride);
    const Text array = s.variable(array_type(lower, 2, of_records ? "record f: " + row + " end" : row));
    for (const std::int64_t each : stride == s.extent ? telling_indices(stride) : std::vector{stride - 1})
      places.push_back(fill("$1[$2]$3[$4]", {array, lower, rest, each + 1}));
    places.push_back(fill("$1[$2]$3[1]", {array, lower + 1, rest}));
    places.push_back(fill("$1[$2]$3[$4]", {array, index, rest, stride}));
  }
  return written_and_read(s, places);
}

// Each activation keeps a value of its own, and an inner procedure finds it.
Text deep_recursion(Sketch& s) {
  const bool has_inner = s.random.percent(50);
  const Text left = s.variable();
  const Text name = s.fresh('P');
  const Text own = s.fresh('v');
  s.globals.routine("proc " + name, fill("var $1: int; $4 $1 := $2; $2 := $2 - 1; if $2 > 0 then $3(); end; $5",
                                         {own, left, name, has_inner ? "proc Q0; " + s.tally(own) + " end;" : "",
                                          has_inner ? "Q0();" : s.tally(own)}));
  return fill("$1 := $2; $3(); ", {left, s.extent, name});
}

}  // namespace epl::props::themes
