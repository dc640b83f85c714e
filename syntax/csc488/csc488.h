// The source language of CSC488, the `.488` files. It is read into EPL's tree, and has sequential Booleans.
#pragma once

#include <string>
#include <string_view>

#include "syntax/ast.h"
#include "syntax/dialect.h"

namespace epl::csc488 {

inline constexpr IntRange ints{-32767, 32767};
inline constexpr std::size_t longest_text = 255;

bool is_reserved(std::string_view word);

/// Whether the text starts as only a `.488` program does.
bool looks_like_it(std::string_view text);

/// Reads and checks a program. A declaration that EPL's scopes would let capture an earlier use gets a new name.
/// Throws InputError.
ast::Program read(std::string_view text);

/// Names that `.488` does not allow get new ones. With strict Booleans, `and` and `or` are written so that both sides
/// are evaluated. Throws InputError at the first feature that cannot be expressed.
std::string print(const ast::Program& program, Booleans booleans);

}  // namespace epl::csc488
