// The observable result of one run of the reference, and whether a run of the code has shown the same.
#pragma once

#include "props/check/subject.h"

namespace epl::props {

/// A scalar of the observable result.
struct FinalValue {
  std::string name;  ///< as in `a[2].f`
  semantics::Observed value;
  std::size_t cell;  ///< in Lecture 17's layout
};

/// Where the code shows the final values.
enum class Shown : std::uint8_t { in_cells, in_output, nowhere };

/// How many cells the outermost variables take in that layout.
std::size_t cells_of_main_storage(const ast::Program& program);

class Expectation {
 public:
  /// The program, its analysis and the input must outlive it.
  Expectation(const ast::Program& program, const syntax::Analysis& analysis, const Language& language,
              const Options& options, const Input& input, Shown shown);

  [[nodiscard]] const Ending& ending() const { return *run_.ending; }
  [[nodiscard]] Features executed() const { return run_.executed; }
  /// Those of the reference, and one for each value that is printed.
  [[nodiscard]] std::uint64_t steps() const { return run_.steps + values_.size(); }
  [[nodiscard]] std::size_t cells() const { return values_.empty() ? 0 : values_.back().cell + 1; }
  [[nodiscard]] std::size_t output_size() const { return run_.output.size() + 25 * values_.size(); }
  /// The error at which the comparison ends, if the reference stops with one that the language need not check.
  [[nodiscard]] std::optional<ErrorKind> unchecked() const;

  /// The reference must not have met a limit.
  [[nodiscard]] RunVerdict judge(const BareRun& run) const;
  /// Gives `run` the instructions that it may take. It is not called if the reference has met a limit.
  [[nodiscard]] RunResult judge(Patience patience, const std::function<BareRun(std::uint64_t fuel)>& run) const;
  [[nodiscard]] std::optional<Failure> compare_output(std::string_view found) const;

 private:
  /// A stretch of the output. A real is compared by its value.
  struct Piece {
    std::string text;
    bool is_real;
    const FinalValue* shows;
  };

  /// The run has not ended as the reference did. `deed` is what it has done instead.
  [[nodiscard]] Failure other_ending(Failure::Kind kind, const std::string& deed) const;
  [[nodiscard]] RunVerdict judge_limit(const BareRun& run, Limit limit) const;
  [[nodiscard]] std::vector<Piece> pieces(bool find_reals) const;
  [[nodiscard]] std::optional<Failure> compare_cells(const std::vector<Number>& found) const;

  const ast::Program& program_;
  const syntax::Analysis& analysis_;
  ErrorKinds checked_;
  const Input& input_;
  Shown shown_;
  semantics::Settings settings_;
  semantics::Run run_;
  std::vector<FinalValue> values_;
};

}  // namespace epl::props
