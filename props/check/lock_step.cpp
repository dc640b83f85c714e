#include "props/check/lock_step.h"

#include <algorithm>

#include "support/match.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

using Kind = Failure::Kind;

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

/// Takes a machine along with the reference, and compares the two at each boundary and at the end.
class Comparison final : public semantics::Observer {
 public:
  Comparison(const Translation& translation, Execution& execution, ErrorKinds checked, const Watcher& watcher)
      : translation_(translation), execution_(execution), checked_(checked), watcher_(watcher) {
    execution.stop_at(translation);
  }

  bool at(ast::Boundary boundary, const semantics::State& state) override {
    state_ = &state;
    const std::optional<std::size_t> written = execution_.keep_up(boundary, state);
    const bool goes_on =
        written ? (*written == compared_ && state.output.size() == compared_) || same_output() : strays(boundary);
    if (watcher_) watcher_(state, execution_);
    return goes_on;
  }

  void ended(const Ending& ending, const semantics::State& state) override {
    compare_endings(ending, state);
    if (watcher_) watcher_(state, execution_);
  }

  RunVerdict verdict() && { return std::move(*verdict_); }

 private:
  void compare_endings(const Ending& ending, const semantics::State& state);
  // Each sets the verdict if it gives false.
  bool same_output();
  [[gnu::cold]] bool strays(ast::Boundary boundary) {
    return deviates(next_step(boundary), execution_.parting(), Kind::control);
  }
  bool deviates(const std::string& expected, const Execution::Progress& progress, Kind if_at_stop);
  bool fail(const Mismatch& mismatch);
  bool fail(Kind kind, std::string subject, std::string reference, std::string machine);
  [[nodiscard]] std::vector<std::string> instructions_of(const ast::Command* command) const;

  const Translation& translation_;
  Execution& execution_;
  ErrorKinds checked_;
  const Watcher& watcher_;
  const semantics::State* state_ = nullptr;
  std::size_t compared_ = 0;  ///< bytes of output
  std::optional<RunVerdict> verdict_;
};

void Comparison::compare_endings(const Ending& ending, const semantics::State& state) {
  state_ = &state;
  if (const auto* limit = std::get_if<Limit>(&ending)) {
    verdict_ = Inconclusive{*limit};
    return;
  }
  const Execution::Progress progress = execution_.advance();
  const auto* own = std::get_if<Ending>(&progress);
  const auto* error = std::get_if<ErrorKind>(&ending);
  if (error != nullptr && !checked_.has(*error)) {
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

bool Comparison::same_output() {
  const std::string_view expected = std::string_view(state_->output).substr(compared_);
  const std::string_view found = execution_.output().substr(compared_);
  compared_ = state_->output.size();
  return expected == found || fail(Kind::output, "what it writes", excerpt(expected), excerpt(found));
}

// The machine has not done what the reference did.
bool Comparison::deviates(const std::string& expected, const Execution::Progress& progress, Kind if_at_stop) {
  const auto differs = [&](Kind kind, const std::string& found) {
    return fail(kind, "what happens next", expected, found);
  };
  return match(
      progress,
      [&](Execution::AtStop) {
        return differs(if_at_stop, next_step(translation_.stops().first_at(execution_.position())));
      },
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

bool Comparison::fail(const Mismatch& mismatch) {
  constexpr std::array kinds{Kind::value, Kind::layout, Kind::heap, Kind::control};
  return fail(kinds.at(static_cast<std::size_t>(mismatch.kind)), mismatch.subject, mismatch.expected, mismatch.found);
}

bool Comparison::fail(Kind kind, std::string subject, std::string reference, std::string machine) {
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

// The command's own instructions, and the entry or exit code in which the machine last was.
std::vector<std::string> Comparison::instructions_of(const ast::Command* command) const {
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

}  // namespace

semantics::Settings reference_settings(const Language& language, const Options& options) {
  semantics::Settings settings = semantics::settings_for(language, options.booleans);
  settings.fuel = options.fuel.value_or(semantics::default_fuel);
  settings.locations = std::max(settings.locations, static_cast<std::uint64_t>(options.memory.value_or(0)));
  if (!options.fuel || options.fuel_is_a_default) settings.work = settings.fuel * semantics::work_per_step;
  return settings;
}

RunResult run_in_lock_step(const ast::Program& program, const Translation& translation, const Language& language,
                           const Options& options, const Input& input, const Watcher& watcher) {
  const std::unique_ptr<Execution> execution = translation.start(input, options);
  if (!execution) return {Inconclusive{Limit::memory}};
  Comparison comparison(translation, *execution, language.checked, watcher);
  semantics::Settings settings = reference_settings(language, options);
  settings.keep_values = false;
  settings.observer = &comparison;
  const semantics::Run run = semantics::run(program, input.values, input.standard_input, settings);
  RunResult result{std::move(comparison).verdict(), run.executed, execution->activity(), execution->tighter_options()};
  if (auto* failure = std::get_if<Failure>(&result.verdict)) {
    failure->input = input;
    failure->options = options;
    failure->stage = execution->stage();
    failure->symptom = name_of(failure->kind);
  }
  return result;
}

}  // namespace epl::props
