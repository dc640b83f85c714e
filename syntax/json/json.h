// A program as a JSON tree, for a translator that has no parser. docs/forms.md has the format.
#pragma once

#include <string>
#include <string_view>

#include "syntax/ast.h"

namespace epl::syntax::json {

inline constexpr std::string_view format = "epl-tree";
inline constexpr int format_version = 1;

/// Whether the text starts as a JSON object does, and as no program in another notation can.
bool looks_like_it(std::string_view text);

std::string print(const ast::Program& program);

/// The tree can be printed as EPL, but its context conditions are not checked, and it has no positions. Throws
/// InputError.
ast::Program read(std::string_view text);

}  // namespace epl::syntax::json
