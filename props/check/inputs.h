#pragma once

#include "props/targets/target.h"

namespace epl::props {

/// Inputs for a program: the first half or more have values in -9..9, and the rest boundary values too. A program that
/// takes no input gets one.
std::vector<Input> sample_inputs(const ast::Program& program, IntRange ints, std::uint64_t seed, std::size_t count);

}  // namespace epl::props
