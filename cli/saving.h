// The files of a campaign's counterexamples.
#pragma once

#include <filesystem>

#include "cli/flags.h"
#include "props/campaign/campaign.h"

namespace epl::cli {

class CounterexampleFolder {
 public:
  /// Refuses, before any work is done, a folder that cannot be written to.
  CounterexampleFolder(const Flags& flags, const props::Campaign& campaign);

  /// Takes the place of what this has saved for the same fault before. Nothing if it cannot be written: the whole file
  /// then goes to standard error, so that it is not lost.
  std::optional<std::filesystem::path> save(const props::Counterexample& found);

 private:
  struct Saved {
    std::string text;
    std::optional<std::filesystem::path> file;
    bool is_ours;  ///< and not an equal file of an earlier campaign
  };

  std::filesystem::path folder_;
  std::string prefix_;
  std::map<std::string, Saved> by_fault_;
};

}  // namespace epl::cli
