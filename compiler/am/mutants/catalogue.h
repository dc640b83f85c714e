// How an AM mutant is made, and the groups that the catalogue is put together from.
#pragma once

#include "compiler/am/mutants.h"
#include "compiler/am/translator.h"

namespace epl::am {

/// The mutant that has `Faulty` in place of the class that it derives from.
template <class Faulty>
Mutant mutant(std::string_view name, MutantInfo::Kind kind, std::string_view description,
              MutantInfo::Needs needs = {}) {
  return {{name, kind, description, needs}, [](const ast::Program& program, Options options) {
            if constexpr (std::is_base_of_v<Translator, Faulty>) {
              return Faulty().trans(program, options);
            } else {
              Translation translation = translate(program, options);
              if constexpr (std::is_base_of_v<Heap, Faulty>) {
                translation.runtime.heap = [] { return std::make_unique<Faulty>(); };
              } else {
                translation.runtime.collector = [] { return std::make_unique<Faulty>(); };
              }
              return translation;
            }
          }};
}

std::vector<Mutant> address_mutants();
std::vector<Mutant> expression_mutants();
std::vector<Mutant> control_mutants();
std::vector<Mutant> storage_mutants();
std::vector<Mutant> hard_mutants();
std::vector<Mutant> optimisation_mutants();

}  // namespace epl::am
