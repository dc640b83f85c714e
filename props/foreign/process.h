// One call of a shell command that may do anything.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <variant>

namespace epl::props {

using Seconds = std::chrono::duration<double>;

struct Exited {
  int status;
};
struct Signalled {
  int signal;
};
struct TimedOut {};
struct Flooded {};

struct Answer {
  std::variant<Exited, Signalled, TimedOut, Flooded> end = Exited{0};
  std::string output{};
  std::string errors{};  ///< the start and the end of its standard error
  /// A child still held its output open after it had ended, and was killed.
  bool left_child = false;
  Seconds took{0};
};

struct Call {
  std::string_view command;  ///< with `{}` for the program's file
  std::string_view file_name;
  std::string_view program;
  std::string_view standard_input;
  Seconds timeout;
  std::size_t most_output;
};

/// Runs the command in a process group of its own, with the program in a new scratch folder. When it returns or throws,
/// the group has been killed and the folder removed.
Answer run_command(const Call& call, const std::function<bool()>& interrupted);

/// Throws InputError if the shell cannot parse the command.
void require_shell_command(std::string_view command);

}  // namespace epl::props
