// Declares a command and its flags, without the heavy header of CLI11.
#pragma once

#include <limits>

#include "cli/flags.h"

namespace CLI {
class App;
}

namespace epl::cli {

/// A flag that only one command has may go to a `shared_ptr` that the command's `Run` keeps.
class Command {
 public:
  using Run = std::function<Status(const Flags&)>;

  Command(CLI::App& app, Flags& flags, const std::string& name, Run run, const std::string& does,
          const std::string& examples);

  // Groups that several commands share
  Command& files(const std::string& what, int most = 1);
  Command& optional_files(const std::string& what);
  Command& semantics();
  Command& mutant();
  Command& proofs();
  Command& input();
  Command& seed();
  Command& language();
  Command& generation();
  Command& time();
  Command& budget();
  Command& jobs();
  Command& foreign(bool with_code);
  Command& runner();
  Command& dialect();

  // Single flags
  Command& flag(const std::string& name, bool& value, const std::string& help);
  Command& text(const std::string& name, const std::string& type, std::optional<std::string>& value,
                const std::string& help, const std::vector<std::string>& choices = {});
  Command& list(const std::string& name, std::vector<std::string>& values, const std::string& help);
  Command& number(const std::string& name, std::optional<std::int64_t>& value, const std::string& help,
                  std::int64_t most = std::numeric_limits<std::int64_t>::max());
  Command& seconds(const std::string& name, std::optional<double>& value, const std::string& help);

 private:
  CLI::App& app_;
  Flags& flags_;
};

}  // namespace epl::cli
