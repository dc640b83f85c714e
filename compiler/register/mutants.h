// The register mutants. Each has one mistake in MC, in the translator or in the allocator.
#pragma once

#include <memory>

#include "compiler/mutant.h"
#include "compiler/register/allocator.h"
#include "compiler/register/mc.h"

namespace epl::reg {

/// The three parts that are checked, each against the one before it.
struct Design {
  std::unique_ptr<Mc> (*mc)();
  Translated (*translate)(const ast::Program&, const Dictionary&, Options);
  Translated (*allocate)(const Translated&, std::size_t registers);
};

template <class Semantics = Mc, class Translation = Translator, class Allocation = Allocator>
constexpr Design design() {
  return {[]() -> std::unique_ptr<Mc> { return std::make_unique<Semantics>(); },
          [](const ast::Program& program, const Dictionary& dictionary, Options options) {
            return Translation().program(program, dictionary, options);
          },
          [](const Translated& code, std::size_t registers) { return Allocation().allocate(code, registers); }};
}

struct Mutant {
  MutantInfo info;
  Design design;
};

const std::vector<Mutant>& mutants();

}  // namespace epl::reg
