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
  /// From now on, gives up after some times what the smallest program takes and prints.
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
  std::optional<std::size_t> ample_output_;  ///< once patience is lost
  std::map<std::pair<std::string, std::string>, Answer> answers_;
  std::uint64_t calls_ = 0;
  std::optional<bool> is_quick_;  ///< on the smallest program
};

/// Shrinking by calls of a command: the budget counts those, and the smallest case is asked for several times.
class CallingPursuit : public Pursuit {
 public:
  CallingPursuit(const BlackBox& subject, const Setting& setting, const Case& failing, const Failure& failure);

  std::optional<Failure> failure_of(const Case& candidate, const Setting& setting) override {
    return caller_.check(candidate.program, setting, {&candidate.input, 1}).failure;
  }
  [[nodiscard]] std::uint64_t spent(std::uint64_t /*candidates*/) const override {
    return caller_.calls() + patient_.calls() + confirmations_left_;
  }
  bool confirm(const Case& smallest, Failure& failure, bool in_a_hurry) override;

 private:
  Failure::Kind kind_;
  bool is_endless_;
  Setting setting_;
  Caller caller_;
  Caller patient_;
  /// A command that fails at random passes each with a chance of one half at most.
  std::uint64_t confirmations_left_ = 3;
};

/// Whether the shell did not find the command, or may not execute it.
bool did_not_start(const Answer& answer);

/// Whether its standard error ends with `error: WORD`.
bool ends_with_error(const Answer& answer, std::string_view word);

}  // namespace epl::props
