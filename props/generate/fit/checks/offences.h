// What a program does that its dialect leaves open.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "props/generate/fit/defined.h"
#include "syntax/analysis.h"
#include "syntax/dialects/int_types.h"

namespace epl::props::fitting {

enum class Flaw : std::uint8_t {
  out_of_range,  ///< an int that overflows, does not survive its conversion, or has a sign that is left open
  bad_index,     ///< or a tag's value that is no label
  zero_divisor,
  inexact_real,
  order,  ///< a call whose effects depend on the order of evaluation, or on whether it is made at all
  uninitialised,
  nil,
  dangling,
  variant,
  no_result,
  no_input,
  too_long,
  too_deep,
};

struct Offence {
  Flaw flaw;
  const ast::Expr* expr = nullptr;  ///< null if only the command is to blame
  /// The innermost one around it; for a run that is too long, the loop. Null for a constant.
  const ast::Command* command = nullptr;

  // For the first three flaws
  IntRange wanted{};
  std::optional<std::int64_t> value{};     ///< none if it is beyond 64 bits
  std::array<std::int64_t, 2> operands{};  ///< of an operator
  bool is_computed = false;                ///< the value fits its own type, and only its use is at fault
};

/// What is known about a program that meets the context conditions. It points into the program.
struct Subject {
  Subject(const ast::Program& given, const forms::Dialect& spoken)
      : program(given), dialect(spoken), analysis(syntax::analyse(given)), ranges(given, spoken) {}

  const ast::Program& program;
  const forms::Dialect& dialect;
  syntax::Analysis analysis;
  forms::IntRanges ranges;
};

/// Compilers fold constants, and refuse `1 / 0` or `a[99]` even where no run comes.
std::vector<Offence> offences_in_constants(const Subject& subject);

enum class Search : std::uint8_t {
  first,  ///< A runtime error that the dialect traps is no offence, if no other outcome is possible.
  all,    ///< The run goes on as long as it can. What merely follows from an earlier offence is left out.
};
std::vector<Offence> offences_in_run(const Subject& subject, std::string_view standard_input, Search search,
                                     const Allowance& allowance);

/// A multiple of 1/256 below 2^15. Single precision holds these, and an operation that gives one has not rounded.
bool is_exact(double value);

}  // namespace epl::props::fitting
