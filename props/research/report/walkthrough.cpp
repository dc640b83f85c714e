#include "props/research/report/walkthrough.h"

#include <fmt/core.h>

#include "props/campaign/counterexample.h"
#include "support/text.h"
#include "syntax/reader.h"

namespace epl::experiments {
namespace {

constexpr std::uint64_t first_steps = 50;

/// Some targets run from the start for each state that is shown, so a very long run shows few.
std::uint64_t last_steps(std::uint64_t total) { return total <= 50'000 ? 150 : 3; }

StateRow output_row(std::string_view output) {
  constexpr std::size_t longest = 200;
  std::size_t start = output.size() - std::min(output.size(), longest);
  while (start < output.size() && !starts_character(output[start])) ++start;
  return {"output", (start > 0 ? "…" : "") + std::string(output.substr(start))};
}

class Walker {
 public:
  Walker(const Source& file, Walkthrough& walk) : file_(file), walk_(walk) {
    for (const std::string_view line : split(file.text(), '\n')) {
      if (!trim(line).starts_with("//") && !trim(line).empty()) break;
      ++header_lines_;
      const std::string_view entry = trim(trim(line).substr(std::min<std::size_t>(2, trim(line).size())));
      const std::size_t colon = entry.find(':');
      if (colon != std::string_view::npos)
        walk_.header.push_back({std::string(entry.substr(0, colon)), std::string(trim(entry.substr(colon + 1)))});
    }
    const std::vector<std::string_view> lines = split(file.text(), '\n');
    walk_.source = join({lines.begin() + static_cast<std::ptrdiff_t>(header_lines_), lines.end()}, "\n");
  }

  void run(const ast::Program& program, const props::Header& header) {
    proofs::Prover prover;
    const props::Checked checked = props::replay(program, header, &prover);
    walk_.failure = checked.failure;
    if (checked.failure) walk_.failing_line = line_at(checked.failure->at);
    if (!checked.failure) {
      walk_.remark = verdict_of(checked.tally) == props::Verdict::agree
                         ? "The states no longer part: this version of epl agrees on it."
                         : "The run meets a limit, so it shows nothing.";
    }
    // The run that failed may have been a tight one.
    const props::Setting setting{header.setting.target,
                                 checked.failure ? checked.failure->options : header.setting.options};
    const syntax::Analysis analysis = props::analyse_for(program, *setting.target);
    const std::unique_ptr<props::Translation> translation =
        setting.target->translate(program, analysis, setting.options);
    if (!translation->has_map()) {
      walk_.remark = "Optimised code gives no map to step by. The results of both sides are those above.";
      return;
    }
    list(*translation);
    record(program, *translation, setting, header.input);
  }

 private:
  [[nodiscard]] std::optional<std::size_t> line_at(std::optional<Position> at) const {
    if (!at || file_.line_number(*at) <= header_lines_) return std::nullopt;
    return file_.line_number(*at) - header_lines_;
  }
  [[nodiscard]] std::optional<std::size_t> line_of(const ast::Command* command) const {
    return command != nullptr ? line_at(command->at) : std::nullopt;
  }

  void list(const props::Translation& translation) {
    const std::vector<const ast::Command*>& owners = translation.map().owners;
    for (CodePosition position = 0; position < std::ssize(owners); ++position) {
      std::string text = translation.listing_line(position);
      if (!text.empty())
        walk_.code.push_back({position, std::move(text), line_of(owners[static_cast<std::size_t>(position)])});
    }
  }

  // The first run counts the steps, so that the second knows which are the last.
  void record(const ast::Program& program, const props::Translation& translation, const props::Setting& setting,
              const props::Input& input) {
    const auto watch = [&](const props::Watcher& watcher) {
      props::run_in_lock_step(program, translation, setting.language(), setting.options, input, watcher);
    };
    std::uint64_t total = 0;
    watch([&](const semantics::State& /*state*/, const props::Execution& /*execution*/) { ++total; });
    const std::string listing = translation.listing(file_);
    const props::MachineViews machine_after = setting.target->views(program, listing, input, setting.options);
    std::uint64_t next = 0;
    watch([&](const semantics::State& state, const props::Execution& execution) {
      const std::uint64_t number = next++;
      if (number >= first_steps && number + last_steps(total) < total) return;
      Step step{number, line_of(state.command), execution.last_position(), view_of(state),
                machine_after(execution.activity().steps)};
      if (!state.output.empty() || !execution.output().empty()) {
        step.reference.push_back(output_row(state.output));
        step.machine.push_back(output_row(execution.output()));
      }
      walk_.steps.push_back(std::move(step));
    });
  }

  const Source& file_;
  Walkthrough& walk_;
  std::size_t header_lines_ = 0;
};

}  // namespace

Walkthrough walk_through(const Source& counterexample) {
  const std::optional<props::Header> header = props::read_header(counterexample);
  if (!header) {
    throw InputError(
        fmt::format("'{}' holds neither the results of an experiment nor a counterexample", counterexample.name()));
  }
  const ast::Program program = syntax::parse(counterexample.text()).program;
  const IntRange ints = header->setting.language().ints;
  if (header->input.values.size() != program.header.size() ||
      !std::ranges::all_of(header->input.values, [&](std::int64_t value) { return ints.holds(value); })) {
    throw InputError(fmt::format("the input in '{}' does not fit its program", counterexample.name()));
  }
  props::require_offered(*header->setting.target, header->setting.options);
  Walkthrough walk{counterexample.name(), {}, ""};
  Walker walker(counterexample, walk);
  if (header->labels.empty()) {
    walker.run(program, *header);
  } else {
    walk.remark =
        "Foreign code gives no map to step by. The results of both sides are those above, as they were saved.";
  }
  return walk;
}

}  // namespace epl::experiments
