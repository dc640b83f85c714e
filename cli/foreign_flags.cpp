#include "cli/foreign_flags.h"

#include <fmt/core.h>

#include "cli/interrupt.h"
#include "cli/loading.h"
#include "cli/summary.h"
#include "support/files.h"

namespace epl::cli {

std::shared_ptr<const props::Subject> subject_of(const Flags& flags, const props::Setting& setting,
                                                 std::optional<props::UsersFile> file) {
  const std::array given{flags.mutant.has_value(), flags.code.has_value(), flags.translator.has_value(),
                         flags.runner.has_value()};
  if (std::ranges::count(given, true) > 1)
    throw InputError("give only one of --mutant, --code, --translator and --runner");
  const std::optional<std::string>& command = flags.runner ? flags.runner : flags.translator;
  if (!command && (flags.emit || flags.timeout))
    throw InputError(
        fmt::format("{} is for the command of --translator or --runner", flags.emit ? "--emit" : "--timeout"));
  if (flags.code) {
    const Source listing = read_source(*flags.code);
    about(listing, [&] { return setting.target->load(listing.text(), setting.options); });
    return props::given_listing(listing.text());
  }
  if (!command) return props::own_translator();
  props::ShellCommand foreign{*command, syntax::form_named(flags.emit.value_or("epl"))};
  foreign.file = std::move(file);
  if (flags.timeout) foreign.timeout = props::Seconds(*flags.timeout);
  if (flags.translator && !has_headers(foreign.form) && !setting.target->language().features.has(Feature::get)) {
    throw InputError(
        fmt::format("a program in the form {} has no header, and the target {} has no other way to take input",
                    *flags.emit, setting.target->name()));
  }
  if (flags.runner && command->find("{}") == std::string::npos)
    fmt::print(stderr, "epl: warning: the runner has no {{}}, so it does not get the program\n");
  // The command runs in a process group of its own, which Ctrl-C does not reach, so its callers hold that back.
  foreign.interrupted = interrupt_is_pending;
  props::require_shell_command(*command);
  return (flags.runner ? props::runner_command : props::translator_command)(std::move(foreign));
}

std::string foreign_flags_again(const Flags& flags) {
  std::string text = flags.translator ? " --translator " + shell_quoted(*flags.translator) : "";
  if (flags.runner) text += " --runner " + shell_quoted(*flags.runner);
  return flags.timeout ? fmt::format("{} --timeout {}", text, *flags.timeout) : text;
}

}  // namespace epl::cli
