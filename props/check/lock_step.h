// One run of the square: the reference and the machine take each command in turn, and retrieve compares them between.
#pragma once

#include "props/check/failure.h"
#include "props/targets/execution.h"

namespace epl::props {

struct Agrees {
  Ending ending;  ///< normal, or an error that both stop with
};
/// They agree up to an error that the language need not check.
struct AgreesSoFar {
  ErrorKind unchecked;
};
/// One side met a limit, so the run shows nothing.
struct Inconclusive {
  Limit limit;
};

using RunVerdict = std::variant<Agrees, AgreesSoFar, Inconclusive, Failure>;

struct RunResult {
  RunVerdict verdict;
  Features features{};  ///< that the reference executed
  Activity activity{};
  std::vector<Options> tighter_options{};
};

/// Sees both sides each time that they have been compared, and so last where they part.
using Watcher = std::function<void(const semantics::State&, const Execution&)>;

RunResult run_in_lock_step(const ast::Program& program, const Translation& translation, const Language& language,
                           const Options& options, const Input& input, const Watcher& watcher = {});

semantics::Settings reference_settings(const Language& language, const Options& options);

}  // namespace epl::props
