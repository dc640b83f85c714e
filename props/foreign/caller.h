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
  /// From now on, gives up after some times what the slowest answer so far has taken.
  void wait_less();
  /// Makes the first call that each use would make, all at the same time.
  void call_ahead(const std::vector<std::function<void()>>& uses);
  /// A call that was made ahead counts once its answer is asked for, and is idle until then.
  [[nodiscard]] std::uint64_t calls() const { return calls_; }
  [[nodiscard]] std::uint64_t idle_calls() const { return early_answers_.size(); }

  // For `BlackBox::judge`

  /// Throws CannotStart.
  const Answer& ask(const Handed& handed, const std::string& standard_input, std::size_t most_output, Tally& tally);
  /// A time-out, a flood, a crash, a refusal or a limit of its own. Nothing if it exited with 0.
  std::optional<RunVerdict> misbehaviour(const Answer& answer, const ast::Program& program);
  /// Counts the run, with what the answer adds to it.
  void note(RunResult run, const Input& input, const Answer& answer, RunCounter& counts) const;

 private:
  using Question = std::pair<std::string, std::string>;  ///< a text and its standard input
  struct Request {
    Handed handed;
    std::size_t most_output;
  };

  Answer call_on_smallest(const ast::Program& like, Seconds timeout);

  const BlackBox& subject_;
  Setting setting_;
  Seconds timeout_;
  Seconds slowest_{0};
  std::optional<std::size_t> ample_output_;  ///< once patience is lost
  std::map<Question, Answer> answers_;
  std::map<Question, Answer> early_answers_;
  /// While there is such a list, `ask` only adds to it, and gives an answer that ends the check.
  std::optional<std::map<Question, Request>> requests_;
  const Answer no_answer_{Exited{1}, "", "error: limit"};
  std::uint64_t calls_ = 0;
  std::optional<bool> is_quick_;  ///< on the smallest program
};

/// Whether the shell did not find the command, or may not execute it.
bool did_not_start(const Answer& answer);

/// Whether its standard error ends with `error: WORD`.
bool ends_with_error(const Answer& answer, std::string_view word);

}  // namespace epl::props
