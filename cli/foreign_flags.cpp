#include "cli/foreign_flags.h"

#include <fmt/core.h>

#include "cli/dialects.h"
#include "cli/interrupt.h"
#include "cli/loading.h"
#include "cli/summary.h"
#include "support/files.h"

namespace epl::cli {

props::ShellCommand shell_command_of(const Flags& flags) {
  props::ShellCommand command{flags.runner ? *flags.runner : flags.translator.value(),
                              syntax::form_named(flags.emit.value_or("epl"))};
  if (flags.timeout) command.timeout = props::Seconds(*flags.timeout);
  if (flags.pack) command.pack = static_cast<std::size_t>(*flags.pack);
  if (flags.runner && command.line.find("{}") == std::string::npos)
    fmt::print(stderr, "epl: warning: the runner has no {{}}, so it does not get the program\n");
  // The command runs in a process group of its own, which Ctrl-C does not reach, so its callers hold that back.
  command.interrupted = interrupt_is_pending;
  props::require_shell_command(command.line);
  return command;
}

void choose_subject(props::Setting& setting, const Flags& flags, std::optional<props::UsersFile> file,
                    const std::optional<forms::Dialect>& saved) {
  const std::array given{flags.mutant.has_value(), flags.code.has_value(), flags.translator.has_value(),
                         flags.runner.has_value()};
  if (std::ranges::count(given, true) > 1)
    throw InputError("give only one of --mutant, --code, --translator and --runner");
  for (const auto& [flag, is_given] : {std::pair{"--emit", flags.emit.has_value()},
                                       {"--timeout", flags.timeout.has_value()},
                                       {"--dialect", flags.dialect.has_value()},
                                       {"--pack", flags.pack.has_value()}}) {
    if (is_given && !runs_a_command(flags))
      throw InputError(fmt::format("{} is for the command of --translator or --runner", flag));
  }
  if (flags.code) {
    const Source listing = read_source(*flags.code);
    about(listing, [&] { return setting.target->load(listing.text(), setting.options); });
    setting.subject = props::given_listing(listing.text());
  }
  if (!runs_a_command(flags)) return;
  props::ShellCommand command = shell_command_of(flags);
  command.file = std::move(file);
  if (has_dialect(flags)) {
    const auto runner = dialect_runner_of(flags, std::move(command), saved);
    setting.options.booleans = booleans_of(runner->dialect());
    setting.subject = runner;
    return;
  }
  if (flags.translator && !has_headers(command.form) && !setting.target->language().features.has(Feature::get)) {
    throw InputError(
        fmt::format("a program in the form {} has no header, and the target {} has no other way to take input",
                    *flags.emit, setting.target->name()));
  }
  setting.subject = (flags.runner ? props::runner_command : props::translator_command)(std::move(command));
}

std::string foreign_flags_again(const Flags& flags) {
  std::string text = flags.translator ? " --translator " + shell_quoted(*flags.translator) : "";
  if (flags.runner) text += " --runner " + shell_quoted(*flags.runner);
  return flags.timeout ? fmt::format("{} --timeout {}", text, *flags.timeout) : text;
}

}  // namespace epl::cli
