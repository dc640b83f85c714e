// Operations on the text of a program in any of the four languages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace epl::forms {

std::string upper_case(std::string_view text);

/// Puts the values for the `{}` of the pattern, in order. A `{}` within a value stays as it is.
std::string filled(std::string_view pattern, const std::vector<std::string>& values);

/// Two blanks before each line.
std::string indented(std::string_view text);

/// Names, numbers, quoted texts and operators.
std::vector<std::string_view> tokens_of(std::string_view text);

/// Breaks longer lines at blanks between tokens. A line with no such blank stays long.
std::string wrapped(std::string_view text, std::size_t width);

}  // namespace epl::forms
