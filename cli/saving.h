// The files of a campaign's counterexamples.
#pragma once

#include <filesystem>

#include "cli/flags.h"
#include "props/campaign/campaign.h"

namespace epl::cli {

inline std::filesystem::path out_folder(const Flags& flags) { return flags.out.value_or("counterexamples"); }

struct SavedFiles {
  std::optional<std::filesystem::path> counterexample;
  std::optional<std::filesystem::path> source;  ///< the program in the user's language
};

/// The lines that tell the user what to do with them.
std::string how_to_replay(const SavedFiles& files, const Flags& flags);

class CounterexampleFolder {
 public:
  /// Refuses, before any work is done, a folder that cannot be written to.
  CounterexampleFolder(const Flags& flags, const props::Campaign& campaign);

  /// Takes the place of what this has saved for the same fault before. A counterexample that cannot be written goes to
  /// standard error, so that it is not lost.
  SavedFiles save(const props::Counterexample& found);
  [[nodiscard]] bool has_one_for(const std::string& fault) const { return by_fault_.contains(fault); }

 private:
  struct Saved {
    std::string text;
    SavedFiles files{};
    std::vector<std::filesystem::path> made{};  ///< those that were not there from an earlier campaign
  };

  static std::filesystem::path write(const std::filesystem::path& wanted, std::string_view text, Saved& saved);
  void write_source(const std::string& source, Saved& saved) const;

  std::filesystem::path folder_;
  std::string prefix_;
  std::filesystem::path source_name_;  ///< under which the command gets its programs
  std::map<std::string, Saved> by_fault_;
};

}  // namespace epl::cli
