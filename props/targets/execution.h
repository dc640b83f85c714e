// The machine's side of the lock step.
#pragma once

#include "props/targets/target.h"
#include "support/match.h"

namespace epl::props {

/// A machine that runs one translation, boundary by boundary.
class Execution {
 public:
  struct AtStop {};
  /// It has run far more instructions than lie between any two boundaries.
  struct Diverges {};
  using Progress = std::variant<AtStop, Ending, Diverges, Mismatch>;

  virtual ~Execution() = default;

  /// Runs to the boundary at which the reference is, and retrieves there. Gives the bytes written so far; or nothing if
  /// the two have parted, and `parting` then says how. `ExecutionOf` provides it.
  virtual std::optional<std::size_t> keep_up(ast::Boundary boundary, const semantics::State& state) = 0;
  [[nodiscard]] const Progress& parting() const { return parting_; }
  /// Comes before the first `keep_up`.
  void stop_at(const Translation& translation) {
    stops_at_ = &translation.stops();
    must_run_ = translation.map().stops.front().position != position();
  }

  /// Runs at least one instruction, up to the next position that the code map has a stop at.
  virtual Progress advance() = 0;
  [[nodiscard]] virtual CodePosition position() const = 0;
  /// Where the last instruction was.
  [[nodiscard]] virtual CodePosition last_position() const = 0;
  [[nodiscard]] virtual std::string_view output() const = 0;

  /// For a target that is checked in stages: the one that the last failure belongs to.
  [[nodiscard]] virtual std::string_view stage() const { return ""; }

  virtual std::optional<Mismatch> retrieve(const semantics::State& state) = 0;
  virtual std::optional<Mismatch> retrieve_at_halt(const semantics::State& state) = 0;

  [[nodiscard]] virtual Activity activity() const = 0;
  /// Options under which the same run would be short of something, such as memory for its heap.
  [[nodiscard]] virtual std::vector<Options> tighter_options() const = 0;

 private:
  template <class Run>
  friend class ExecutionOf;

  [[gnu::cold]] std::nullopt_t parts(Progress how) {
    parting_ = std::move(how);
    return std::nullopt;
  }

  const StopIndex* stops_at_ = nullptr;
  bool must_run_ = true;
  Progress parting_;
};

/// What a target's execution derives from, with its own class, which should be final. A program has hundreds of
/// boundaries, and so each costs one virtual call and not four.
template <class Run>
class ExecutionOf : public Execution {
 public:
  [[gnu::flatten]] std::optional<std::size_t> keep_up(ast::Boundary boundary, const semantics::State& state) final {
    Run& run = static_cast<Run&>(*this);
    if (must_run_) {
      Progress progress = run.advance();
      if (!is<AtStop>(progress)) return parts(std::move(progress));
    }
    const StopIndex::Stop* const stop = stops_at_->find(run.position(), boundary);
    if (stop == nullptr) return parts(AtStop{});
    // Of the stops at one position, only the last is followed by an instruction before the next boundary.
    must_run_ = stop->is_last;
    if (std::optional<Mismatch> mismatch = run.retrieve(state)) return parts(std::move(*mismatch));
    return run.output().size();
  }
};

}  // namespace epl::props
