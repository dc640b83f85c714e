#include "props/lock_step.h"

#include <algorithm>

#include "support/match.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

using Kind = Failure::Kind;
using RunVerdict = decltype(RunResult::verdict);

std::string next_step(const ast::Boundary& boundary) {
  const ast::Commands& list = *boundary.commands;
  if (boundary.index < list.size()) return "goes on with " + syntax::headline(list[boundary.index]);
  if (boundary.index == list.size()) return "goes on after " + syntax::headline(list.back());
  return "leaves the routine";
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = "\"";
  for (const char c : text.substr(0, longest)) shown += c == '\n' ? "\\n" : std::string(1, c);
  return shown + (text.size() > longest ? "…\"" : "\"");
}

class LockStep : public semantics::Observer {
 public:
  LockStep(const Translation& translation, const Target& target, Execution& execution, const Watcher& watcher)
      : translation_(translation),
        stops_(translation.map().stops),
        target_(target),
        execution_(execution),
        watcher_(watcher) {
    must_run_ = stops_.front().position != execution.position();
  }

  RunVerdict verdict() && { return std::move(*verdict_); }

  bool at(ast::Boundary boundary, const semantics::State& state) override {
    const bool goes_on = compare_at(boundary, state);
    if (watcher_) watcher_(state, execution_);
    return goes_on;
  }

  void ended(const Ending& ending, const semantics::State& state) override {
    compare_endings(ending, state);
    if (watcher_) watcher_(state, execution_);
  }

 private:
  bool compare_at(ast::Boundary boundary, const semantics::State& state) {
    state_ = &state;
    if (must_run_) {
      const Execution::Progress progress = execution_.advance();
      if (!is<Execution::AtStop>(progress)) return deviates(next_step(boundary), progress);
    }
    // Of the stops at one position, only the last is followed by an instruction before the next boundary.
    const CodePosition position = execution_.position();
    auto stop =
        must_run_ && next_stop_ != stops_.end() && next_stop_->position == position ? next_stop_ : first_stop_here();
    const auto is_here = [&] { return stop != stops_.end() && stop->position == position; };
    while (is_here() && stop->boundary != boundary) ++stop;
    if (!is_here()) return deviates(next_step(boundary), Execution::AtStop{});
    next_stop_ = ++stop;
    must_run_ = !is_here();
    if (const std::optional<Mismatch> mismatch = execution_.retrieve(state)) return fail(*mismatch);
    return same_output();
  }

  void compare_endings(const Ending& ending, const semantics::State& state) {
    state_ = &state;
    if (const auto* limit = std::get_if<Limit>(&ending)) {
      verdict_ = Inconclusive{*limit};
      return;
    }
    const Execution::Progress progress = execution_.advance();
    const auto* own = std::get_if<Ending>(&progress);
    const auto* error = std::get_if<ErrorKind>(&ending);
    if (error != nullptr && !target_.checks(*error)) {
      // What the machine does after the error is free, but it has to get as far as the reference.
      if (execution_.output().starts_with(state.output)) {
        verdict_ = AgreesSoFar{*error};
      } else if (own != nullptr && is<Limit>(*own)) {
        verdict_ = Inconclusive{std::get<Limit>(*own)};
      } else {
        same_output();
      }
    } else if (own == nullptr || *own != ending) {
      deviates(describe(ending), progress, Kind::ending);
    } else if (const std::optional<Mismatch> mismatch =
                   error == nullptr ? execution_.retrieve_at_halt(state) : std::nullopt) {
      fail(*mismatch);
    } else if (same_output()) {
      verdict_ = Agrees{ending};
    }
  }

  [[nodiscard]] std::vector<CodeMap::Stop>::const_iterator first_stop_here() const {
    return std::ranges::lower_bound(stops_, execution_.position(), {}, &CodeMap::Stop::position);
  }

  bool same_output() {
    if (state_->output.size() == compared_ && execution_.output().size() == compared_) return true;
    const std::string_view expected = std::string_view(state_->output).substr(compared_);
    const std::string_view found = execution_.output().substr(compared_);
    compared_ = state_->output.size();
    return expected == found || fail(Kind::output, "what it writes", excerpt(expected), excerpt(found));
  }

