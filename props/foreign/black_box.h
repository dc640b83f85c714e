// What all foreign subjects share: programs that make a call count, a second asking of each failure, and shrinking
// that keeps to one fault.
#pragma once

#include <atomic>

#include "props/check/expectation.h"
#include "props/check/run_counter.h"
#include "props/foreign/foreign.h"
#include "syntax/dialects/constructs.h"

namespace epl::props {

class Caller;

/// A program as it is handed over.
struct Handed {
  ast::Program program;
  std::string text;
  Shown shown;
};

/// A program that is to share a call with others.
struct Part {
  const ast::Program* program;
  std::span<const Input> inputs;
};

/// How parts are joined. A fault of names or addresses may hide in one way, and show in another.
enum class Arrangement : std::uint8_t {
  close,        ///< each stays as like its own program as it can, and runs on one input
  apart,        ///< each has variables of its own, and in a dialect a procedure
  one_as_main,  ///< the same, but one stays the main program, so that each call tests that too
};

/// One program that is made of parts.
struct Pack {
  struct Run {
    std::size_t part;
    std::size_t input;
  };
  /// One for each run, and nothing for a run that the answer does not show.
  using Results = std::vector<std::optional<RunResult>>;

  Handed handed;
  std::string standard_input;
  std::size_t most_output;
  std::vector<Run> runs;  ///< a part that has none was left out
  std::function<Results(const Answer&)> read;
};

/// What an answer says about whether the program is valid. `neither` is a crash, a hang or a flood.
enum class Reception : std::uint8_t { taken, refused, neither };

class BlackBox : public Subject {
 public:
  /// `way_in` is `code`, `translator`, `runner` or `function`. Those that are no command leave its line empty.
  BlackBox(std::string way_in, ShellCommand command) : way_in_(std::move(way_in)), command_(std::move(command)) {}

  [[nodiscard]] const std::string& way_in() const { return way_in_; }
  [[nodiscard]] const ShellCommand& command() const { return command_; }

  /// Throws InputError if the form cannot express the program.
  [[nodiscard]] virtual Handed hand_over(const ast::Program& program, const Setting& setting) const = 0;
  /// One call.
  [[nodiscard]] virtual Answer answer(const Handed& handed, const std::string& standard_input, std::size_t most_output,
                                      Seconds timeout) const = 0;
  /// Adds a run for each input, up to the first failure.
  virtual void judge(const ast::Program& program, const Setting& setting, std::span<const Input> inputs, Caller& caller,
                     RunCounter& counts) const = 0;
  /// A program of the same sort that any working command answers at once, with its standard input.
  [[nodiscard]] virtual Case smallest_like(const ast::Program& program) const;
  [[nodiscard]] virtual Reception reception_of(const Answer& answer, const Setting& setting) const;
  /// So many of the first arrangements suit it. 0 if it takes no packs.
  [[nodiscard]] virtual std::size_t arrangements() const { return 0; }
  /// Nothing if the parts do not fit into one program, or if that needs more than the features allowed. They must
  /// outlive the pack.
  [[nodiscard]] virtual std::optional<Pack> pack(std::span<const Part> /*parts*/, const Setting& /*setting*/,
                                                 Arrangement /*arrangement*/, Features /*allowed*/) const {
    return std::nullopt;
  }
  /// The same command, whose calls also end with Interrupted once `stops` is true.
  [[nodiscard]] std::shared_ptr<const BlackBox> until(const std::function<bool()>& stops) const;
  /// Whether it gets these constructs as they are.
  [[nodiscard]] virtual bool writes(forms::Constructs /*constructs*/) const { return true; }

  /// Not every compiler has each kind of comment or blank. With `if_known`, one that fails on the smallest program in
  /// the layout is judged without it. Null if this subject gets no text.
  [[nodiscard]] std::shared_ptr<const BlackBox> in_layout(std::string layout, bool if_known) const;
  [[nodiscard]] bool has_layout() const { return !layout_.empty(); }

  [[nodiscard]] std::string name(const Setting& /*setting*/) const override { return way_in_; }
  [[nodiscard]] std::vector<Label> labels() const override;
  [[nodiscard]] std::vector<Label> identity() const override;
  [[nodiscard]] Costs costs() const override { return {.batch_size = 1, .shrink_budget = 400}; }
  [[nodiscard]] std::uint64_t calls() const override { return *calls_; }
  [[nodiscard]] std::string file_name() const override;
  [[nodiscard]] std::string text_of(const ast::Program& program, const Setting& setting) const override {
    return hand_over(program, setting).text;
  }
  [[nodiscard]] Language writable(const Language& language, const Setting& setting) const override;
  [[nodiscard]] Oracles oracles(Oracles asked) const override;
  [[nodiscard]] Trial trial(const Setting& setting, const Supply& supply, std::uint64_t index) const override;
  [[nodiscard]] Checked compare_results(const ast::Program& program, const Setting& setting,
                                        std::span<const Input> inputs) const override;
  [[nodiscard]] std::unique_ptr<Pursuit> pursue(const Case& failing, const Failure& failure,
                                                const Setting& setting) const override;
  [[nodiscard]] Provable provable(const ast::Program& program, const syntax::Analysis& analysis,
                                  const Setting& setting) const override;

 protected:
  /// Null unless it hands a text to a command.
  [[nodiscard]] virtual std::shared_ptr<BlackBox> copy() const { return nullptr; }
  /// Whether a call runs the program, so that each input costs one, and the machine is not ours.
  [[nodiscard]] virtual bool runs_on_its_own() const { return false; }
  /// Gives the trial one of the form's layouts.
  void vary_layout(Trial& trial, const Supply& supply, std::uint64_t turn) const;
  [[nodiscard]] std::string laid_out(std::string printed) const;
  /// With `reports_itself`, the program is rewritten to get its inputs and put its final values.
  [[nodiscard]] Handed in_its_form(const ast::Program& program, const Setting& setting, bool reports_itself) const;
  /// Gives the pack its text. Nothing if the form cannot say it, or the target cannot take it.
  [[nodiscard]] std::optional<Pack> with_its_text(std::optional<Pack> pack, const Setting& setting) const;
  /// Runs the command on a file with this text.
  [[nodiscard]] Answer run(std::string_view text, std::string_view standard_input, std::size_t most_output,
                           Seconds timeout) const;
  void count_calls(std::uint64_t made) const { *calls_ += made; }

 private:
  std::string way_in_;
  ShellCommand command_;
  std::string layout_;  ///< empty: as it is printed
  bool layout_may_be_unknown_ = false;
  /// A copy counts with its original.
  std::shared_ptr<std::atomic<std::uint64_t>> calls_ = std::make_shared<std::atomic<std::uint64_t>>();
};

/// What the shell runs for the command.
std::string line_to_run(const ShellCommand& command);

/// The input of a program that has been rewritten to get its `in/out` values.
Input as_handed_over(const Input& input, Shown shown);

}  // namespace epl::props
