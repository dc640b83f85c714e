// The ways in which a campaign can look for a fault. Experiments compare them.
#pragma once

#include <string>
#include <string_view>

#include "props/generator/generate.h"

namespace epl::props {

/// What a program is judged by. The chosen ones are asked in this order, up to the first failure.
struct Oracles {
  bool result = false;      ///< how a run ends, what it writes, and its final values
  bool retrieve = true;     ///< the whole live store, after each command
  bool addresses = true;    ///< Z3's proof of the address obligations
  bool validation = false;  ///< Z3's proof of the whole translation

  [[nodiscard]] bool run_programs() const { return result || retrieve; }
  bool operator==(const Oracles&) const = default;
};

struct Strategy {
  GeneratorKind generator = default_generator;
  Oracles oracles{};
  int size = default_size;
  bool operator==(const Strategy&) const = default;
};

std::string name_of(GeneratorKind generator);
/// As in `retrieve+addresses`.
std::string name_of(Oracles oracles);
/// As in `directed/retrieve+addresses/20`.
std::string name_of(const Strategy& strategy);

// Each reads what `name_of` writes, and refuses anything else with a list of what it knows.
GeneratorKind generator_named(std::string_view name);
Oracles oracles_named(std::string_view names);
Strategy strategy_named(std::string_view name);
int size_named(std::string_view digits);

}  // namespace epl::props
