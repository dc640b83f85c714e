// Makes a case as small as it can, on the syntax tree and the input, while a predicate still holds.
#pragma once

#include <functional>

#include "props/check/subject.h"

namespace epl::props {

struct ShrinkBudget {
  std::uint64_t calls = Costs{}.shrink_budget;
  /// Asked before each candidate; true ends the search with the best so far.
  std::function<bool()> interrupted = [] { return false; };
};

struct Shrunk {
  Case smallest;
  std::uint64_t calls = 0;
  bool complete = true;  ///< false if the budget ran out while edits were left to try
};

/// Tries one candidate after the other. The predicate sees only programs that meet the context conditions and keep
/// within the language, and none twice.
Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget = {});

struct ShrinkPlan {
  std::optional<std::uint64_t> budget{};  ///< none: what is usual for the subject
  std::function<bool()> interrupted = [] { return false; };
  /// Lets one kind of wrong run give way to another, so that one fault comes to one shape however it first showed.
  bool any_wrong_run = false;
  /// How many calls of a command may run at once. It changes no result.
  std::function<unsigned()> jobs = [] { return 1U; };
  /// Told the size so far, before each call of a command.
  std::function<void(std::size_t tokens)> progress = [](std::size_t) {};
};

struct ShrunkFailure {
  Shrunk shrunk;
  Failure failure;
};

/// The predicate is that the subject fails with the same symptom.
ShrunkFailure shrink_failure(const Case& failing, const Failure& failure, const Setting& setting,
                             const Language& language, const ShrinkPlan& plan);

}  // namespace epl::props
