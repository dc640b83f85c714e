// The results file of a running experiment. Each trial is in it as soon as it ends, so a kill loses none.
#pragma once

#include <cstdio>
#include <memory>

#include "props/research/results.h"

namespace epl::experiments {

class Journal {
 public:
  /// Starts the file, or goes on with it. Refuses one that holds anything else, or that another process writes to.
  Journal(std::filesystem::path path, const Heading& heading);

  [[nodiscard]] const Results& results() const { return results_; }
  void add(Trial trial);

 private:
  struct Close {
    void operator()(std::FILE* file) const { (void)std::fclose(file); }
  };
  using File = std::unique_ptr<std::FILE, Close>;

  [[nodiscard]] File locked(const std::filesystem::path& path) const;
  void append(std::FILE* file, std::string_view text) const;
  void go_on_from(const Source& source);

  std::filesystem::path path_;
  Results results_;
  File file_;
  File replaced_;  ///< stays locked, against a process that opened it just before it was replaced
};

}  // namespace epl::experiments
