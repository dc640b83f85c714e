#include "cli/saving.h"

#include <fmt/core.h>

#include "support/files.h"

namespace epl::cli {

namespace fs = std::filesystem;

CounterexampleFolder::CounterexampleFolder(const Flags& flags, const props::Campaign& campaign)
    : folder_(flags.out.value_or("counterexamples")),
      prefix_(fmt::format("{}-{}", campaign.setting.subject->name(campaign.setting), campaign.seed)) {
  require_writable_folder(folder_);
}

std::optional<fs::path> CounterexampleFolder::save(const props::Counterexample& found) {
  Saved& saved = by_fault_[found.fault];
  if (saved.text == found.text) return saved.file;
  const Saved replaced = std::exchange(saved, {found.text, std::nullopt, false});
  try {
    fs::create_directories(folder_);
    const fs::path wanted = folder_ / fmt::format("{}-{}.epl", prefix_, found.index);
    const bool name_is_free = !fs::exists(wanted);
    saved.file = write_new_file(wanted, found.text);
    saved.is_ours = name_is_free;
    if (replaced.is_ours) fs::remove(*replaced.file);
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "epl: error: {}\nThis is the counterexample:\n{}", error.what(), found.text);
  }
  return saved.file;
}

}  // namespace epl::cli
