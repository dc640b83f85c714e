#include "cli/dialects.h"

#include <fmt/core.h>

#include "cli/campaigns.h"
#include "cli/commands.h"
#include "cli/foreign_flags.h"
#include "cli/interrupt.h"
#include "cli/loading.h"
#include "cli/progress.h"
#include "cli/summary.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/forms/text.h"

namespace epl::cli {
namespace {

props::Detection detect_aloud(const props::ShellCommand& command, const std::optional<forms::Spelling>& hint = {}) {
  hold_interrupts();
  Progress progress;
  props::ShellCommand watched = command;
  watched.interrupted = [&] {
    progress.show("asking for the dialect");
    return command.interrupted();
  };
  props::Detection detection = props::detect(watched, hint);
  progress.say(
      fmt::format("learned this dialect of {} in {}:", name_of(command.form), counted(detection.calls, "call")));
  constexpr std::size_t width = 100;
  fmt::print(stderr, "{}", forms::wrapped(indent(join(detection.summary, "\n"), "  "), width));
  return detection;
}

Status detect(const Flags& flags) {
  if (!flags.runner || !has_dialect(flags))
    throw InputError("detect needs --runner, and --emit pl0, iso-pascal, oberon or c");
  props::ShellCommand command = shell_command_of(flags);
  const std::optional<forms::Dialect> given = given_dialect(flags);
  if (given) command.form = given->form;
  const auto runner =
      dialect_runner(command, detect_aloud(command, given ? std::optional(given->spelling) : std::nullopt));
  fmt::print("{}", print_dialect(runner->dialect()));
  (void)std::fflush(stdout);
  if (runner->findings().empty()) return Status::holds;
  const props::Campaign plan{
      .setting = {props::targets().front(), {.booleans = booleans_of(runner->dialect())}, runner},
      .count = runner->findings().size(),
      .keep_going = true,
      .interrupted = interrupts_for(flags)};
  CounterexampleFolder folder(flags, plan);
  const props::CampaignResult result = props::run_campaign(plan);
  for (const props::Counterexample& found : result.counterexamples)
    fmt::print(stderr, "\nIt answers a question wrongly. {}{}", summarise(found),
               how_to_replay(folder.save(found), flags));
  return result.counterexamples.empty() ? Status::holds : Status::fails;
}

}  // namespace

bool has_dialect(const Flags& flags) {
  return flags.dialect || (flags.emit && has_dialects(syntax::form_named(*flags.emit)));
}

std::optional<forms::Dialect> given_dialect(const Flags& flags) {
  if (!flags.dialect) return std::nullopt;
  const std::optional<std::string>& form = flags.emit ? flags.emit : flags.to;
  if (form && !has_dialects(syntax::form_named(*form)))
    throw InputError("--dialect is for pl0, iso-pascal, oberon and c");
  const Source file = read_source(*flags.dialect);
  try {
    return forms::read_dialect(file.text(), form ? std::optional(syntax::form_named(*form)) : std::nullopt);
  } catch (const InputError& error) {
    throw Refusal(file.render(error.diagnostic(), "error"));
  }
}

std::shared_ptr<const props::DialectRunner> dialect_runner_of(const Flags& flags, props::ShellCommand command,
                                                              const std::optional<forms::Dialect>& saved) {
  if (flags.translator)
    throw InputError("pl0, iso-pascal, oberon and c need --runner: a command that compiles the file and runs it");
  if (flags.target || flags.booleans)
    throw InputError("--target and --booleans do not go with this form, as its dialect decides them");
  std::optional<forms::Dialect> known = given_dialect(flags);
  if (!known && saved && saved->form == command.form) known = saved;
  props::Detection detection{known.value_or(forms::Dialect{})};
  if (!known) {
    const std::filesystem::path folder = out_folder(flags);
    require_writable_folder(folder);
    detection = detect_aloud(command);
    std::filesystem::create_directories(folder);
    const std::filesystem::path file = write_new_file(folder / fmt::format("dialect-{}.json", name_of(command.form)),
                                                      print_dialect(detection.dialect));
    fmt::print(stderr, "  To skip the questions next time: --dialect {}\n", shell_quoted(file.string()));
  }
  detection.dialect = props::without_features(detection.dialect, full_features - language_of(flags).features);
  command.form = detection.dialect.form;
  return dialect_runner(std::move(command), std::move(detection));
}

const props::DialectRunner* as_dialect_runner(const props::Setting& setting) {
  return dynamic_cast<const props::DialectRunner*>(setting.subject.get());
}

void add_detect_command(CLI::App& app, Flags& flags) {
  Command(app, flags, "detect", detect, "Learn the dialect of a compiler for PL/0, Pascal, Oberon or C, and print it",
          "epl detect --emit pl0 --runner 'examples/pl0/pl0.py --upper {}' > upper.json")
      .runner()
      .text("--emit", "FORM", flags.emit, "The compiler's language", {"pl0", "iso-pascal", "oberon", "c"})
      .text("--dialect", "FILE", flags.dialect, "Try the spelling in this dialect file first, and learn the rest")
      .seconds("--timeout", flags.timeout, "The time that one call of the command gets (default: 10)")
      .text("--out", "DIR", flags.out, "Where a question that it gets wrong is saved (default: counterexamples)");
}

}  // namespace epl::cli
