// The choices in how a dialect is written. Each comes from a closed list, which keys.h gives for each form. Only the
// commands for output and input may be any text.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "syntax/export/form.h"

namespace epl::forms {

enum class Letters : std::uint8_t { lower, upper };
enum class NameLetters : std::uint8_t { as_written, lower, upper };

/// What stands before a call of a routine that is declared later.
enum class Forward : std::uint8_t {
  nothing,
  heading,           ///< `procedure p(a: integer); forward;` and later `procedure p;`. C's prototype, Oberon's `^`.
  repeated_heading,  ///< the same, but the later heading has its parameters again
  name,              ///< `forward p;`
};

/// How a C program comes by `printf`, `putchar` and the like.
enum class Library : std::uint8_t { included, declared, implicit };

/// Commands, in which `{}` stands for the value and "; " parts one command from the next. Oberon imports each module
/// that they name. In PL/0 and Pascal they follow the case of the keywords.
struct Output {
  /// Prints an int and then a line break or a blank. In C, "printf" picks the format by the value's type, and
  /// "putchar" brings a routine that prints the digits.
  std::string line{};
  std::string number{};    ///< prints an int alone. This and the next two are for the construct `texts`.
  std::string text{};      ///< `{}` is the text in its quotes
  std::string newline{};   ///< prints a line break alone
  std::string variable{};  ///< a declaration that they need, such as `W: Texts.Writer`
  std::string start{};     ///< the program's first command, such as `Texts.OpenWriter(W)`
  bool operator==(const Output&) const = default;
};

struct Input {
  /// Reads an int into `{}`. In C, "scanf" picks the format, and "getchar" brings a routine that reads the digits.
  std::string read{};
  std::string start{};  ///< such as `In.Open`
  bool operator==(const Input&) const = default;
};

/// The defaults are Wirth's PL/0. A form ignores the choices that it does not have.
struct Spelling {
  Letters keywords = Letters::lower;
  NameLetters names = NameLetters::as_written;

  std::string assign = ":=";
  std::string equal = "=";
  std::string not_equal = "#";
  std::string less_equal = "<=";
  std::string greater_equal = ">=";
  std::string divide = "/";
  std::string modulo = "mod";
  std::string logical_and = "and";
  std::string logical_or = "or";
  std::string logical_not = "not";
  std::string odd = "odd {}";

  /// Such as `program test(input, output);`, or C's `int main(void)`.
  std::string heading{};
  std::string ending = ".";
  std::string int_name{};  ///< `integer`, `longint`, `long`. In PL/0, empty unless variables have a type.
  std::string variable_word = "var";
  std::string variable_separator = ",";      ///< PL/0: or "; var"
  std::string constant_word = "const";       ///< `enum` or `const` in C
  std::string define = "=";                  ///< in `const n = 1`
  std::string constant_separator = ",";      ///< or ";", or "; const"
  std::string array = "{}[{}]";              ///< PL/0: the name and the length
  std::string procedure_word = "procedure";  ///< `void` or `int` in C
  std::string no_parameters{};               ///< behind the name in a heading: nothing, `()` or `(void)`
  std::string after_heading = ";";           ///< PL/0: behind a procedure's heading
  std::string call_word = "call";
  std::string no_arguments{};  ///< behind the name in a call: nothing or `()`
  /// The same within the function itself, where Free Pascal takes the bare name for its result.
  std::string no_arguments_inside{};
  Forward forward = Forward::nothing;

  std::string condition = "{}";  ///< PL/0: behind `if` and `while`, with or without parentheses
  std::string if_end{};          ///< PL/0: such as `fi`
  std::string while_end{};
  std::string case_else = "else";
  bool semicolon_before_end = false;
  bool semicolon_before_else = false;

  Library library = Library::included;
  Output output{};
  Input input{};
  bool operator==(const Spelling&) const = default;
};

Spelling standard_spelling(syntax::Form form);

/// The ways that are known, the standard one first.
std::vector<Output> known_outputs(syntax::Form form);
std::vector<Input> known_inputs(syntax::Form form);

}  // namespace epl::forms
