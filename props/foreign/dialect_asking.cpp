// Puts the questions of the detection to a command.
#include <algorithm>

#include "props/foreign/caller.h"
#include "props/foreign/dialect_runner.h"
#include "support/files.h"
#include "support/text.h"
#include "syntax/forms/spell.h"

namespace epl::props {

Detection detect(const ShellCommand& command, const std::optional<forms::Spelling>& hint) {
  // Some compilers hang on each program that they do not understand. Once that is known, the wait is cut to a multiple
  // of what the longest answers took.
  bool has_hung = false;
  bool is_first = true;
  Seconds slowest{0};
  std::size_t longest = 1;
  const Ask ask = [&](const std::string& source, const std::string& standard_input) {
    const double growth = std::max(1.0, static_cast<double>(source.size()) / static_cast<double>(longest));
    const Seconds ample = Seconds{0.5} + 10 * growth * slowest;
    const Seconds timeout = has_hung && slowest > Seconds{0} ? std::min(command.timeout, ample) : command.timeout;
    Answer answer = run_command(
        {line_to_run(command), forms::file_name_of(command.form), source, standard_input, timeout, ample_output},
        command.interrupted);
    // The line `compile; ./run` also ends so when just this program was refused, but then more is said.
    if (std::exchange(is_first, false) && did_not_start(answer) && answer.output.empty() &&
        split(trim(answer.errors), '\n').size() == 1)
      throw CannotStart("the runner cannot start: " + printable(trim(answer.errors)));
    if (is<TimedOut>(answer.end)) {
      has_hung = true;
    } else {
      slowest = std::max(slowest, answer.took);
      longest = std::max(longest, source.size());
    }
    return answer;
  };
  return detect(command.form, ask, hint);
}

}  // namespace epl::props
