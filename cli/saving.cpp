#include "cli/saving.h"

#include <fmt/core.h>

#include "cli/foreign_flags.h"
#include "cli/summary.h"
#include "support/files.h"

namespace epl::cli {

namespace fs = std::filesystem;

std::string how_to_replay(const SavedFiles& files, const Flags& flags) {
  if (!files.counterexample) return "";
  return (files.source ? fmt::format("\nThe program is in {}", shell_quoted(files.source->string())) : "") +
         fmt::format("\nReplay it with: epl replay {}{}\n", shell_quoted(files.counterexample->string()),
                     foreign_flags_again(flags));
}

CounterexampleFolder::CounterexampleFolder(const Flags& flags, const props::Campaign& campaign)
    : folder_(out_folder(flags)),
      prefix_(fmt::format("{}-{}", campaign.setting.subject->name(campaign.setting), campaign.seed)),
      source_name_(campaign.setting.subject->file_name()) {
  require_writable_folder(folder_);
}

fs::path CounterexampleFolder::write(const fs::path& wanted, std::string_view text, Saved& saved) {
  fs::create_directories(wanted.parent_path());
  const bool name_is_free = !fs::exists(wanted);
  fs::path file = write_new_file(wanted, text);
  if (name_is_free) saved.made.push_back(file);
  return file;
}

void CounterexampleFolder::write_source(const std::string& source, Saved& saved) const {
  const fs::path stem = folder_ / saved.files.counterexample->stem();
  // Each `.epl` file of the folder itself is a counterexample.
  const bool is_epl = source_name_.extension() == ".epl";
  if (!is_epl) saved.files.source = write(stem.string() + source_name_.extension().string(), source, saved);
  // Where the text holds its own name, as a module does, many compilers take it only in a file of that name.
  if (is_epl || source_name_.stem() != "program") saved.files.source = write(stem / source_name_, source, saved);
}

SavedFiles CounterexampleFolder::save(const props::Counterexample& found) {
  Saved& saved = by_fault_[found.fault];
  if (saved.text == found.text) return saved.files;
  const Saved replaced = std::exchange(saved, {found.text});
  try {
    saved.files.counterexample = write(folder_ / fmt::format("{}-{}.epl", prefix_, found.index), found.text, saved);
    if (!found.failure.source.empty()) write_source(found.failure.source, saved);
    std::error_code is_not_empty;
    for (const fs::path& file : replaced.made) {
      fs::remove(file);
      fs::remove(file.parent_path(), is_not_empty);
    }
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "epl: error: {}\nThis is the counterexample:\n{}", error.what(), found.text);
  }
  return saved.files;
}

}  // namespace epl::cli
