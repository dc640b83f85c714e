// The forms in which a program can be handed to another tool.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/ast.h"
#include "syntax/dialect.h"

namespace epl::syntax {

enum class Form : std::uint8_t { epl, csc488, pascal, json, pl0, iso_pascal, oberon, c };

/// As `--emit` and `--to` spell them, in the order of the enum.
std::vector<std::string> form_names();
std::string name_of(Form form);
/// Throws InputError.
Form form_named(std::string_view name);
std::string_view extension_of(Form form);

/// Whether the form can write an `in/out` header.
constexpr bool has_headers(Form form) { return form == Form::epl || form == Form::json; }

/// Whether the form is a language with many compilers, each of which has a dialect (syntax/dialects/dialect.h).
constexpr bool has_dialects(Form form) { return form >= Form::pl0; }

/// A form that has dialects is printed in its standard one. Throws InputError if the form cannot express the program.
std::string print_as(Form form, const ast::Program& program, Booleans booleans, IntRange ints);

}  // namespace epl::syntax
