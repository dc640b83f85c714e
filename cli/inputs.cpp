#include "cli/inputs.h"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include "props/check/inputs.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/queries.h"

namespace epl::cli {
namespace {

void require_fitting_values(const Loaded& loaded, const std::vector<std::int64_t>& values) {
  const std::vector<ast::Identifier>& header = loaded.program.header;
  if (header.empty() && !values.empty()) throw InputError("the program has no 'in/out' header, so it takes no --input");
  if (values.size() != header.size()) {
    std::vector<std::string> names;
    names.reserve(header.size());
    for (const ast::Identifier& id : header) names.push_back(id.name.text());
    throw InputError(fmt::format("the program needs {} for {}, but got {}; give them with --input",
                                 counted(header.size(), "value"), join(names, ", "), values.size()));
  }
  require_ints(values, *loaded.setting.target);
}

/// A terminal, or a pipe that nobody writes to, must not keep `check` from sampling its own input.
bool standard_input_is_offered() {
  constexpr int milliseconds = 1000;
  pollfd descriptor{STDIN_FILENO, POLLIN, 0};
  return isatty(STDIN_FILENO) == 0 && poll(&descriptor, 1, milliseconds) > 0;
}

}  // namespace

void require_ints(const std::vector<std::int64_t>& values, const props::Target& target) {
  const IntRange ints = target.language().ints;
  for (const std::int64_t value : values) {
    if (!ints.holds(value)) throw InputError(fmt::format("the input {} is outside {}..{}", value, ints.min, ints.max));
  }
}

std::optional<std::vector<std::int64_t>> given_values(const Flags& flags) {
  try {
    return flags.input ? std::optional(props::read_values(*flags.input)) : std::nullopt;
  } catch (const InputError& error) {
    throw InputError(fmt::format("--input: {} of 64 bits", error.what()));
  }
}

std::string standard_input_of(const Flags& flags) {
  if (flags.standard_input) return *flags.standard_input;
  if (isatty(STDIN_FILENO) != 0) fmt::print(stderr, "Type the program's input, and end it with Ctrl-D.\n");
  return read_standard_input();
}

props::Input input_of(const Loaded& loaded, const Flags& flags) {
  props::Input input = loaded.header ? loaded.header->input : props::Input{};
  input.values = given_values(flags).value_or(input.values);
  require_fitting_values(loaded, input.values);
  if (flags.standard_input || (!loaded.header && ast::uses_get(loaded.program)))
    input.standard_input = with_plain_line_ends(standard_input_of(flags));
  return input;
}

std::vector<props::Input> inputs_of(const Loaded& loaded, const Flags& flags) {
  if (flags.input) return {input_of(loaded, flags)};
  constexpr std::int64_t default_count = 24;
  std::vector<props::Input> inputs =
      props::sample_inputs(loaded.program, loaded.setting.language().ints, flags.seed.value_or(0),
                           static_cast<std::size_t>(flags.count.value_or(default_count)));
  const bool reads = !loaded.header && ast::uses_get(loaded.program);
  const std::string given = flags.standard_input || (reads && standard_input_is_offered())
                                ? with_plain_line_ends(standard_input_of(flags))
                                : "";
  if (flags.standard_input || !given.empty()) {
    if (loaded.program.header.empty()) inputs.resize(1);
    for (props::Input& input : inputs) input.standard_input = given;
  }
  if (loaded.header) {
    const props::Input saved = input_of(loaded, flags);
    std::erase(inputs, saved);
    inputs.insert(inputs.begin(), saved);
  }
  return inputs;
}

}  // namespace epl::cli
