// Random programs. They meet the context conditions by construction, end for every input, and never read an undefined
// variable, use a freed location or end a function without a result.
#pragma once

#include "syntax/ast.h"
#include "syntax/dialect.h"
#include "syntax/features.h"

namespace epl::props {

inline constexpr int default_size = 20;
inline constexpr int largest_size = 100'000;

/// What a program may use.
struct Language {
  Features features;
  IntRange ints;
};

/// `size` is about the number of commands. The same arguments give the same program on every toolchain.
ast::Program generate(const Language& language, std::uint64_t seed, int size);

}  // namespace epl::props
