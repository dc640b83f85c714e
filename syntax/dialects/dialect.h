// A dialect is all that we know of somebody else's compiler for PL/0, Pascal, Oberon or C. It is plain data.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/dialects/answers.h"
#include "syntax/dialects/constructs.h"
#include "syntax/dialects/spelling.h"
#include "syntax/export/form.h"
#include "syntax/language.h"

namespace epl::forms {

using syntax::Form;

enum class Parentheses : std::uint8_t { fewest, all };

/// Whether `and` and `or` evaluate their right side when the left one decides.
enum class RightSide : std::uint8_t {
  evaluated,
  skipped,
  open,  ///< either may happen, so it must neither fail nor have an effect
};

/// Whether the result is defined when that operand is negative.
struct NegativeOperands {
  bool dividend = true;
  bool divisor = true;
  bool operator==(const NegativeOperands&) const = default;
};

struct Dialect {
  Form form = Form::pl0;
  Constructs constructs{};
  Spelling spelling{};
  Parentheses parentheses = Parentheses::fewest;

  std::size_t int_bits = 32;   ///< 8 to 64; unbounded ints count as 64
  std::size_t wide_bits = 32;  ///< of `long`, `longint` or `LONGINT`
  Division division{};
  NegativeOperands negative_divide{};
  NegativeOperands negative_modulo{};
  RightSide right_side = RightSide::open;
  FirstValues first_values = FirstValues::undefined;
  ErrorKinds trapped{};  ///< the runtime errors that stop a program
  Capacities capacities{};
  /// The most in a program that is made of many, each in a routine. It takes the place of the capacities for size.
  std::optional<std::size_t> pack_tokens{};
  Answers answers{};

  [[nodiscard]] bool has(Construct construct) const { return constructs.has(construct); }
  bool operator==(const Dialect&) const = default;
};

/// Wirth's PL/0, ISO 7185, Oberon-07 or C89. The form must be one of those four.
Dialect standard_dialect(Form form);

/// All that the form's printer can write, which is more than its standard has.
Constructs possible_constructs(Form form);

/// The names of the possible constructs that the dialect leaves out.
std::vector<std::string> untested(const Dialect& dialect);

/// What to hand the generator and the reference. Its ints are those of the widest type. A feature is coarser than a
/// construct, so a generated program may still hold what the dialect cannot say.
Language language_of(const Dialect& dialect);

/// Strict if the right side is open, as a run that is right then is right either way.
Booleans booleans_of(const Dialect& dialect);

/// The dialect file: JSON with each key that the form has, one on a line. `on_one_line` suits a comment.
std::string print_dialect(const Dialect& dialect, bool on_one_line = false);

/// A key that is missing has the value of the standard dialect. `form` stands in for a missing key "form", and must
/// agree with one that is there. Throws InputError, which names the key and the cause.
Dialect read_dialect(std::string_view json, std::optional<Form> form = std::nullopt);

}  // namespace epl::forms
