#include "compiler/am/mutants/catalogue.h"

namespace epl::am {

const std::vector<Mutant>& mutants() {
  static const std::vector<Mutant> all = [] {
    std::vector<Mutant> joined;
    for (const auto& group : {address_mutants(), expression_mutants(), control_mutants(), storage_mutants(),
                              hard_mutants(), optimisation_mutants()}) {
      joined.insert(joined.end(), group.begin(), group.end());
    }
    return joined;
  }();
  return all;
}

}  // namespace epl::am
