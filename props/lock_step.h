// One run of the square: the reference and the machine take each command in turn, and retrieve compares them between.
#pragma once

#include "props/failure.h"
#include "props/target.h"

namespace epl::props {

struct Agrees {
  Ending ending;  ///< normal, or an error that both stop with
};
/// They agree up to an error that the target need not check.
struct AgreesSoFar {
  ErrorKind unchecked;
};
/// One side met a limit, so the run shows nothing.
struct Inconclusive {
  Limit limit;
};

struct RunResult {
  std::variant<Agrees, AgreesSoFar, Inconclusive, Failure> verdict;
  Features features{};  ///< that the reference executed
  Activity activity{};
  std::vector<Options> tighter_options{};
};

/// Sees both sides each time that they have been compared, and so last where they part.
using Watcher = std::function<void(const semantics::State&, const Execution&)>;

RunResult run_in_lock_step(const ast::Program& program, const Translation& translation, const Target& target,
                           const Options& options, const Input& input, const Watcher& watcher = {});

/// How the reference runs for this target.
semantics::Settings reference_settings(const Target& target, const Options& options);

}  // namespace epl::props
