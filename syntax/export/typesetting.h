// Sets a printed program in another layout, or with comments. Its tokens stay the same, and so does its meaning.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/export/form.h"

namespace epl::syntax {

/// As in `one-line` or `line-comments/backslash`.
std::vector<std::string> layouts_of(Form form);

/// The same layout with nothing odd in its comments.
std::string plainest_like(std::string_view layout);

/// Throws InputError for a layout that the form does not have.
std::string typeset(std::string_view printed, Form form, std::string_view layout);

}  // namespace epl::syntax
