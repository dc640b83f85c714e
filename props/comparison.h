// The observer that takes a machine along with the reference, and compares the two at each boundary.
#pragma once

#include "props/lock_step.h"
#include "support/match.h"

namespace epl::props {

struct Subject {
  const Translation& translation;
  const Target& target;
  const Watcher& watcher;
};

/// The endings and the failures, which are the same for all targets.
class Comparison : public semantics::Observer {
 public:
  using Verdict = decltype(RunResult::verdict);

  Comparison(const Subject& subject, Execution& execution);

  void ended(const Ending& ending, const semantics::State& state) override;
  Verdict verdict() && { return std::move(*verdict_); }

 protected:
  // Each sets the verdict if it gives false.
  bool same_output();
  /// The machine is not at the boundary.
  [[gnu::cold]] bool strays(ast::Boundary boundary, const Execution::Progress& progress);
  [[gnu::cold]] bool strays(ast::Boundary boundary);
  [[gnu::cold]] bool fail(const Mismatch& mismatch);

  const StopIndex& stops_;
  const Watcher& watcher_;
  const semantics::State* state_ = nullptr;
  bool must_run_;
  std::size_t compared_ = 0;  ///< bytes of output

 private:
  void compare_endings(const Ending& ending, const semantics::State& state);
  bool deviates(const std::string& expected, const Execution::Progress& progress, Failure::Kind if_at_stop);
  bool fail(Failure::Kind kind, std::string subject, std::string reference, std::string machine);
  [[nodiscard]] std::vector<std::string> instructions_of(const ast::Command* command) const;

  const Translation& translation_;
  const Target& target_;
  Execution& execution_;
  std::optional<Verdict> verdict_;
};

/// The boundaries. A program has hundreds, so this knows the class of its execution and makes no virtual call.
template <class Run>
class ComparisonWith final : public Comparison {
 public:
  ComparisonWith(const Subject& subject, Run& run) : Comparison(subject, run), run_(run) {}

  [[gnu::flatten]] bool at(ast::Boundary boundary, const semantics::State& state) override {
    const bool goes_on = compare_at(boundary, state);
    if (watcher_) watcher_(state, run_);
    return goes_on;
  }

 private:
  bool compare_at(ast::Boundary boundary, const semantics::State& state) {
    state_ = &state;
    if (must_run_) {
      const Execution::Progress progress = run_.advance();
      if (!is<Execution::AtStop>(progress)) return strays(boundary, progress);
    }
    const StopIndex::Stop* const stop = stops_.find(run_.position(), boundary);
    if (stop == nullptr) return strays(boundary);
    // Of the stops at one position, only the last is followed by an instruction before the next boundary.
    must_run_ = stop->is_last;
    if (const std::optional<Mismatch> mismatch = run_.retrieve(state)) return fail(*mismatch);
    return (state.output.size() == compared_ && run_.output().size() == compared_) || same_output();
  }

  Run& run_;
};

/// What a target's execution derives from, with its own class, which should be final.
template <class Run>
class ExecutionOf : public Execution {
 public:
  std::unique_ptr<Comparison> comparison(const Subject& subject) override {
    return std::make_unique<ComparisonWith<Run>>(subject, static_cast<Run&>(*this));
  }
};

}  // namespace epl::props
