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

/// The predicate sees only programs that meet the context conditions and keep within the language, and none twice.
/// A pursuit adds its own sizes and candidates, and says what has been spent.
Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget = {}, const Pursuit* pursuit = nullptr);

struct ShrinkPlan {
  std::optional<std::uint64_t> budget{};  ///< none: what is usual for the subject
  std::function<bool()> interrupted = [] { return false; };
  /// Lets one kind of wrong run give way to another, so that one fault comes to one shape however it first showed.
  bool any_wrong_run = false;
};

struct ShrunkFailure {
  Shrunk shrunk;
  Failure failure;
};

/// The predicate is that the subject fails with the same symptom.
ShrunkFailure shrink_failure(const Case& failing, const Failure& failure, const Setting& setting,
                             const Language& language, const ShrinkPlan& plan);

}  // namespace epl::props
