#include "props/research/journal.h"

#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include "support/text.h"

namespace epl::experiments {
namespace {

[[noreturn]] void refuse_writing(const std::filesystem::path& path) {
  throw InputError(fmt::format("cannot write '{}': {}", path.string(), std::generic_category().message(errno)));
}

}  // namespace

Journal::Journal(std::filesystem::path path, const Heading& heading) : path_(std::move(path)), results_{heading, {}} {
  if (exists(path_) && !is_regular_file(path_))
    throw InputError(fmt::format("cannot keep results in '{}', which is no plain file", path_.string()));
  file_ = locked(path_);
  path_ = is_symlink(path_) ? canonical(path_) : path_;
  const Source source = read_large_source(absolute(path_).string());
  // A kill may have come before the first line was whole.
  if (!heading_line(heading).starts_with(source.text())) go_on_from(source);

  // Written anew, the file has no line that was cut short, and is plain text again whatever an editor made of it.
  const std::filesystem::path draft = path_.parent_path() / fmt::format(".{}.part", path_.filename().string());
  std::filesystem::remove(draft);
  File fresh = locked(draft);
  append(fresh.get(), json_lines(results_));
  if (fsync(fileno(fresh.get())) != 0) refuse_writing(path_);
  std::filesystem::rename(draft, path_);
  replaced_ = std::exchange(file_, std::move(fresh));
}

void Journal::go_on_from(const Source& source) {
  const auto refusal = [&](const std::string& cause) {
    return InputError(fmt::format("'{}' {}. Move it away, or name another file with --out.", path_.string(), cause));
  };
  if (!holds_results(source)) throw refusal("is there already, and holds no results");
  Results earlier;
  try {
    earlier = read_results(source);
  } catch (const InputError& error) {
    throw refusal(fmt::format("cannot be continued, because of its line {}: {}",
                              source.line_number(error.diagnostic().at.value_or(Position{})), error.what()));
  }
  if (const std::optional<std::string> differs = difference(earlier.heading, results_.heading))
    throw refusal("holds another experiment: " + *differs);
  if (earlier.heading.shard != results_.heading.shard) throw refusal("holds shard " + name_of(earlier.heading.shard));
  results_ = std::move(earlier);
}

Journal::File Journal::locked(const std::filesystem::path& path) const {
  File file(std::fopen(path.c_str(), "abe"));
  if (!file) refuse_writing(path_);
  // Some cluster file systems have no locks. That is no reason to stop.
  if (flock(fileno(file.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError(fmt::format("another epl is writing to '{}'", path_.string()));
  return file;
}

void Journal::append(std::FILE* file, std::string_view text) const {
  if (std::fwrite(text.data(), 1, text.size(), file) != text.size() || std::fflush(file) != 0) refuse_writing(path_);
}

void Journal::add(Trial trial) {
  append(file_.get(), trial_line(results_.heading, trial));
  results_.trials.push_back(std::move(trial));
}

}  // namespace epl::experiments
