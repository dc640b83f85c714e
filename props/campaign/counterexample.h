// A counterexample is one `.epl` file: a program under a comment header. It replays from its text, never from its seed.
#pragma once

#include "props/campaign/header.h"
#include "props/shrink/shrink.h"

namespace epl::props {

struct Counterexample {
  std::string text;  ///< of the whole file
  Failure failure;   ///< with positions in that text
  std::size_t tokens_before = 0;
  std::size_t tokens = 0;
  std::uint64_t shrink_calls = 0;
  bool fully_shrunk = true;
  std::uint64_t index = 0;  ///< of the campaign's program that it was shrunk from
  std::string fault{};      ///< what sets it apart from the others of a campaign that kept going

  /// The text without its header.
  [[nodiscard]] std::string_view program() const;
};

/// Shrinks the program to one with the same kind of failure, and writes that under its header.
Counterexample make_counterexample(const ast::Program& program, const Failure& failure, const Setting& setting,
                                   const Language& language, const std::string& origin, const ShrinkPlan& plan = {});

/// The same for a trial, which first retreats as far as it still fails. If that is still beyond ordinary programs, its
/// theme is the counterexample's `fault`. Changes the trial to the one that was shrunk.
Counterexample make_counterexample(Trial& trial, Failure failure, const Setting& usual, const Language& language,
                                   const std::string& origin, ShrinkPlan plan);

/// Keeps one counterexample for each fault: the first of the smallest. False if that is not this one.
bool keep_smallest(std::vector<Counterexample>& kept, const Counterexample& found);

/// Checks the program under the header's setting and input, and proves its addresses if there is a prover.
Checked replay(const ast::Program& program, const Header& header, proofs::Prover* prover);

}  // namespace epl::props
