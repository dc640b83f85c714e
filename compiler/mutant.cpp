#include "compiler/mutant.h"

#include <array>

namespace epl {

std::string_view name_of(MutantInfo::Kind kind) {
  constexpr std::array names{"address", "expression", "control",    "routine",     "data",
                             "heap",    "collector",  "allocation", "optimisation"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace epl
