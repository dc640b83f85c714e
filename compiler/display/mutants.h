// The display mutants: the faults of the printed templates, and planted ones. Each is a subclass of the translator.
#pragma once

#include <vector>

#include "compiler/display/translation.h"
#include "compiler/mutant.h"

namespace epl::display {

struct Mutant {
  MutantInfo info;
  Translation (*translate)(const ast::Program&, Booleans);
};

const std::vector<Mutant>& mutants();

}  // namespace epl::display
