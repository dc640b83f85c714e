// What one program covers, as the true translator and its machine see it.
#pragma once

#include <cstdint>
#include <vector>

#include "props/target.h"

namespace epl::props {

/// A hash of one thing that can be covered. A program has each at most once.
enum class Point : std::uint64_t {};

struct Coverage {
  /// Of the commands that ran: each with the constructs around it, and each operator or selector with its operands.
  std::vector<Point> templates;
  /// How the run ended and in which kind of command, its instructions, and the magnitudes of its depth and events.
  std::vector<Point> behaviour;
};

/// Runs the program once. Nothing is covered by one that does not fit the target.
Coverage coverage_of(const ast::Program& program, const Setting& setting, const Input& input);

}  // namespace epl::props