  /// The machine has not done what the reference did.
  bool deviates(const std::string& expected, const Execution::Progress& progress, Kind if_at_stop = Kind::control) {
    const auto differs = [&](Kind kind, const std::string& found) {
      return fail(kind, "what happens next", expected, found);
    };
    return match(
        progress, [&](Execution::AtStop) { return differs(if_at_stop, next_step(first_stop_here()->boundary)); },
        [&](const Ending& ending) {
          if (!is<Limit>(ending)) return differs(is<Stuck>(ending) ? Kind::stuck : Kind::ending, describe(ending));
          verdict_ = Inconclusive{std::get<Limit>(ending)};
          return false;
        },
        [&](Execution::Diverges) {
          return differs(Kind::diverges, "diverges: it runs on and reaches no further command");
        },
        [&](const Mismatch& mismatch) { return fail(mismatch); });
  }

  bool fail(const Mismatch& mismatch) {
    constexpr std::array kinds{Kind::value, Kind::layout, Kind::heap, Kind::control};
    return fail(kinds.at(static_cast<std::size_t>(mismatch.kind)), mismatch.subject, mismatch.expected, mismatch.found);
  }

  bool fail(Kind kind, std::string subject, std::string reference, std::string machine) {
    const ast::Command* command = state_->command;
    verdict_ = Failure{kind,
                       command != nullptr ? std::optional(command->at) : std::nullopt,
                       command != nullptr ? syntax::headline(*command) : "",
                       std::move(subject),
                       std::move(reference),
                       std::move(machine),
                       instructions_of(command)};
    return false;
  }

  /// The command's own instructions, and the entry or exit code in which the machine last was.
  [[nodiscard]] std::vector<std::string> instructions_of(const ast::Command* command) const {
    constexpr std::size_t most = 40;
    const std::vector<const ast::Command*>& owners = translation_.map().owners;
    const auto last = static_cast<std::size_t>(execution_.last_position());
    std::size_t first = last + 1;
    while (first > 0 && first <= owners.size() && owners[first - 1] == nullptr) --first;
    std::vector<std::string> lines;
    for (std::size_t at = 0; at < owners.size() && lines.size() <= most; ++at) {
      const bool involved = (command != nullptr && owners[at] == command) || (first <= at && at <= last);
      std::string line = involved ? translation_.listing_line(static_cast<CodePosition>(at)) : "";
      if (!line.empty()) lines.push_back(lines.size() < most ? std::move(line) : "…");
    }
    return lines;
  }

  const Translation& translation_;
  const std::vector<CodeMap::Stop>& stops_;
  /// Most commands are followed by the next in the code, which saves the search.
  std::vector<CodeMap::Stop>::const_iterator next_stop_ = stops_.end();
  const Target& target_;
  Execution& execution_;
  const Watcher& watcher_;
  const semantics::State* state_ = nullptr;
  bool must_run_;
  std::size_t compared_ = 0;  ///< bytes of output
  std::optional<RunVerdict> verdict_;
};

}  // namespace

semantics::Settings reference_settings(const Target& target, const Options& options) {
  semantics::Settings settings{options.booleans, target.ints(), options.fuel.value_or(semantics::default_fuel)};
  settings.locations = std::max(settings.locations, static_cast<std::uint64_t>(options.memory.value_or(0)));
  if (!options.fuel || options.fuel_is_a_default) settings.work = settings.fuel * semantics::work_per_step;
  return settings;
}

RunResult run_in_lock_step(const ast::Program& program, const Translation& translation, const Target& target,
                           const Options& options, const Input& input, const Watcher& watcher) {
  const std::unique_ptr<Execution> execution = translation.start(input, options);
  if (!execution) return {Inconclusive{Limit::memory}};
  LockStep lock_step(translation, target, *execution, watcher);
  semantics::Settings settings = reference_settings(target, options);
  settings.keep_values = false;
  settings.note_features = true;
  settings.observer = &lock_step;
  const semantics::Run run = semantics::run(program, input.values, input.standard_input, settings);
  RunResult result{std::move(lock_step).verdict(), run.executed, execution->activity(), execution->tighter_options()};
  if (auto* failure = std::get_if<Failure>(&result.verdict)) {
    failure->input = input;
    failure->options = options;
    failure->stage = execution->stage();
  }
  return result;
}

}  // namespace epl::props
