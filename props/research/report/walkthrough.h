// A counterexample's run, command by command, up to where the reference and the machine part.
#pragma once

#include "props/campaign/header.h"
#include "props/research/report/state_view.h"

namespace epl::experiments {

struct Step {
  std::uint64_t number;             ///< from 0. Of a long run, only the start and the end are kept.
  std::optional<std::size_t> line;  ///< of the command that last did something, from 1 in `Walkthrough::source`
  CodePosition position;            ///< of the instruction that ran last
  StateView reference;
  StateView machine;
};

struct CodeLine {
  CodePosition position;
  std::string text;
  std::optional<std::size_t> line;  ///< of its command
};

struct Walkthrough {
  std::string title;
  StateView header;  ///< what the file says about itself
  std::string source;
  std::vector<CodeLine> code{};
  std::vector<Step> steps{};
  std::optional<props::Failure> failure{};  ///< as it shows now
  std::optional<std::size_t> failing_line{};
  std::string remark{};  ///< why there is no failure, or no run
};

/// Runs the counterexample again. A foreign one is only shown, as no command that a file names is ever run.
/// Throws InputError if the text is no counterexample.
Walkthrough walk_through(const Source& counterexample);

}  // namespace epl::experiments
