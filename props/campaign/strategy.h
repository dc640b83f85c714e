// The ways in which a campaign can look for a fault. Experiments compare them.
#pragma once

#include <string>
#include <string_view>

#include "props/check/subject.h"
#include "props/generate/programs.h"

namespace epl::props {

struct Strategy {
  Policy generator{};
  Oracles oracles{};
  int size = default_size;
  bool operator==(const Strategy&) const = default;
};

/// As in `retrieve+addresses`.
std::string name_of(Oracles oracles);
/// As in `directed/retrieve+addresses/20`.
std::string name_of(const Strategy& strategy);

// Each reads what `name_of` writes, and refuses anything else with a list of what it knows.
Oracles oracles_named(std::string_view names);
Strategy strategy_named(std::string_view name);
int size_named(std::string_view digits);

}  // namespace epl::props
