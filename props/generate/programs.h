// Random programs. They meet the context conditions by construction, end for every input, and never read an undefined
// variable, use a freed location or end a function without a result.
#pragma once

#include "props/generate/policy.h"
#include "syntax/language.h"

namespace epl::props {

inline constexpr int default_size = 20;
inline constexpr int largest_size = 100'000;

/// Goes up whenever a seed comes to give other programs. Shards of different generations do not belong together.
inline constexpr int generation = 3;

/// A program depends on this and on its language alone.
struct Origin {
  std::uint64_t seed;
  std::uint64_t index;
  int size = default_size;
  Policy generator{};
};

/// `size` is about the number of commands. The same arguments give the same program on every toolchain.
ast::Program generate(const Language& language, std::uint64_t seed, int size, const Policy& policy = {});

}  // namespace epl::props
