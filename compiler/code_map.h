// compiler/ has a folder for each target. Each holds a translator, its mutants (copies with one mistake), and its
// retrieve relation, which says when a state of the machine stands for a state of the reference.
//
// The two states can be compared only between commands. So every translator also gives this map of its code: which
// positions belong to which commands, and where one command ends and the next starts.
#pragma once

#include <cstdint>
#include <vector>

#include "syntax/ast.h"

namespace epl {

using CodePosition = std::int64_t;

struct CodeMap {
  struct Stop {
    ast::Boundary boundary;
    CodePosition position;
  };

  /// In the order of the code. Several share a position where a command has no code of its own.
  std::vector<Stop> stops;
  /// By position: the innermost command that an instruction is part of, or null for entry and exit code.
  std::vector<const ast::Command*> owners;

  /// By position, up to the one behind the code: whether there is a stop.
  [[nodiscard]] std::vector<std::uint8_t> breakpoints() const {
    std::vector<std::uint8_t> flags(owners.size() + 1);
    for (const Stop& stop : stops) flags[static_cast<std::size_t>(stop.position)] = 1;
    return flags;
  }
};

}  // namespace epl
