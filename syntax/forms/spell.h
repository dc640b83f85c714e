// Writes a tree as PL/0, Pascal, Oberon or C, the way a person would. docs/forms.md has examples.
#pragma once

#include <string>
#include <string_view>

#include "syntax/dialects/dialect.h"

namespace epl::forms {

/// The text of a program that has no header, meets the context conditions, and holds nothing that the dialect leaves
/// open: each operator is the dialect's own, and nothing is done about first values or the order of evaluation.
///
/// What the dialect lacks is said in another way if there is one: `else` by a flag, `-x` by `0 - x`, a name that it
/// cannot take by another. Otherwise this throws InputError, which names the construct.
std::string spell(const ast::Program& program, const Dialect& dialect);

/// The constructs that the text would use. Those that the dialect lacks are the ones for which `spell` refuses.
/// Throws InputError for what no dialect of the form can say, such as computed bounds.
Constructs constructs_of(const ast::Program& program, const Dialect& dialect);

/// The text of any program that meets the context conditions. It prints what the program prints under EPL's own
/// meaning, as long as the run ends normally and its ints fit the dialect's. A header's variables are read first and
/// printed last. Throws InputError, which names the construct.
std::string convert(const ast::Program& program, const Dialect& dialect, Booleans booleans);

/// The standard dialect, in which C has `long` for `int` if these ints need that.
Dialect dialect_for(Form form, IntRange ints);

/// `program.pl0`, `program.pas`, `Test.Mod` or `program.c`.
std::string_view file_name_of(Form form);

/// Names, numbers, quoted texts and operators count one each.
std::size_t count_tokens(std::string_view text);

/// `text` is what `spell` gave. That already keeps names short and breaks long lines.
bool within_capacities(const ast::Program& program, std::string_view text, const Dialect& dialect);

}  // namespace epl::forms
