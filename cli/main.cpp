#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <new>

#include "cli/flags.h"
#include "cli/interrupt.h"
#include "cli/loading.h"
#include "props/check/subject.h"
#include "support/stack.h"

namespace epl::cli {
namespace {

/// A Ctrl-C that a command has held back and acted on must not end the process before the result is out.
struct InterruptsAnswered {
  ~InterruptsAnswered() {
    while (take_interrupt()) {
    }
  }
};

Status once_written(Status status) {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw InputError("cannot write to standard output");
  return status;
}

Status run_command(std::vector<std::string> arguments) {
  std::string files;
  try {
    const std::variant<Flags, Status> request = read_flags(std::move(arguments));
    if (const auto* status = std::get_if<Status>(&request)) return once_written(*status);
    const auto& flags = std::get<Flags>(request);
    for (const std::string& file : flags.files) files += fmt::format("\nwith the file {}", file);
    Status status = Status::own_fault;
    run_on_large_stack([&] {
      const InterruptsAnswered answered;
      status = flags.command(flags);
    });
    return once_written(status);
  } catch (const Refusal& refusal) {
    fmt::print(stderr, "{}", refusal.what());
    return Status::bad_input;
  } catch (const InputError& error) {
    fmt::print(stderr, "epl: error: {}\n", error.what());
    return Status::bad_input;
  } catch (const std::system_error& error) {
    fmt::print(stderr, "epl: error: {}\n", error.what());
    return Status::bad_input;
  } catch (const props::Interrupted&) {
    fmt::print(stderr, "epl: inconclusive: interrupted\n");
    return Status::inconclusive;
  } catch (const std::bad_alloc&) {
    fmt::print(stderr, "epl: inconclusive: this computer has no more memory for it\n");
    return Status::inconclusive;
  } catch (const std::exception& error) {
    fmt::print(stderr, "epl: a fault in epl itself, not in your input: {}{}\n", error.what(), files);
    return Status::own_fault;
  }
}

}  // namespace
}  // namespace epl::cli

int main(int count, char** arguments) try {
  // Whatever the parent has chosen: a closed pipe ends us quietly, a file that may not grow is an error that can be
  // answered, as a full disk is, and a command that has ended waits until we have read its status.
  (void)std::signal(SIGPIPE, SIG_DFL);
  (void)std::signal(SIGXFSZ, SIG_IGN);
  (void)std::signal(SIGCHLD, SIG_DFL);
  return static_cast<int>(epl::cli::run_command({arguments + 1, arguments + count}));
} catch (...) {
  return static_cast<int>(epl::cli::Status::own_fault);  // not even the message could be written
}
