// What numbers mean: their width, the largest literal, rounding, and what a variable holds at first.
#include <fmt/core.h>

#include <algorithm>

#include "props/foreign/detection/stages.h"
#include "syntax/dialects/int_types.h"

namespace epl::props::detection {
namespace {

using forms::Construct;
using forms::Form;

/// Prints 1, 3, 7 and so on up to the largest int of that width. It needs no large literal.
Question ladder(std::size_t bits, std::string_view declaration) {
  return question_of("large values",
                     {fmt::format("{}; var i; x := 0; i := 1; while i < {} do x := (x + x) + 1; put x; i := i + 1 end",
                                  declaration, bits)});
}

/// An odd width counts as the usual one below it: a compiler whose ints are doubles may still divide in 32 bits.
std::size_t width_shown_by(const Reply& reply) {
  const std::size_t bits = reply.right_values();
  return bits >= 64 ? 64 : bits >= 32 ? 32 : bits >= 16 ? 16 : 0;
}

void report_if_wrong(Interview& interview, const Question& question, const forms::Dialect& trial, const Reply& reply) {
  if (reply.verdict == Verdict::wrong) interview.report(question, trial);
}

void learn_width(Interview& interview) {
  forms::Dialect trial = interview.dialect;
  // The values before an overflow tell the width, unless they are lost with it.
  for (const std::size_t bits : {64U, 32U, 16U}) {
    trial.int_bits = trial.wide_bits = bits;
    const Question question = ladder(bits, "var x");
    const Reply reply = interview.put(question, trial);
    if (bits == 16) report_if_wrong(interview, question, trial, reply);
    if (width_shown_by(reply) == 0) continue;
    interview.dialect.int_bits = width_shown_by(reply);
    break;
  }
  if (interview.dialect.int_bits == 16 && interview.faulty.empty()) {
    // If a variable holds more, the sum was wrong and not too large.
    trial.int_bits = trial.wide_bits = 32;
    const Question sum = ladder(20, "var x");
    if (interview.put(question_of("", {"var x; var y; x := 100000; y := x; put y"}), trial).is_right() &&
        interview.put(sum, trial).verdict == Verdict::wrong) {
      interview.report(sum, trial);
      interview.dialect.int_bits = 32;
    }
  }
  interview.dialect.wide_bits = std::max<std::size_t>(interview.dialect.int_bits, 32);
}

void learn_largest_literal(Interview& interview) {
  const std::int64_t most = range_of(forms::IntType::plain, interview.dialect).max;
  std::vector<std::int64_t> sizes{255,   999,    2047,    9999,      16383,      32767,         65535,
                                  99999, 999999, 9999999, 999999999, 2147483647, 99999999999999};
  std::erase_if(sizes, [&](std::int64_t size) { return size >= most; });
  sizes.push_back(most);
  bool is_reported = false;
  const std::optional<std::size_t> taken = largest_taken(sizes.size(), [&](std::size_t at) {
    const Question question = question_of("large literals", {fmt::format("var x; x := {}; put x", sizes[at])});
    const Reply reply = interview.put(question);
    // A literal that is taken must have its value.
    if (reply.verdict == Verdict::wrong && !std::exchange(is_reported, true))
      interview.report(question, interview.dialect);
    return reply.is_right() || reply.verdict == Verdict::wrong;
  });
  if (taken != sizes.size() - 1) interview.dialect.capacities.largest_literal = sizes[taken.value_or(0)];
}

/// The divisor is a variable and no power of two, so that this is the plain operator and no short cut.
Question division_question(std::string_view op, std::string_view divisor) {
  return question_of(fmt::format("{} of negative numbers", op == "/" ? "division" : "remainders"),
                     {fmt::format("var x; var y; var z; y := {1}; x := 0 - 23; z := x {0} y; put z; x := 23; "
                                  "z := x {0} y; put z",
                                  op, divisor)});
}

/// A compiler with Turbo Pascal's small types follows that language, whose `mod` has the sign of the dividend.
bool is_turbo_pascal(const forms::Dialect& dialect) {
  return dialect.form == Form::iso_pascal &&
         !(dialect.constructs & forms::Constructs::between(Construct::int8, Construct::uint16)).empty();
}

void learn_operator(Interview& interview, std::string_view op, Rounding Division::*rounding,
                    forms::NegativeOperands forms::Dialect::*defined, bool is_open) {
  forms::Dialect& dialect = interview.dialect;
  const Question question = division_question(op, "5");
  const Reply reply = interview.put(question);
  if (!reply.is_right()) {
    forms::Dialect other = dialect;
    other.division.*rounding = dialect.division.*rounding == Rounding::down ? Rounding::toward_zero : Rounding::down;
    if (is_open && interview.put(question, other).is_right()) {
      dialect.division = other.division;
    } else if (reply.verdict == Verdict::wrong) {
      return interview.report(question, dialect);
    } else {
      dialect.*defined = {false, false};
    }
  }
  // Where the rounding is open, a negative divisor may have a rule of its own.
  if (is_open && (dialect.*defined).divisor)
    (dialect.*defined).divisor = interview.put(division_question(op, "0 - 5")).is_right();
}

}  // namespace

void learn_ints(Interview& interview) {
  learn_width(interview);
  learn_largest_literal(interview);
}

void learn_wide_ints(Interview& interview) {
  forms::Dialect& dialect = interview.dialect;
  if (!forms::possible_constructs(dialect.form).has(Construct::wide_int)) return;
  forms::Dialect trial = dialect;
  trial.constructs.add(Construct::wide_int);
  for (const std::size_t bits : {64U, 32U}) {
    trial.wide_bits = bits;
    if (bits < dialect.int_bits || !interview.put(ladder(bits, "type long = int; var x: long"), trial).is_right())
      continue;
    dialect.wide_bits = bits;
    dialect.constructs.add(Construct::wide_int);
    const Row unsigned_wide{{Construct::unsigned_wide_int}, "type ulong = int; var x: ulong; x := 300; put x"};
    return learn_constructs(interview, std::array{unsigned_wide});
  }
}

void learn_rounding(Interview& interview) {
  forms::Dialect& dialect = interview.dialect;
  // C89 lets a compiler round either way, but its remainder must go with its quotient.
  const bool is_pl0 = dialect.form == Form::pl0;
  const bool is_c = dialect.form == Form::c;
  if (dialect.has(Construct::divide))
    learn_operator(interview, "/", &Division::quotient, &forms::Dialect::negative_divide, is_pl0 || is_c);
  if (is_c) {
    dialect.division.remainder = dialect.division.quotient;
    dialect.negative_modulo = dialect.negative_divide;
  }
  if (dialect.has(Construct::modulo) && dialect.negative_modulo.dividend)
    learn_operator(interview, "mod", &Division::remainder, &forms::Dialect::negative_modulo,
                   is_pl0 || is_turbo_pascal(dialect));
}

void learn_first_values(Interview& interview) {
  // The other standards leave them undefined, and an optimiser makes use of that.
  if (interview.dialect.form != Form::pl0) return;
  forms::Dialect trial = interview.dialect;
  trial.first_values = FirstValues::zero;
  std::vector<std::string> parts{"var a; var b; var c; var d; put a, b, c, d"};
  // Each call finds what the last one left on the stack. An optimiser would take the 9 for a value that is not set.
  if (trial.has(Construct::locals))
    parts.emplace_back(
        "var i; proc p; var a; var b; var c; if 20 < i then c := 9 end; put (a + b) + c; a := 5; b := 6; "
        "c := 7 end; i := 0; while i < 23 do p(); i := i + 1 end");
  if (interview.put(question_of("", parts), trial).is_right()) interview.dialect.first_values = FirstValues::zero;
}

}  // namespace epl::props::detection
