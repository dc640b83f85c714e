// The commands that follow one path of the square.
#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "support/files.h"
#include "support/match.h"

namespace epl::cli {
namespace {

Status status_of(const Ending& ending) {
  return is<Normal>(ending) ? Status::holds : is<Limit>(ending) ? Status::inconclusive : Status::fails;
}

void print_output(const std::string& output, const std::string& after) {
  fmt::print("{}{}{}", output, output.empty() || output.ends_with('\n') || after.empty() ? "" : "\n", after);
  (void)std::fflush(stdout);
}

void report(const Ending& ending) {
  if (const auto* kind = std::get_if<ErrorKind>(&ending)) {
    fmt::print(stderr, "error: {}\n", name_of(*kind));
  } else if (!is<Normal>(ending)) {
    fmt::print(stderr, "{}: the run {}\n", outcome_of(ending), describe(ending));
  }
}

Status run(const Flags& flags) {
  const Loaded loaded = load(flags.files.front(), flags, FromHeader::meaning);
  const props::Input input = input_of(loaded, flags);
  const semantics::Run result =
      semantics::run(loaded.program, input.values, input.standard_input,
                     props::reference_settings(loaded.setting.language(), loaded.setting.options));
  if (flags.json) {
    json::print(result);
    return status_of(*result.ending);
  }
  std::string values;
  for (const semantics::NamedValue& each : result.values)
    values += fmt::format("{} = {}\n", each.name, describe(each.value));
  print_output(result.output, values);
  if (is<ErrorKind>(*result.ending)) {
    fmt::print(stderr, "{}", loaded.source.render({result.last_command, "the run stops in this command"}, "note"));
  }
  report(*result.ending);
  return status_of(*result.ending);
}

Status compile(const Flags& flags) {
  const Loaded loaded = load(flags.files.front(), flags, FromHeader::meaning);
  about(loaded.source, [&] {
    const syntax::Analysis analysis = props::analyse_for(loaded.program, *loaded.setting.target);
    const auto translation = loaded.setting.target->translate(loaded.program, analysis, loaded.setting.options);
    if (flags.json) return json::print_listing(translation->listing(loaded.source), translation->symbols());
    fmt::print("{}", flags.symbols ? translation->symbols() : translation->listing(loaded.source));
  });
  return Status::holds;
}

Status exec(const Flags& flags) {
  const props::Setting setting = setting_for_listing(flags.files.front(), flags);
  const Source source = read_source(flags.files.front());
  const props::ListingRun result = about(source, [&] {
    props::Input input{given_values(flags).value_or(std::vector<std::int64_t>{}), ""};
    require_ints(input.values, *setting.target);
    if (setting.target->reads_standard_input(source.text())) input.standard_input = standard_input_of(flags);
    return setting.target->execute(source.text(), input, setting.options, flags.trace);
  });
  if (flags.json) {
    json::print(result);
  } else {
    print_output(result.output, result.text);
    report(result.ending);
  }
  return status_of(result.ending);
}

}  // namespace

void add_running_commands(CLI::App& app, Flags& flags) {
  Command(app, flags, "run", run, "Run an EPL program in the reference interpreter",
          "epl run examples/factorial.epl --input 5\necho 3 4 0 | epl run examples/running-sum.epl")
      .files("The program")
      .semantics()
      .input();
  Command(app, flags, "compile", compile, "Print a program's listing",
          "epl compile examples/factorial.epl > factorial.am\nepl compile examples/records.epl --symbols")
      .files("The program")
      .semantics()
      .mutant()
      .flag("--symbols", flags.symbols, "Print the symbol table instead");
  Command(app, flags, "exec", exec, "Run a listing on the machine", "epl exec examples/factorial.am --input 2 --trace")
      .files("The listing")
      .semantics()
      .input()
      .flag("--trace", flags.trace, "Show each state");
}

}  // namespace epl::cli
