#include "props/failure.h"

#include <fmt/core.h>

#include "support/text.h"

namespace epl::props {

std::string_view name_of(Failure::Kind kind) {
  constexpr std::array names{"value", "layout", "heap", "control", "output", "ending", "stuck", "diverges", "address"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string print_values(const std::vector<std::int64_t>& values, std::string_view separator) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const std::int64_t value : values) texts.push_back(std::to_string(value));
  return join(texts, separator);
}

std::string explain(const Failure& failure, const Source& source) {
  const std::string line = failure.at ? fmt::format("line {}", source.line_number(*failure.at)) : "";
  if (failure.kind == Failure::Kind::address)
    return fmt::format("Z3 refutes an address in {}: {}\n", line, failure.subject);
  std::vector<std::string> given;
  if (!failure.input.values.empty()) given.push_back("input " + print_values(failure.input.values));
  constexpr std::size_t longest = 60;
  const std::string_view words = trim(failure.input.standard_input);
  if (!words.empty())
    given.push_back(words.size() > longest ? "its standard input" : fmt::format("standard input \"{}\"", words));
  const Options& options = failure.options;
  if (options.memory) given.push_back(fmt::format("{} cells of memory", *options.memory));
  if (options.registers) given.push_back(counted(*options.registers, "register"));
  if (!options.unoptimised.empty()) given.push_back("no " + join(options.unoptimised, ", "));
  std::string text = failure.stage.empty() ? "" : "The fault is in " + failure.stage + ".\n";
  text += given.empty() ? "The" : "With " + join(given, " and ") + ", the";
  text += failure.at ? fmt::format(" states part at {}: {}\n", line, failure.command)
                     : " states part before the first command\n";
  text +=
      fmt::format("  {}\n    reference: {}\n    machine:   {}\n", failure.subject, failure.reference, failure.machine);
  if (!failure.instructions.empty()) text += "  code\n" + indent(join(failure.instructions, "\n"), "    ");
  return text;
}

}  // namespace epl::props
