// Translation validation: Theorem 16.14 for one program and one listing. docs/proofs.md states what is proved.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "compiler/code_map.h"
#include "support/ending.h"
#include "syntax/analysis.h"

namespace epl::symbolic {

class Code;

inline constexpr unsigned default_step_limit = 3'000'000;

/// A program, and what a translation of it owes. The program and its analysis must outlive it.
struct Task {
  const ast::Program& program;
  const syntax::Analysis& analysis;
  const Code& code;
  Booleans booleans;
  IntRange ints;
  std::function<bool(ErrorKind)> checks;
};

/// A formula that was to be shown unsatisfiable.
struct Obligation {
  Position at;
  std::string says;
  std::string smt_lib;
};

struct Method {
  unsigned resource_limit = default_step_limit;  ///< for each question to the solver
  /// Gets each obligation of the proof and, if there is no proof, the one that failed.
  std::function<void(const Obligation&)> record{};
};

/// Where the simulation ends.
struct Gap {
  Position at;
  std::string reason;
  bool is_undecided = false;             ///< it was a limit that ended it
  std::vector<std::int64_t> suspects{};  ///< values with which the piece goes wrong
};

/// Where the code keeps one variable, field or element.
struct Whereabouts {
  Position at;
  std::string name;
  std::string place;
};

struct Simulated {
  std::optional<Gap> gap;  ///< none if the translation is proved
  std::uint64_t pieces = 0;
  std::uint64_t obligations = 0;
  std::uint64_t solver_calls = 0;
  /// The one that was proved, or else the guess with which the proof came furthest.
  std::vector<Whereabouts> layout{};
};

/// The same task and method always give the same result.
Simulated simulate(const Task& task, const Method& method);

struct Candidate {
  std::vector<std::int64_t> values;  ///< of the `in/out` variables
  std::vector<std::int64_t> words;   ///< of the standard input
  bool operator==(const Candidate&) const = default;
};

struct Searched {
  std::uint64_t paths = 0;
  std::uint64_t solver_calls = 0;
};

/// Runs program and code symbolically from the start, along a bounded number of paths of bounded length, and offers
/// each input on which they may differ until `differs` says that they do. It proves nothing.
Searched search(const Task& task, const std::function<bool(const Candidate&)>& differs);

}  // namespace epl::symbolic
