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

enum class GeneratorKind : std::uint8_t {
  uniform,   ///< all features in every program, and the same weight for every rule
  swarm,     ///< each program drops some features and weighs the rules anew
  directed,  ///< swarm that also steers towards its hazard, and towards the places where features meet
  guided,    ///< directed, with the swarms bred from those of the batch's programs that covered something rare
};
inline constexpr GeneratorKind default_generator = GeneratorKind::directed;

class Swarm;

/// `size` is about the number of commands. The same arguments give the same program on every toolchain.
ast::Program generate(const Language& language, std::uint64_t seed, int size, GeneratorKind kind = default_generator);
/// The same with a given swarm, which must be of the language.
ast::Program generate(const Language& language, std::uint64_t seed, int size, const Swarm& swarm);

}  // namespace epl::props
