// Hands programs to a foreign subject, and says what is wrong with an answer that is no answer.
#pragma once

#include <map>

#include "props/foreign/black_box.h"

namespace epl::props {

/// For one thread. It remembers each answer, so that nothing is asked twice but to confirm a failure.
class Caller {
 public:
  Caller(const BlackBox& subject, Setting setting)
      : subject_(subject), setting_(std::move(setting)), timeout_(subject.command().timeout) {}

  Checked check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs);
  /// Asks again about a failure. If the answer is another, the failure becomes `flaky`.
  void confirm(Failure& failure, const ast::Program& program, const Setting& setting);
  /// From now on, gives up after some times what the smallest program takes.
  void lose_patience(const ast::Program& program);
  [[nodiscard]] std::uint64_t calls() const { return calls_; }

  // For `BlackBox::judge`

  /// Throws CannotStart.
  const Answer& ask(const Handed& handed, const std::string& standard_input, std::size_t most_output, Tally& tally);
  /// A time-out, a flood, a crash, a refusal or a limit of its own. Nothing if it exited with 0.
  std::optional<RunVerdict> misbehaviour(const Answer& answer, const ast::Program& program);
  /// Counts the run, with what the answer adds to it.
  void note(RunResult run, const Input& input, const Answer& answer, RunCounter& counts) const;

 private:
  Answer call_on_smallest(const ast::Program& like, Seconds timeout);

  const BlackBox& subject_;
  Setting setting_;
  Seconds timeout_;
  std::map<std::pair<std::string, std::string>, Answer> answers_;
  std::uint64_t calls_ = 0;
  std::optional<bool> is_quick_;  ///< on the smallest program
};

/// Whether its standard error ends with `error: WORD`.
bool ends_with_error(const Answer& answer, std::string_view word);

}  // namespace epl::props
