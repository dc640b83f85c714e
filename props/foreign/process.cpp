#include "props/foreign/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "props/check/subject.h"
#include "support/files.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::props {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

[[noreturn]] void fail_with_errno(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

std::string replaced(std::string text, std::string_view old, std::string_view fresh) {
  for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size()))
    text.replace(at, old.size(), fresh);
  return text;
}

/// Its path has no character that a shell treats specially, so it is text however `{}` is quoted, also in a nested
/// shell.
class ScratchFolder {
 public:
  ScratchFolder() {
    const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '-'; };
    std::error_code error;
    const std::string usual = fs::absolute(fs::temp_directory_path(error), error).string();
    const std::string parent = !usual.empty() && std::ranges::all_of(usual, is_plain) ? usual : "/tmp";
    std::string pattern = (fs::path(parent) / ("epl-" + std::string(6, 'X'))).string();
    if (mkdtemp(pattern.data()) == nullptr) fail_with_errno("cannot make a scratch folder in " + parent);
    path_ = pattern;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    // A process that was killed just now may still finish making a file.
    std::error_code error;
    for (int tries = 0; tries < 3; ++tries) {
      fs::remove_all(path_, error);
      if (!error) break;
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }

  [[nodiscard]] const fs::path& path() const { return path_; }
  [[nodiscard]] fs::path write(std::string_view name, std::string_view contents) const {
    std::ofstream file(path_ / name, std::ios::binary);
    if (!(file << contents).flush()) fail_with_errno("cannot write a scratch file in " + path_.parent_path().string());
    return path_ / name;
  }

 private:
  fs::path path_;
};

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) fail_with_errno("cannot make a pipe");
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close_end(0);
    close_end(1);
  }

  [[nodiscard]] int source() const { return ends_[0]; }
  [[nodiscard]] int sink() const { return ends_[1]; }
  [[nodiscard]] bool is_open() const { return source() >= 0; }
  [[nodiscard]] std::size_t total() const { return total_; }
  void close_sink() { close_end(1); }

  /// Only when `poll` has found it ready.
  void read_into(std::string& text) {
    std::array<char, 1U << 16U> chunk{};
    const ssize_t count = ::read(source(), chunk.data(), chunk.size());
    if (count == 0 || (count < 0 && errno != EINTR)) return close_end(0);
    text.append(chunk.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    total_ += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }

 private:
  void close_end(std::size_t end) {
    if (ends_.at(end) >= 0) close(std::exchange(ends_.at(end), -1));
  }

  std::array<int, 2> ends_{-1, -1};
  std::size_t total_ = 0;
};

class ProcessGroup {
 public:
  ProcessGroup(std::string command, const fs::path& input, const Pipe& output, const Pipe& errors) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, input.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&files, output.sink(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors.sink(), STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    std::string shell = "/bin/sh";
    std::string flag = "-c";
    const std::array<char*, 4> arguments{shell.data(), flag.data(), command.data(), nullptr};
    const int error = posix_spawn(&leader_, shell.c_str(), &files, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start /bin/sh");
  }
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup() {
    kill(-leader_, SIGKILL);
    kill(leader_, SIGKILL);
    waitpid(leader_, nullptr, 0);
  }

  /// The shell is not reaped here, so that its number cannot go to another process before the group is killed.
  [[nodiscard]] std::optional<decltype(Answer::end)> end() const {
    siginfo_t info{};
    if (waitid(P_PID, static_cast<id_t>(leader_), &info, WEXITED | WNOHANG | WNOWAIT) != 0)
      fail_with_errno("cannot wait for the command");
    if (info.si_pid == 0) return std::nullopt;
    if (info.si_code != CLD_EXITED) return Signalled{info.si_status};
    // This is how a shell reports that a signal ended its last command.
    constexpr int by_signal = 128;
    if (info.si_status > by_signal && info.si_status <= by_signal + SIGSYS)
      return Signalled{info.si_status - by_signal};
    return Exited{info.si_status};
  }

 private:
  pid_t leader_ = 0;
};

void keep_both_ends(std::string& errors) {
  constexpr std::size_t kept = 2000;
  if (errors.size() > 2 * kept) errors.replace(kept, errors.size() - 2 * kept, "\n...\n");
}

Answer collect(const ProcessGroup& group, Pipe& output, Pipe& errors, const Call& call,
               const std::function<bool()>& interrupted) {
  // What a child still writes just after the command has ended, as `tee` may, belongs to the answer.
  constexpr Seconds grace{0.25};
  const Clock::time_point start = Clock::now();
  Seconds deadline = call.timeout;
  Answer answer{TimedOut{}};
  for (;;) {
    if (const auto end = is<TimedOut>(answer.end) ? group.end() : std::nullopt) {
      answer.end = *end;
      deadline = Clock::now() - start + grace;
    }
    const bool has_ended = !is<TimedOut>(answer.end);
    const bool is_open = output.is_open() || errors.is_open();
    if (has_ended && !is_open) return answer;
    if (interrupted()) throw Interrupted();
    std::array<pollfd, 2> pipes{{{output.source(), POLLIN, 0}, {errors.source(), POLLIN, 0}}};
    const int ready = poll(pipes.data(), pipes.size(), is_open ? 20 : 1);
    if (pipes[0].revents != 0) output.read_into(answer.output);
    if (pipes[1].revents != 0) errors.read_into(answer.errors);
    keep_both_ends(answer.errors);
    if (output.total() > call.most_output || errors.total() > file_size_limit) {
      answer.end = Flooded{};
      return answer;
    }
    // On a busy computer the time can pass while the end of the answer waits in the pipe.
    if (Clock::now() - start < deadline + (ready > 0 && has_ended ? grace : Seconds{})) continue;
    answer.left_child = has_ended;
    return answer;
  }
}

}  // namespace

Answer run_command(const Call& call, const std::function<bool()>& interrupted) {
  const ScratchFolder scratch;
  const std::string command =
      replaced(std::string(call.command), "{}", scratch.write(call.file_name, call.program).string());
  Pipe output;
  Pipe errors;
  const ProcessGroup group(command, scratch.write("standard-input", call.standard_input), output, errors);
  output.close_sink();
  errors.close_sink();
  const Clock::time_point start = Clock::now();
  Answer answer = collect(group, output, errors, call, interrupted);
  answer.took = Clock::now() - start;
  // The same fault then has the same message on each call.
  answer.errors = replaced(std::move(answer.errors), scratch.path().string() + "/", "");
  return answer;
}

void require_shell_command(std::string_view command) {
  if (trim(command).empty()) throw InputError("the command is empty");
  constexpr Seconds ample{60};
  const Answer answer = run_command(
      {"/bin/sh -n {}", "command", replaced(std::string(command), "{}", "file"), "", ample, file_size_limit},
      [] { return false; });
  const auto* exited = std::get_if<Exited>(&answer.end);
  if (exited != nullptr && exited->status != 0)
    throw InputError(fmt::format("the shell cannot read the {}", trim(answer.errors)));
}

}  // namespace epl::props
