#include "props/failure.h"

#include <fmt/core.h>

#include "support/text.h"

namespace epl::props {

std::string_view name_of(Failure::Kind kind) {
  constexpr std::array names{"value", "layout",   "heap",       "control", "output", "ending",
                             "stuck", "diverges", "address",    "refusal", "crash",  "hang",
                             "flood", "garbage",  "unreadable", "empty",   "flaky"};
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
  const bool is_foreign = !failure.symptom.empty();
  text += is_foreign   ? fmt::format(" results differ ({})\n", name_of(failure.kind))
          : failure.at ? fmt::format(" states part at {}: {}\n", line, failure.command)
                       : " states part before the first command\n";
  text += fmt::format("  {}\n    reference: {}\n    {:<10} {}\n", failure.subject, failure.reference,
                      is_foreign ? "yours:" : "machine:", failure.machine);
  if (!failure.instructions.empty()) text += "  code\n" + indent(join(failure.instructions, "\n"), "    ");
  if (!trim(failure.standard_error).empty())
    text += "  its standard error\n" + indent(trim(failure.standard_error), "    ");
  if (failure.kind == Failure::Kind::flaky) text += "If calls of the command share a file, try --jobs 1.\n";
  return text;
}

}  // namespace epl::props
