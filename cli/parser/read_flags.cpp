#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/commands.h"
#include "support/source.h"
#include "support/text.h"

namespace epl::cli {
namespace {

/// Lets `--input 5 -3` and `--input=` mean what they seem to.
std::vector<std::string> with_input_joined(const std::vector<std::string>& arguments) {
  const auto is_values = [](const std::string& word) {
    return word.find_first_not_of("0123456789+-, ") == std::string::npos &&
           word.find_first_of("0123456789") != std::string::npos;
  };
  std::vector<std::string> joined;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool attached = arguments[i].starts_with("--input=");
    if (!attached && (arguments[i] != "--input" || i + 1 == arguments.size())) {
      joined.push_back(arguments[i]);
      continue;
    }
    std::string values = " " + (attached ? arguments[i].substr(arguments[i].find('=') + 1) : arguments[++i]);
    while (i + 1 < arguments.size() && is_values(arguments[i + 1])) values += " " + arguments[++i];
    joined.insert(joined.end(), {"--input", values});
  }
  return joined;
}

}  // namespace

std::variant<Flags, Status> read_flags(std::vector<std::string> arguments) {
  CLI::App app("epl finds faults in compilers, and shows each as a small program.", "epl");
  app.footer(
      "Examples:\n  epl campaign --emit c --runner 'tcc -run {}'\n  epl check examples/factorial.epl\n"
      "  epl campaign --mutant stride-is-one\n  epl campaign --help\n\n"
      "Exit status: 0 it ran or holds, 1 a counterexample or runtime error, 2 bad input, 3 inconclusive.");
  app.set_version_flag("--version", "epl " EPL_VERSION);
  app.require_subcommand(1);
  Flags flags;
  for (const auto add : {add_running_commands, add_checking_commands, add_proving_commands, add_campaign_commands,
                         add_detect_command, add_converting_commands, add_research_commands})
    add(app, flags);
  std::vector<std::string> known;
  for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
  if (arguments.empty()) {
    std::cerr << app.help();
    return Status::bad_input;
  }
  if (!arguments[0].starts_with('-') && std::ranges::find(known, arguments[0]) == known.end()) {
    throw InputError("there is no command '" + arguments[0] + "'" + suggestion(arguments[0], known) +
                     "\nThe commands are: " + join(known, ", "));
  }
  arguments = with_input_joined(arguments);
  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::holds;
  } catch (const CLI::ParseError& error) {
    const std::string command = arguments[0].starts_with('-') ? "" : arguments[0] + " ";
    throw InputError(std::string(error.what()) + "\nSee 'epl " + command + "--help'.");
  }
  return flags;
}

}  // namespace epl::cli
