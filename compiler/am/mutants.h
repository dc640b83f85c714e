// The catalogue of AM mutants. Each is a subclass of the translator, the heap or the collector.
#pragma once

#include <functional>
#include <vector>

#include "compiler/am/translation.h"
#include "compiler/mutant.h"

namespace epl::am {

struct Mutant {
  MutantInfo info;
  std::function<Translation(const ast::Program&, Options)> translate;
};

const std::vector<Mutant>& mutants();

}  // namespace epl::am
