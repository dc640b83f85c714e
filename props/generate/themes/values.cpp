// Themes for numbers. A back end has short forms for operands that fit 8, 12, 16 or 32 bits, and cheap ways to multiply
// and divide by some. Each is right but for a few values.
#include <algorithm>
#include <array>

#include "props/generate/themes/writers.h"
#include "semantics/operators.h"
#include "syntax/printer.h"

namespace epl::props::themes {
namespace {

using ast::BinaryOp;

/// The usual fields come first. A double holds ints of 53 bits, and a float of 24.
std::vector<int> field_widths(IntRange ints) {
  std::vector<int> widths{7, 31, 15, 8, 32, 16, 63, 11, 53, 24, 12, 23, 4, 62, 5, 20, 6, 3, 30, 13, 48, 10, 26, 9, 14};
  std::erase_if(widths,
                [&](int bits) { return (std::uint64_t{1} << bits) - 1 > static_cast<std::uint64_t>(ints.max); });
  return widths;
}

/// 2^bits and -2^bits with their neighbours, as far as those are ints.
std::vector<std::int64_t> edges_of(int bits, IntRange ints) {
  const auto below = static_cast<std::int64_t>((std::uint64_t{1} << bits) - 1);
  std::vector<std::int64_t> edges{below, -below, -below - 1};
  if (below < ints.max - 1) edges.insert(edges.end(), {below + 1, below + 2, -below - 2});
  std::erase_if(edges, [&](std::int64_t edge) { return !ints.holds(edge); });
  return edges;
}

/// An edge, a value a little way from one, a power of ten, or any value of some width.
std::int64_t some_number(Sketch& s) {
  const int bits = s.random.pick(field_widths(s.ints));
  const std::int64_t edge = s.random.pick(edges_of(bits, s.ints));
  const std::size_t kind = s.random.below(10);
  if (kind < 5) return edge;
  if (kind < 7)
    return edge - edge / std::max<std::int64_t>(2, std::int64_t{1} << s.random.between(0, std::min(bits, 60) - 1));
  if (kind < 9) return edge - static_cast<std::int64_t>(s.random.next() >> (65 - bits)) * (edge < 0 ? -1 : 1);
  std::int64_t power = 1;
  while (power <= (edge < 0 ? -(edge + 1) : edge) / 10) power *= 10;
  return power - s.random.between(0, 1);
}

std::vector<BinaryOp> arithmetic_of(const Sketch& s) {
  std::vector<BinaryOp> ops{BinaryOp::add, BinaryOp::subtract, BinaryOp::multiply};
  if (s.has(Feature::division)) ops.push_back(BinaryOp::divide);
  if (s.has(Feature::modulo)) ops.push_back(BinaryOp::modulo);
  return ops;
}

std::optional<std::int64_t> result_of(std::int64_t left, BinaryOp op, std::int64_t right, IntRange ints) {
  const auto result = semantics::apply(op, left, right, ints);
  const auto* value = std::get_if<semantics::Value>(&result);
  return value != nullptr ? std::optional(std::get<std::int64_t>(*value)) : std::nullopt;
}

struct Operand {
  std::int64_t value;
  Text text = std::to_string(value);
};

Operand in_a_variable(Sketch& s, std::int64_t value) { return {value, s.holding(value)}; }

/// As a literal, a named constant or a variable.
Operand in_some_way(Sketch& s, std::int64_t value) {
  if (s.random.percent(45)) return in_a_variable(s, value);
  if (!s.uses({Feature::constants}, 25)) return {value};
  Operand named{value, s.fresh('c')};
  s.globals.constant(named.text, value);
  return named;
}

/// Nothing if it would stop with an error.
Text shown_result(Sketch& s, const Operand& left, BinaryOp op, const Operand& right) {
  if (!result_of(left.value, op, right.value, s.ints)) return "";
  return s.show(fill("$1 $2 $3", {left.text, Text(syntax::spelling(op)), right.text}));
}

Text some_comparison(Sketch& s) { return s.one_of({"<", "<=", ">", ">=", "=", "<>"}); }

/// Nothing in a language without `if`.
Text compared(Sketch& s, const Text& left, const Text& op, const Text& right) {
  return s.has(Feature::branches) ? fill("if $1 $2 $3 then $4 end; ", {left, op, right, s.mark()}) : "";
}

/// Each comparison of `other` with a variable that takes the three values in turn.
Text compared_in_turn(Sketch& s, const Text& other, const std::array<std::int64_t, 3>& values) {
  const Text first = s.variable();
  const auto comparisons = [&] {
    Text commands;
    for (const char* op : {"<", "<=", ">", ">=", "=", "<>"})
      commands += s.random.percent(70) ? compared(s, first, op, other) : compared(s, other, op, first);
    return commands;
  };
  const Text start = fill("$1 := $2; ", {first, s.holding(values[0])});
  if (!s.has(Feature::while_loops)) return start + comparisons();
  const Text next = s.holding(values[1]);
  return start + s.for_each(1, 3, [&](const Text&) {
    return comparisons() + fill("$1 := $2; $2 := $3; ", {first, next, values[2]});
  });
}

/// The nearest int to `value + step`.
std::int64_t moved(std::int64_t value, std::int64_t step, IntRange ints) {
  return result_of(value, BinaryOp::add, step, ints).value_or(step < 0 ? ints.min : ints.max);
}

Text some_real(Sketch& s) {
  const auto digits = static_cast<double>(s.random.next() >> 11U) / 0x1p53;
  const double scale = s.random.one_of({1.0, 1.0, 10.0, 1e3, 1e9, 1e-3, -1.0, -1e2, 1e-7, 1e17, 1e25, 1e-40, 1e60});
  return syntax::real_literal(s.random.percent(25) ? static_cast<double>(s.random.between(1, 99)) / 10
                                                   : digits * scale);
}

}  // namespace

// The edges of one field, as a literal with each operator on each side.
Text field_edges(Sketch& s) {
  const std::vector<int> widths = field_widths(s.ints);
  const std::size_t usual = std::min<std::size_t>(widths.size(), 12);
  const int bits = s.turn < usual || s.turn % 2 == 0 ? widths[s.turn % usual] : s.random.pick(widths);
  const Operand above_zero = in_a_variable(s, s.random.one_of({1, 3, 5}));
  const Operand below_zero = in_a_variable(s, s.random.one_of({-1, -3, -7}));
  Text commands;
  for (const std::int64_t value : edges_of(bits, s.ints)) {
    const Operand edge{value};
    const Operand same = in_a_variable(s, value);
    commands += s.show(edge.text);
    for (const BinaryOp op : arithmetic_of(s)) {
      const bool is_below = op == BinaryOp::divide || s.random.percent(50);
      const Operand& first = is_below ? below_zero : above_zero;
      const Text right = shown_result(s, first, op, edge);
      commands += right.empty() ? shown_result(s, is_below ? above_zero : below_zero, op, edge) : right;
      commands += shown_result(s, s.random.percent(60) ? edge : same, op, first);
    }
    // Two constants that each fit a field may be merged into one that does not.
    for (const BinaryOp op : {BinaryOp::add, BinaryOp::subtract, BinaryOp::multiply}) {
      const std::optional<std::int64_t> first = result_of(above_zero.value, op, value, s.ints);
      const Operand part{first.value_or(0), fill("$1 $2 $3", {above_zero.text, Text(syntax::spelling(op)), value})};
      if (first && s.random.percent(50))
        commands += shown_result(s, part, op, {op == BinaryOp::multiply ? 3 : value / 2});
    }
    // The result only just fits.
    if (value > 0) commands += shown_result(s, in_a_variable(s, s.ints.max / value), BinaryOp::multiply, edge);
    if (s.has(Feature::division)) commands += shown_result(s, same, BinaryOp::divide, edge);
    if (s.has(Feature::negation) && value > s.ints.min) commands += s.show("-" + same.text);
    commands += compared_in_turn(s, edge.text, {moved(value, -1, s.ints), value, moved(value, 1, s.ints)});
  }
  return commands;
}

// Two large operands, of which the compiler may know both, one or none.
Text edges_together(Sketch& s) {
  Text commands;
  for (int count = 0; count < 30; ++count) {
    const std::int64_t left = some_number(s);
    const std::int64_t right = s.random.percent(35) ? s.random.between(-9, 9) : some_number(s);
    const BinaryOp op = s.random.pick(arithmetic_of(s));
    if (!result_of(left, op, right, s.ints)) continue;
    const Operand first = in_some_way(s, left);
    commands += shown_result(s, first, op, in_some_way(s, right));
  }
  return commands + s.mark();
}

// Values so far apart that their difference overflows, and values that differ only where a narrower field does not see.
Text far_comparisons(Sketch& s) {
  Text commands;
  for (int count = 0; count < 10; ++count) {
    const std::int64_t sign = s.random.one_of({1, -1});
    const std::int64_t value = count < 3 ? sign * (s.ints.max - count * (s.ints.max / 5)) : some_number(s);
    const std::int64_t step = std::int64_t{1} << s.random.one_of({0, 0, 8, 16, 31, 32, 32, 62});
    const std::int64_t far = count < 3 ? -value : some_number(s);
    const std::int64_t beyond = moved(value, far < value ? step : -step, s.ints);
    const Operand other = in_some_way(s, value);
    commands += compared_in_turn(s, other.text, {far, beyond, value});
  }
  return commands;
}

// Shifts, sums and reciprocals stand in for a known factor or divisor. They go wrong beside a multiple, below zero, or
// for a large operand.
Text constant_operands(Sketch& s) {
  const std::int64_t most = std::min(s.ints.max / 8, std::int64_t{1} << 30);
  const Text operand = s.variable();
  Text commands;
  for (int count = 0; count < 28; ++count) {
    const std::int64_t power = std::int64_t{1} << s.random.between(1, 16);
    const std::int64_t size = std::min(most, count < 8    ? 2 + static_cast<std::int64_t>(s.turn % 4) * 8 + count
                                             : count < 14 ? power + s.random.one_of({0, 0, -1, 1})
                                                          : s.random.between(11, s.random.one_of({130, 300, 1000})));
    const Operand known{s.random.percent(20) ? -size : size};
    const std::int64_t times = s.random.percent(70) ? s.random.between(1, 7) : some_number(s) / size / 2;
    const std::int64_t beside_a_multiple = size * times + s.random.one_of({0, 0, -1, 1});
    const std::int64_t value =
        (s.random.percent(30) ? s.ints.max / size : beside_a_multiple) * s.random.one_of({1, -1});
    commands += fill("$1 := $2; ", {operand, value});
    for (const BinaryOp op : arithmetic_of(s)) {
      if (op >= BinaryOp::multiply) commands += shown_result(s, {value, operand}, op, known);
    }
  }
  return commands;
}

// Short arrays whose bounds lie at an edge.
Text far_bounds(Sketch& s) {
  Text commands;
  for (int count = 0; count < 5; ++count) {
    // The address of element 0 must be an int too, as many translators compute it.
    const std::int64_t lower = std::clamp(some_number(s), s.ints.min / 64, s.ints.max / 64) - s.random.between(0, 2);
    const bool is_matrix = s.random.percent(30);
    const Text array =
        s.variable(fill("array[$1..$2] of $3", {lower, lower + 2, is_matrix ? "array[1..2] of int" : "int"}));
    const Text rest = is_matrix ? "[2]" : "";
    const Text index = s.holding(lower + 1);
    commands += fill("$1[$2]$4 := 5; $1[$3]$4 := 6; $1[$3 + 1]$4 := 7; ", {array, lower, index, rest});
    for (std::int64_t i = 0; i < 3; ++i) commands += s.tally(fill("$1[$2]$3", {array, lower + i, rest}));
  }
  return commands;
}

// An index whose low bits are within the bounds. Each input has another, and stops the run.
Text far_indices(Sketch& s) {
  std::vector<std::int64_t> indices{
      (std::int64_t{1} << 32) + 2, 65'538, 258, 2 - (std::int64_t{1} << 32), -254, s.ints.min + 2, -2, s.ints.max};
  std::erase_if(indices, [&](std::int64_t index) { return !s.ints.holds(index); });
  const Text key = s.key(std::ssize(indices));
  const Text array = s.variable(s.one_of({"array[0..3] of int", "array[1..4] of int"}));
  Text commands;
  for (std::size_t each = 0; each < indices.size(); ++each) {
    const Text element =
        fill("$1[$2]", {array, s.random.percent(80) ? Piece(s.holding(indices[each])) : Piece(indices[each])});
    commands +=
        fill("if $1 = $2 then $3 end; ", {key, each, s.random.percent(50) ? element + " := 1; " : s.tally(element)});
  }
  return commands;
}

// Reals that need all their digits, ints that a float cannot hold, and laws of arithmetic that doubles do not keep.
Text exact_reals(Sketch& s) {
  const Text x = s.variable("real");
  const Text y = s.variable("real");
  const auto show = [&](const Text& value) { return s.show(value, "real"); };
  const Text divided = s.has(Feature::division) ? "/" : "*";
  Text commands;
  // Whole reals at the edges of the ints and of a float, and the least and the greatest.
  for (const double edge : {0x1p24, 0x1p31, 0x1p32, 0x1p53, 0x1p63, 0x1p64, 0x1p128, 0x1p-149, 0x1p1022, 0x1p-1022}) {
    const double factor = s.random.one_of({1.0, 1.5, -1.25, 1 + 0x1p-24});
    commands += show(syntax::real_literal(edge * factor));
  }
  for (int count = 0; count < 5; ++count) {
    const Text literal = some_real(s);
    const double factor = 1 + s.random.one_of({0x1p-52, 0x1p-40, 0x1p-30});
    const Text neighbour = syntax::real_literal(std::stod(literal) * factor);
    const int bits = std::min(s.random.one_of({25, 31, 54, 60}), std::ranges::max(field_widths(s.ints)));
    const Operand whole = count == 0 ? Operand{edges_of(bits, s.ints).front()} : in_some_way(s, some_number(s));
    const Text op = s.one_of({"+", "-", "*", divided});
    commands += fill("$1 := $2; $3 := $4; $5 $6", {x, literal, y, neighbour, show(x), show(fill("$1 - $2", {y, x}))});
    commands += compared(s, x, some_comparison(s), y);
    commands +=
        fill("$1 $2 $3 $4", {show(whole.text), show(fill("$1 $2 $3", {x, op, whole.text})),
                             show(fill("$1 $2 $3", {whole.text, op, x})),
                             show(fill("$1 $2 $3", {x, divided, s.one_of({"3.0", "10", "0.1", "49.0", "7"})}))});
    commands += show(fill(s.one_of({"$1 + $2 + $3", "$1 + $2 - $1", "$1 * $2 * $3", "$1 * $2 + $1 * $3", "$2 + $1 - $2",
                                    "$2 - $3", "$2 * $3"}),
                          {x, some_real(s), some_real(s)}));
    commands +=
        fill("$1 := $2; $3 $4", {y, whole.text, compared(s, whole.text, some_comparison(s), y + " + 0.5"),
                                 show(fill("$1 $2 4 * 0.5", {whole.text, s.has(Feature::division) ? "/" : "* 0 +"}))});
    // A variable that gets an int is still a real.
    commands += fill("$1 := $2; $3", {y, count + 1, show(fill("$1 $2 8", {y, divided}))});
    if (s.has(Feature::trunc))
      commands += s.show(fill("trunc($1 * $2)", {whole.text, s.one_of({"0.5", "-0.3", "0.999"})}));
  }
  return commands;
}

}  // namespace epl::props::themes
