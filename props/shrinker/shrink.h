// Makes a failing case as small as it can, on the syntax tree and the input.
#pragma once

#include <functional>

#include "props/generator/generate.h"
#include "props/target.h"

namespace epl::props {

struct Case {
  ast::Program program;
  Input input;
};

struct ShrinkBudget {
  std::uint64_t calls = 20'000;  ///< of the predicate
  /// Asked before each candidate; true ends the search with the best so far.
  std::function<bool()> interrupted = [] { return false; };
  /// Lets one kind of wrong run give way to another, so that one fault comes to one shape however it first showed.
  bool any_wrong_run = false;
  std::optional<std::uint64_t> foreign_calls{};  ///< in place of `foreign_shrink_calls`
};

struct Shrunk {
  Case smallest;
  std::uint64_t calls = 0;
  bool complete = true;  ///< false if the budget ran out while edits were left to try
};

/// The predicate sees only programs that meet the context conditions and keep within the language, and none twice.
Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget = {});

}  // namespace epl::props
