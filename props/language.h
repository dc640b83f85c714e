// From the names that a user gives to what programs may use.
#pragma once

#include "props/generator/generate.h"
#include "props/target.h"

namespace epl::props {

/// What `--language` and `--without` leave, and the numbers that the language can write. Throws InputError.
Language language_from(std::string_view set, const std::vector<std::string>& without);

/// Throws InputError if the target takes no program of the language.
void require_programs(const Language& language, const Target& target);

/// The errors that the target checks, and that a program with these features can stop with.
std::vector<ErrorKind> possible_errors(Features features, const Target& target);

}  // namespace epl::props
