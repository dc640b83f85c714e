// Cuts a `.488` text into tokens.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/lexer.h"

namespace epl::csc488 {

/// Each symbol is one character, so `:=` is two tokens. The layout fields of the tokens are not used.
std::vector<syntax::Token> tokenize(std::string_view text);

}  // namespace epl::csc488
